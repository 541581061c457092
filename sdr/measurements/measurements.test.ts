import { describe, expect, test } from 'vitest';
import { armour, unarmour } from '../../protocol/ais/armour.ts';
import { encodePositionReport } from '../../protocol/ais/encode.ts';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { bitsOnAir } from '../../protocol/dsc/framing.ts';
import { CHANNEL_HZ } from '../../protocol/frame.ts';
import { seededRandom } from '../../protocol/random.ts';
import { Air } from '../air.ts';
import { modulateAis } from '../modems/ais-modulator.ts';
import { modulateDsc } from '../modems/dsc-modulator.ts';
import { BYTES_PER_SAMPLE } from '../samples.ts';
import { MeasuringReceiver } from './measuring-receiver.ts';
import { testEmission } from './test-signals.ts';

const CALL = encodeDsc({ call: 'test', from: '972000001', to: '235000001' });
const REPORT = {
  kind: 'ais',
  channel: 'A',
  repaired: false,
  ...armour(encodePositionReport('972000001', { navStatus: 14, position: { lat: 50.5, lon: -1.25 } })),
};
const START_S = 0.05;

/** The emission is heard at a third of full scale, or at `level`, by a radio tuned `offsetHz` above it. */
function measure(
  emission,
  { rateHz = 192_000, offsetHz = -10_000, format = 'cf32', seed = 1, level = 0.3, blockS = 0.1 } = {},
) {
  const { waveform, frequencyHz, ebN0Db, startS } = emission;
  const stream = {
    sampleRateHz: rateHz,
    centreHz: Math.round(frequencyHz / 25_000) * 25_000 + offsetHz,
    format,
    ppm: 0,
  };
  const air = new Air(stream, seededRandom(seed), level / Math.sqrt((10 ** (ebN0Db / 10) * waveform.bitRate) / rateHz));
  air.add(emission);
  const receiver = new MeasuringReceiver(stream, () => true);
  const bytes = air.renderUntil(startS + waveform.durationS + 0.1);
  const [size, heard] = [BYTES_PER_SAMPLE[format], []];
  for (let at = 0, step = Math.round(blockS * rateHz); at * size < bytes.length; at += step)
    heard.push(
      ...receiver.push({
        centreHz: stream.centreHz,
        firstSample: at,
        bytes: bytes.subarray(at * size, (at + step) * size),
      }),
    );
  heard.push(...receiver.flush());
  expect(heard).toHaveLength(1);
  return heard[0].measurement;
}

/** The stated uncertainty covers the error, and is itself no more than `within`. */
function expectKnown({ value, uncertainty }, truth, within) {
  expect(Math.abs(value - truth)).toBeLessThanOrEqual(uncertainty);
  expect(uncertainty).toBeLessThanOrEqual(within);
}

function expectBetween({ least, most }, truth, within) {
  expect(least).toBeLessThanOrEqual(truth);
  expect(most).toBeGreaterThanOrEqual(truth);
  expect(most - least).toBeLessThanOrEqual(within);
}

const at = (curve, wanted) =>
  curve.reduce((best, point) => (Math.abs(point.x - wanted) < Math.abs(best.x - wanted) ? point : best));
const SEEDS = [1, 2, 3, 4];

describe('DSC', () => {
  test.each([
    [30, { hz: 6, tone: 2, index: 0.03, rate: 0.02 }],
    [60, { hz: 4, tone: 0.6, index: 0.015, rate: 0.004 }],
  ])('carrier, tones, index and bit rate are within their uncertainty at %i dB', (ebN0Db, within) => {
    for (const seed of SEEDS) {
      const random = seededRandom(seed);
      const either = (most) => most * (2 * random() - 1);
      const [errorHz, toneErrorHz, index, bitRate] = [either(3000), either(40), 2 + either(0.5), 1200 + either(1)];
      const waveform = modulateDsc(bitsOnAir(CALL), { toneErrorHz, index, bitRate, startPhase: either(3) });
      const found = measure(
        { waveform, startS: START_S, frequencyHz: CHANNEL_HZ['70'] + errorHz, ebN0Db },
        { seed, rateHz: 96_000 },
      );
      expectKnown(found.carrierErrorHz, errorHz, within.hz);
      expectKnown(found.bitRate, bitRate, within.rate);
      for (const [name, nominalHz] of [
        ['y', 1300],
        ['b', 2100],
      ]) {
        expectKnown(found.tones[name].frequencyHz, nominalHz + toneErrorHz, within.tone);
        expectKnown(found.tones[name].index, index, within.index);
      }
    }
  });

  test('a transmitter without pre-emphasis shows a different index for each tone', () => {
    const waveform = modulateDsc(bitsOnAir(CALL), { preEmphasis: false });
    const { tones } = measure({ waveform, startS: START_S, frequencyHz: CHANNEL_HZ['70'], ebN0Db: 50 });
    expectKnown(tones.y.index, (2 * 1700) / 1300, 0.02);
    expectKnown(tones.b.index, (2 * 1700) / 2100, 0.02);
  });

  test.each([-30, -45])('a sideband of %i dBc is found in each adjacent channel', (dbc) => {
    const { adjacent } = measure(testEmission(CALL, { dsc: { spur: { offsetHz: 25_000, dbc } } }, START_S, 70), {
      offsetHz: 0,
    });
    expect(adjacent.map(({ x }) => x)).toEqual([-25, 25]);
    for (const point of adjacent) expectBetween(point, dbc, 2);
  });

  test("adjacent-channel power under the receiver's noise is given only as a bound", () => {
    const { adjacent } = measure(testEmission(CALL, { dsc: { spur: { offsetHz: 25_000, dbc: -50 } } }, START_S, 45));
    for (const { least, most } of adjacent) expect([least < -100, most > -50]).toEqual([true, true]);
  });

  test('a carrier that settles in a straight line is followed', () => {
    const { curve, offMs } = measure(testEmission(CALL, { dsc: { startErrorHz: -20_000 } }, START_S, 70)).transient;
    for (const ms of [2, 5, 15]) {
      expectBetween(at(curve, ms), -20 + ms, 9);
      expect(Math.abs(at(curve, ms).y - (-20 + ms))).toBeLessThan(0.5);
    }
    expectBetween(at(curve, 100), 0, 0.4);
    expect(Math.abs(offMs - 565)).toBeLessThan(1);
  });

  test('a weak call is delivered unmeasured', () => {
    expect(measure(testEmission(CALL, {}, START_S, 20))).toBeUndefined();
  });
});

