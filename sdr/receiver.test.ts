import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { armour } from '../protocol/ais/armour.ts';
import { encodeBroadcastText } from '../protocol/ais/encode.ts';
import { bitsOnAir } from '../protocol/dsc/framing.ts';
import { CHANNEL_HZ } from '../protocol/frame.ts';
import { seededRandom } from '../protocol/random.ts';
import { modulateAis } from './modems/ais-modulator.ts';
import { modulateDsc } from './modems/dsc-modulator.ts';
import { channelsInBand, Receiver } from './receiver.ts';
import { BYTES_PER_SAMPLE } from './samples.ts';
import { AIS_STREAM, DSC_STREAM, hear, randomAlert, randomReport, render } from './trials.fixture.ts';

const random = seededRandom(5);
const report = randomReport(random);
const alert = randomAlert(random);
const longText = encodeBroadcastText('235000001', 'A LONG WARNING '.repeat(10));
const ais = (channel, startS, ebN0Db = 20, message = report, offsetHz = 0) => ({
  waveform: modulateAis(message),
  startS,
  ebN0Db,
  frequencyHz: CHANNEL_HZ[channel] + offsetHz,
});
const dsc = (startS, ebN0Db = 20, frame = alert, offsetHz = 0) => ({
  waveform: modulateDsc(bitsOnAir(frame)),
  startS,
  ebN0Db,
  frequencyHz: CHANNEL_HZ['70'] + offsetHz,
});
/** The modulator sends this much bare carrier before a call's first dot. */
const DSC_LEAD_S = 0.01;
const bytesAt = (stream, timeS) => Math.round(timeS * stream.sampleRateHz) * BYTES_PER_SAMPLE[stream.format];

describe('channelsInBand', () => {
  it.each([
    [159_000_000, 9_600_000, ['70', 'A', 'B', '2006']],
    [162_000_000, 96_000, ['A', 'B']],
    [162_000_000, 48_000, []],
    [161_975_000, 48_000, ['A']],
    [156_575_000, 288_000, ['70']],
    [100_000_000, 2_400_000, []],
  ])('at %i Hz and %i S/s gives %j', (centreHz, sampleRateHz, channels) => {
    expect(channelsInBand({ centreHz, sampleRateHz, format: 'cu8', ppm: 0 })).toEqual(channels);
  });
});

