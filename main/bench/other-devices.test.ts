import { describe, expect, it } from 'vitest';
import { buildReport } from '../../app/bench/report.ts';
import { DIVER, tagFrame } from '../../app/devices.fixture.ts';
import { benchSetupSchema } from '../../app/schemas/bench.ts';
import { unarmour } from '../../protocol/ais/armour.ts';
import { seededRandom } from '../../protocol/random.ts';
import { Air } from '../../sdr/air.ts';
import { modulateHoming, sweeps, USUAL_TONE } from '../../sdr/homing/homing-modulator.ts';
import { modulateAis } from '../../sdr/modems/ais-modulator.ts';
import { rampedEnvelope } from '../../sdr/modems/waveform.ts';
import { newTake, readInto } from './takes.ts';

function judged(procedure, { centreHz, sampleRateHz = 48_000, seconds }, emissions, beacon = null) {
  const stream = { sampleRateHz, centreHz, format: 'cf32', ppm: 0 };
  const air = new Air(stream, seededRandom(1), 0.002);
  for (const emission of emissions) air.add(emission);
  const blocks = Array.from({ length: seconds }, (_, s) => ({
    centreHz,
    firstSample: s * sampleRateHz,
    bytes: air.renderUntil(s + 1),
  }));
  const take = newTake(beacon, benchSetupSchema.parse({ procedure, calibrated: true }), {});
  readInto(take, { kind: 'iq', stream, blocks: () => blocks }, 'test');
  return buildReport([take], { status: 'finished', warnings: [] }).checks;
}
const notPassed = (checks) =>
  checks.filter(({ verdict }) => verdict !== 'pass').map(({ id, verdict }) => `${id} ${verdict}`);

describe('a homer', () => {
  const homer = ({ errorHz = 2430, ebN0Db = 75, ...changes }) =>
    judged('homing', { centreHz: 121_640_000, sampleRateHz: 96_000, seconds: 4 }, [
      {
        waveform: modulateHoming([sweeps(4, { ...USUAL_TONE, ...changes })]),
        startS: 0.2,
        frequencyHz: 121_650_000 + errorHz,
        ebN0Db,
      },
    ]);

  it.each([false, true])('passes, with the true figures inside the uncertainties (upward: %s)', (upward) => {
    const checks = homer({ upward });
    expect(notPassed(checks)).toEqual([]);
    [2430 / 121.65, 500, 900, 3, 44, 0.92].forEach((truth, i) => {
      expect(Math.abs(checks[i].value - truth), checks[i].id).toBeLessThan(checks[i].uncertainty);
    });
  });

  it.each([
    ['homer-carrier', { errorHz: -6400 }],
    ['homer-tones', { highHz: 1680 }],
    ['homer-range', { lowHz: 780 }],
    ['homer-rate', { sweepsPerS: 4.2 }],
    ['homer-duty', { dutyCycle: 0.6 }],
    ['homer-factor', { modulationFactor: 0.78 }],
  ])('fails %s alone', (id, changes) => {
    expect(notPassed(homer(changes))).toEqual([`${id} fail`]);
  });

  it('is judged when it is so strong that its sidebands fill the channel', () => {
    expect(notPassed(homer({ ebN0Db: 100, errorHz: 5500 }))).toEqual([]);
  });

  it('is not judged by its pulses when it is weak', () => {
    expect(homer({ ebN0Db: 50 }).map(({ verdict }) => verdict)).toEqual(['pass', ...Array(5).fill('inconclusive')]);
  });
});

const bare = (durationS) => ({
  durationS,
  bitRate: 9600,
  phaseAt: () => 0,
  amplitudeAt: rampedEnvelope(durationS, 2e-4, 2e-4),
});
const sent = (waveform, startS, errorHz = 0) => ({ waveform, startS, frequencyHz: 160_900_000 + errorHz, ebN0Db: 40 });

describe('a tag', () => {
  function tag({ errorHz = 200, spacingS = 2, everyS = 60, hangS = 0, count = 4 }) {
    const emissions = [3, 3 + everyS].flatMap((firstS, timeStamp) => {
      const waveform = modulateAis(unarmour(tagFrame(DIVER, { timeStamp })));
      const copies = Array.from({ length: count }, (_, copy) => sent(waveform, firstS + copy * spacingS, errorHz));
      return hangS ? [...copies, sent(bare(hangS), firstS + waveform.durationS)] : copies;
    });
    return judged('tag', { centreHz: 160_895_000, seconds: everyS + 12 }, emissions, DIVER);
  }

  it('passes when it is sound', () => {
    expect(tag({}).map(({ verdict }) => verdict)).toEqual(Array(4).fill('pass'));
  });

  it('fails a burst that lacks its last copy', () => {
    expect(notPassed(tag({ count: 3, everyS: 56 }))).toEqual(['tag-spacing fail']);
  });

  it('fails each check that it breaks', () => {
    const checks = tag({ errorHz: 700, spacingS: 1.6, everyS: 10, hangS: 0.005 });
    expect(checks.map(({ verdict }) => verdict)).toEqual(Array(4).fill('fail'));
  });
});

describe('a tag of unknown modulation', () => {
  it.each([
    [0.04, [10], []],
    [0.115, [10], ['other-tag-length fail', 'other-tag-duty inconclusive']],
    [0.1, [5, 20, 35, 50], ['other-tag-duty fail']],
  ])('with bursts of %f s at %j s', (lengthS, startsS, expected) => {
    const checks = judged(
      'other-tag',
      { centreHz: 160_895_000, seconds: 61 },
      startsS.map((startS) => sent(bare(lengthS), startS)),
    );
    expect(notPassed(checks)).toEqual(expected);
    expect(Math.abs(checks[0].value - 1000 * lengthS)).toBeLessThan(checks[0].uncertainty);
  });
});
