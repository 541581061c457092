import { describe, expect, it } from 'vitest';
import { CHANNEL_NOISE_BANDWIDTH_HZ, CHANNEL_RATE_HZ, Channeliser } from './channeliser.ts';
import { Workspace } from './kernels.ts';

/** The first channel's output from 10 ms to 15 ms, for a tone of size 1. */
function outputFor(rateHz, offsets, toneHz) {
  const requests = offsets.map((offsetHz) => ({ offsetHz, historyS: 0.03 }));
  const channeliser = new Channeliser(new Workspace(), 'cf32', rateHz, requests);
  const iq = new Float32Array(2 * Math.round(0.022 * rateHz));
  for (let i = 0; i < iq.length / 2; i++) {
    iq[2 * i] = Math.cos((2 * Math.PI * toneHz * i) / rateHz);
    iq[2 * i + 1] = Math.sin((2 * Math.PI * toneHz * i) / rateHz);
  }
  channeliser.push(new Uint8Array(iq.buffer), () => {});
  const [re, im] = [0, 1].map((plane) => channeliser.outputs[0].view(plane, 384, 576));
  return Array.from(re, (value, i) => ({ timeS: (384 + i) / CHANNEL_RATE_HZ, re: value, im: im[i] }));
}

const powerOf = (output) => output.reduce((sum, { re, im }) => sum + re * re + im * im, 0) / output.length;

describe.each([
  [96_000, [-25_000, 25_000]],
  [250_001, [60_000]],
  [1_536_000, [-25_000, 25_000]],
  [9_600_000, [2_975_000, 3_025_000, -2_475_000]],
  [9_600_000, [-2_475_000]],
  [20_000_000, [2_975_000, 3_025_000]],
])('at %i S/s', (rateHz, offsets) => {
  it.each([-13_000, 500, 13_000])('passes a tone %i Hz from the channel with no loss and no delay', (apartHz) => {
    const errors = outputFor(rateHz, offsets, offsets[0] + apartHz).map(({ timeS, re, im }) => ({
      re: re - Math.cos(2 * Math.PI * apartHz * timeS),
      im: im - Math.sin(2 * Math.PI * apartHz * timeS),
    }));
    expect(powerOf(errors)).toBeLessThan(1e-4);
  });

  it('stops everything from 20 kHz away by 68 dB', () => {
    // Each step is a fifth wider than the last, and lands on aliases of every stage along the way.
    for (let apartHz = 20_000; apartHz < rateHz - 20_000; apartHz *= 1.2) {
      expect(10 * Math.log10(powerOf(outputFor(rateHz, offsets, offsets[0] + apartHz)))).toBeLessThan(-68);
    }
  });
});

it.each([
  [9_600_000, [-2_475_000]],
  [9_600_000, [2_975_000, 3_025_000]],
  [20_000_000, [2_975_000, 3_025_000]],
])('at %i S/s, stops by 68 dB what a first step of 16 folds onto the channel of %j', (rateHz, offsets) => {
  for (const fold of [-1, 1, 2, 8]) {
    for (const apartHz of [-14_000, 14_000]) {
      const toneHz = offsets[0] + (fold * rateHz) / 16 + apartHz;
      expect(10 * Math.log10(powerOf(outputFor(rateHz, offsets, toneHz)))).toBeLessThan(-68);
    }
  }
});

it('has the noise bandwidth that levels are worked out with', () => {
  let bandwidthHz = 0;
  for (let apartHz = -19_750; apartHz < 20_000; apartHz += 500) {
    bandwidthHz += 500 * powerOf(outputFor(192_000, [50_000], 50_000 + apartHz));
  }
  expect(bandwidthHz / CHANNEL_NOISE_BANDWIDTH_HZ).toBeCloseTo(1, 1);
});