describe('Receiver', () => {
  it('hears all four channels in one wide stream', () => {
    const stream = { sampleRateHz: 6_400_000, centreHz: 159_200_000, format: 'cs8', ppm: 0 };
    const bytes = render(stream, [dsc(0.02), ais('B', 0.1), ais('2006', 0.11), ais('A', 0.12)], 0.65);
    expect(hear(stream, [bytes]).map(({ frame }) => frame.channel ?? frame)).toEqual(['B', '2006', 'A', alert]);
  });

  it.each([
    [48_000, 'cs16', 0],
    [62_500, 'cf32', 9000],
    [250_000, 'cu8', -60_000],
    [1_234_567.8, 'cs8', 400_000],
    [2_048_000, 'cu8', 25_000],
    [20_000_000, 'cs8', -7_000_000],
  ])('times and measures a packet at %d S/s in %s', (sampleRateHz, format, offsetHz) => {
    const stream = { sampleRateHz, format, centreHz: CHANNEL_HZ.A + offsetHz, ppm: 0 };
    const emission = ais('A', 0.06123, 20, report, 321);
    const [{ frame, offsetS, durationS, signal }, ...others] = hear(stream, [render(stream, [emission], 0.1)]);
    expect(others).toEqual([]);
    expect(frame).toEqual({ kind: 'ais', channel: 'A', ...armour(report), repaired: false });
    expect(Math.abs(offsetS - emission.startS) * 9600).toBeLessThan(0.1);
    expect(Math.abs(durationS - emission.waveform.durationS) * 9600).toBeLessThan(5);
    expect(Math.abs(signal.frequencyErrorHz - 321)).toBeLessThan(10);
    expect(Math.abs(signal.snrDb - 20)).toBeLessThan(0.7);
    expect(Math.abs(signal.levelDbfs - 10 * Math.log10(((8 / 128) ** 2 * 100 * 9600) / sampleRateHz))).toBeLessThan(
      0.3,
    );
  });

  it.each([8, 25])('times and measures a call at %i dB', (ebN0Db) => {
    const emission = dsc(0.31234, ebN0Db, alert, -777);
    const [{ offsetS, durationS, signal }] = hear(DSC_STREAM, [render(DSC_STREAM, [emission], 1.2)]);
    expect(Math.abs(offsetS - emission.startS - DSC_LEAD_S) * 1200).toBeLessThan(0.1);
    expect(durationS * 1200).toBeCloseTo(bitsOnAir(alert).length, 3);
    expect(Math.abs(signal.frequencyErrorHz + 777)).toBeLessThan(3);
    expect(Math.abs(signal.snrDb - ebN0Db)).toBeLessThan(0.7);
  });

  it('corrects both frequency and time by ppm', () => {
    const crystal = 1 + 120e-6;
    const tuning = { ...AIS_STREAM, sampleRateHz: 96_000 * crystal, centreHz: 162e6 * crystal };
    const [{ offsetS, signal }] = hear({ ...AIS_STREAM, ppm: 120 }, [render(tuning, [ais('B', 3)], 3.1)]);
    expect(Math.abs(offsetS - 3) * 9600).toBeLessThan(0.1);
    expect(Math.abs(signal.frequencyErrorHz)).toBeLessThan(10);
  });

  it('hears weak signals on top of a DC spike', () => {
    for (const emission of [ais('A', 0.2, 9), dsc(0.2, 7)]) {
      const stream = { ...AIS_STREAM, centreHz: emission.frequencyHz };
      const bytes = render(stream, [emission], 1).map((byte) => byte + 20);
      expect(hear(stream, [bytes])).toHaveLength(1);
    }
  });

  it('delivers once a burst that a radio with unequal I and Q mirrors onto the other channel', () => {
    const stream = { ...AIS_STREAM, format: 'cf32' };
    const iq = new Float32Array(Uint8Array.from(render(stream, [ais('B', 0.1, 60)], 0.2, 1e-4)).buffer);
    const unequal = new Uint8Array(iq.map((value, i) => (i % 2 ? 1.03 * value : value)).buffer);
    expect(new Receiver(stream, ['A']).push(unequal)).toHaveLength(1);
    expect(hear(stream, [unequal])).toMatchObject([{ frame: { channel: 'B' } }]);
  });

  it('gives the same output however its input is chunked, and keeps none of it', () => {
    const scenes = [
      [{ ...AIS_STREAM, format: 'cs16' }, [ais('A', 0.05, 5), ais('B', 0.06, 20, longText), ais('A', 0.1, 6)], 0.25],
      [{ ...DSC_STREAM, sampleRateHz: 70_001 }, [dsc(0.05, 6)], 0.7],
    ];
    for (const [stream, emissions, durationS] of scenes) {
      const bytes = render(stream, emissions, durationS);
      const whole = hear(stream, [bytes]);
      expect(whole.length).toBeGreaterThan(0);
      function* chunks(sizes) {
        for (let at = 0, i = 0; at < bytes.length; i++) {
          const chunk = Uint8Array.from(bytes.subarray(at, at + sizes[i % sizes.length]));
          at += chunk.length;
          yield chunk;
          chunk.fill(0);
        }
      }
      const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 30_000 })), {
        minLength: 1,
      });
      fc.assert(
        fc.property(sizes, (some) => void expect(hear(stream, chunks(some))).toEqual(whole)),
        { numRuns: 12 },
      );
    }
  });

  it('holds a short packet back for a longer one that began before it on the other channel', () => {
    const bytes = render(AIS_STREAM, [ais('B', 0.1, 20, longText), ais('A', 0.11)], 0.4);
    expect(hear(AIS_STREAM, [bytes]).map(({ frame }) => frame.channel)).toEqual(['B', 'A']);
  });

  it.each([
    ['a packet', AIS_STREAM, ais('A', 0.1), 0.02],
    ['a call with an expansion', DSC_STREAM, dsc(0.1), 0.08],
    ['a weak call with none', DSC_STREAM, dsc(0.1, 6, { ...alert, expansion: null }), 0.08],
    [
      'a call that stops short',
      DSC_STREAM,
      { ...dsc(0.1), waveform: modulateDsc(bitsOnAir(alert).slice(0, 400)) },
      0.17,
    ],
  ])('delivers %s soon after its end', (_, stream, emission, withinS) => {
    const bytes = render(stream, [emission], emission.startS + emission.waveform.durationS + withinS);
    expect(new Receiver(stream).push(bytes)).toHaveLength(1);
  });

  it('hears what starts with the first sample and ends with the last', () => {
    for (const [stream, emission] of [
      [AIS_STREAM, ais('A', 0)],
      [DSC_STREAM, dsc(0)],
    ]) {
      expect(hear(stream, [render(stream, [emission], emission.waveform.durationS)])).toHaveLength(1);
    }
  });

  it('keeps its clock and its noise floor across a gap', () => {
    const bytes = render(AIS_STREAM, [ais('A', 0.47), ais('B', 2.01)], 2.2);
    const receiver = new Receiver(AIS_STREAM);
    const receptions = receiver.push(bytes.subarray(0, bytesAt(AIS_STREAM, 0.497)));
    receptions.push(...receiver.skip(1.503 * 96_000), ...receiver.flush());
    receptions.push(...receiver.push(bytes.subarray(bytesAt(AIS_STREAM, 2))));
    expect(receptions.map(({ offsetS }) => offsetS)).toEqual([expect.closeTo(0.47, 4), expect.closeTo(2.01, 4)]);
    const floorDbfs = 10 * Math.log10(((8 / 128) ** 2 * 25_000) / 96_000);
    for (const { noiseFloorDbfs } of receiver.status()) expect(Math.abs(noiseFloorDbfs - floorDbfs)).toBeLessThan(0.3);
  });

  it('delivers a distress call that a gap cuts as damaged, and is idle afterwards', () => {
    const receiver = new Receiver(DSC_STREAM);
    expect(receiver.push(render(DSC_STREAM, [dsc(0.1)], 0.45))).toEqual([]);
    expect(receiver.skip(96_000)).toMatchObject([{ frame: { eccOk: false } }]);
    receiver.takeChannel70Activity();
    receiver.push(render(DSC_STREAM, [], 0.02));
    expect(receiver.takeChannel70Activity()).toEqual({ busy: false, inCall: false });
  });

  it('says nothing of noise, and has no floor before it has heard any', () => {
    for (const stream of [AIS_STREAM, DSC_STREAM]) {
      const receiver = new Receiver(stream);
      expect(receiver.status()[0].noiseFloorDbfs).toBeNull();
      expect([...receiver.push(render(stream, [], 30)), ...receiver.flush()]).toEqual([]);
      expect(receiver.status().filter(({ rejections }) => rejections > 0)).toEqual([]);
    }
  });

  it('gets over bytes that are no signal at all', () => {
    for (const [narrow, emission] of [
      [AIS_STREAM, ais('A', 0.3)],
      [DSC_STREAM, dsc(0.3)],
    ]) {
      const stream = { ...narrow, centreHz: emission.frequencyHz + 3000, format: 'cf32' };
      const junk = new Uint8Array(80_000).map(() => 256 * random());
      const receptions = hear(stream, [junk, new Uint8Array(80_000), render(stream, [emission], 1)]);
      expect(receptions).toHaveLength(1);
      expect(Object.values(receptions[0].signal).every(Number.isFinite)).toBe(true);
    }
  });

  it('reads a signal with no noise on it', () => {
    for (const [stream, emission] of [
      [AIS_STREAM, ais('A', 0.1, 110)],
      [DSC_STREAM, dsc(0.1, 120)],
    ]) {
      const exact = { ...stream, format: 'cs16' };
      expect(hear(exact, [render(exact, [emission], 1, 1e-6)])).toHaveLength(1);
    }
  });
});
