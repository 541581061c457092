import { expect, it } from 'vitest';
import { BandReceiver } from './band-receiver.ts';
import { render } from './trials.fixture.ts';

it('gives a channel that is in two bands one status, with the noise floor of the later', () => {
  const stream = { sampleRateHz: 96_000, centreHz: 162_000_000, format: 'cf32', ppm: 0 };
  const receiver = new BandReceiver(stream);
  const floorsAfter = (centreHz, startS, noiseRms) => {
    receiver.push({ centreHz, firstSample: startS * stream.sampleRateHz, bytes: render(stream, [], 0.2, noiseRms) });
    return receiver.status().flatMap(({ channel, noiseFloorDbfs }) => (channel === 'A' ? noiseFloorDbfs : []));
  };
  const [quiet] = floorsAfter(162_000_000, 0, 0.01);
  expect(floorsAfter(161_950_000, 1, 0.1)).toEqual([expect.closeTo(quiet + 20, 0)]);
  expect(floorsAfter(162_000_000, 2, 0.01)).toEqual([expect.closeTo(quiet, 0)]);
});