/** The peak deviation of GMSK in a pattern whose runs are `length` bits long, from the Gaussian filter's step response. */
function peakDeviationHz(index, bandwidthTime, length) {
  const sigma = Math.sqrt(Math.LN2) / (2 * Math.PI * bandwidthTime);
  let sum = 0;
  for (let bit = -4 + 0.0005; bit < 4; bit += 0.001)
    sum +=
      (0.001 * Math.sign(Math.cos((Math.PI * bit) / length)) * Math.exp(-0.5 * (bit / sigma) ** 2)) /
      (sigma * Math.sqrt(2 * Math.PI));
  return index * 4800 * sum;
}

describe('AIS', () => {
  const RUN_BITS = { 'bits 2-3': 2, 'bits 4-31': 2, '0101 data': 1, '00001111 data': 4 };

  test.each([
    [25, { hz: 8, s: 4e-6, deviation: 1000 }],
    [55, { hz: 4, s: 3e-6, deviation: 90 }],
  ])('carrier, slot start and deviation are within their uncertainty at %i dB', (ebN0Db, within) => {
    for (const seed of SEEDS) {
      const random = seededRandom(seed);
      const either = (most) => most * (2 * random() - 1);
      const [errorHz, index, bandwidthTime, startS] = [
        either(1500),
        0.5 + either(0.08),
        0.4 + either(0.04),
        START_S + either(0.01),
      ];
      const waveform = modulateAis(unarmour(REPORT), { index, bandwidthTime, polarity: seed % 2 ? 1 : -1 });
      const found = measure({ waveform, startS, frequencyHz: CHANNEL_HZ.A + errorHz, ebN0Db }, { seed });
      expectKnown(found.carrierErrorHz, errorHz, within.hz);
      expectKnown(found.slotStartS, startS, within.s);
      expect(found.wrongTrainingBits).toBe(0);
      const judged = found.deviationsHz.filter(({ part }) => part in RUN_BITS);
      expect(judged).toHaveLength(7);
      for (const deviation of judged)
        expectKnown(deviation, peakDeviationHz(index, bandwidthTime, RUN_BITS[deviation.part]), within.deviation);
    }
  });

  test('a training sequence that starts with a 1 is noticed', () => {
    const emission = testEmission(REPORT, {}, START_S, 45);
    const { phaseAt } = emission.waveform;
    // 1010... is the same levels a bit later. The training ends 32 bits into the slot.
    const late = (timeS) =>
      timeS < 32 / 9600 ? phaseAt(timeS - 1 / 9600) - phaseAt(31 / 9600) + phaseAt(32 / 9600) : phaseAt(timeS);
    expect(
      measure({ ...emission, waveform: { ...emission.waveform, phaseAt: late } }).wrongTrainingBits,
    ).toBeGreaterThan(5);
  });

  test('the spectrum shows a sideband at its level below the main lobe', () => {
    const clean = measure(testEmission(REPORT, {}, START_S, 70)).spectrum;
    const { spectrum } = measure(testEmission(REPORT, { ais: { spur: { offsetHz: 40_000, dbc: -30 } } }, START_S, 70));
    for (const khz of [-2, 0, 2]) expectBetween(at(spectrum, 40 + khz), at(clean, khz).y - 30, 3);
    // A run of equal levels is a steady tone 2.4 kHz out, but shorter than the analyser's filter.
    expect(Math.abs(Math.max(...clean.map(({ y }) => y)) + 1.5)).toBeLessThan(1.5);
  });

  test.each([40, 70])('the envelope is within its bounds at %i dB', (ebN0Db) => {
    const emission = testEmission(REPORT, { ais: { riseBits: 12 } }, START_S, ebN0Db);
    const { curve } = measure(emission).power;
    for (const point of curve.filter(({ x }) => x >= 3 && x <= 200))
      expectBetween(point, 20 * Math.log10(emission.waveform.amplitudeAt(point.x / 9600)), point.x < 8 ? 12 : 2.5);
    expect(at(curve, -5).least).toBeLessThan(-100);
  });

  test("a dongle's rate and format, and any size of block, give the same figures", () => {
    const emission = testEmission(REPORT, { ais: { carrierErrorHz: 321 } }, START_S, 50);
    const [large, small] = [0.1, 0.003].map((blockS) =>
      measure(emission, { rateHz: 1_024_000, offsetHz: 200_000, format: 'cu8', blockS }),
    );
    expectKnown(large.carrierErrorHz, 321, 4);
    expectKnown(large.slotStartS, START_S, 3e-6);
    expect(small).toEqual(large);
  });

  test('an overloaded receiver gives no spectrum or envelope', () => {
    expect(measure(testEmission(REPORT, {}, START_S, 50), { format: 'cs8', level: 1.5 })).toMatchObject({
      clipped: true,
      spectrum: [],
      power: null,
    });
  });
});
