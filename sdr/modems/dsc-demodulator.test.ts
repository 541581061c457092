import { describe, expect, it } from 'vitest';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { bitsOnAir } from '../../protocol/dsc/framing.ts';
import { CHANNEL_HZ } from '../../protocol/frame.ts';
import { seededRandom } from '../../protocol/random.ts';
import { Receiver } from '../receiver.ts';
import { DSC_STREAM, dscTrial, hear, randomAlert, render, runTrial, settling, shaped } from '../trials.fixture.ts';
import { modulateDsc } from './dsc-modulator.ts';

const FINE_STREAM = { ...DSC_STREAM, sampleRateHz: 192_000, format: 'cf32' };
const random = seededRandom(3);
const alert = randomAlert(random);
const plainAlert = { ...alert, expansion: null };
const on70 = (waveform, ebN0Db, startS = 0.2, offsetHz = 0) => ({
  waveform,
  startS,
  ebN0Db,
  frequencyHz: CHANNEL_HZ['70'] + offsetHz,
});
const frames = (emissions, durationS = 1.4) =>
  hear(DSC_STREAM, [render(DSC_STREAM, emissions, durationS)]).map(({ frame }) => frame);

describe('weak DSC', () => {
  it.each([
    ['at 5 dB', { ebN0Db: 5 }, {}],
    ['at 12 dB', { ebN0Db: 12 }, {}],
    ['at 7 dB with no dots', { ebN0Db: 7 }, { dotBits: 0 }],
    ['at 7 dB with 200 dots', { ebN0Db: 7 }, { dotBits: 200 }],
    ['at 10 dB with no pre-emphasis', { ebN0Db: 10 }, { preEmphasis: false }],
    ['at 20 dB with no pre-emphasis', { ebN0Db: 20 }, { preEmphasis: false }],
    ['at 22 dB with half the right deviation', { ebN0Db: 22 }, { index: 1 }],
    ['at 22 dB with a bit rate 0.1% off', { ebN0Db: 22 }, { bitRate: 1201.2 }],
    ['at 8 dB on a radio that is 50 ppm fast', { ebN0Db: 8, crystalPpm: 50 }, {}],
    ['at 20 dB on a radio that is 50 ppm slow', { ebN0Db: 20, crystalPpm: -50 }, {}],
  ])('is read %s, from transmitters at their limits', (_, conditions, changes) => {
    expect(runTrial(dscTrial({ count: 12, atLimits: true, ...conditions }, changes))).toEqual({ share: 1, wrong: [] });
  });

  it('says nothing wrong, even in a damaged call, when it is too weak to read', () => {
    const { share, wrong } = runTrial(dscTrial({ ebN0Db: 1.5, count: 40, atLimits: true }));
    expect(share).toBeLessThan(0.5);
    expect(wrong).toEqual([]);
  });

  it('is read while it fades by 14 dB with the swell', () => {
    const trial = dscTrial({ ebN0Db: 21, count: 12, atLimits: true });
    const emissions = trial.emissions.map((emission, i) => ({
      ...emission,
      waveform: shaped(emission.waveform, (timeS) => 0.6 + 0.4 * Math.cos(i + 2 * Math.PI * timeS)),
    }));
    expect(runTrial({ ...trial, emissions })).toEqual({ share: 1, wrong: [] });
  });

  it('is read while the carrier drifts by 300 Hz', () => {
    expect(frames([on70(settling(modulateDsc(bitsOnAir(alert)), 300, 0.3), 10)])).toEqual([alert]);
  });

  it('is mostly read, and never misread, under 20 pulses of interference a second', () => {
    const trial = dscTrial({ ebN0Db: 15, count: 30, atLimits: true });
    const pulses = Array.from({ length: 600 }, () => {
      const sweep = 1e7 * random();
      const pulse = {
        durationS: 0.01 * random(),
        bitRate: 1200,
        amplitudeAt: () => 1,
        phaseAt: (timeS) => sweep * timeS ** 2,
      };
      return on70(pulse, 15 + 20 * random(), 30 * random(), 8000 * (random() - 0.5));
    });
    const { share, wrong } = runTrial({ ...trial, emissions: [...trial.emissions, ...pulses] });
    expect(share).toBeGreaterThan(0.6);
    expect(wrong).toEqual([]);
  });

  it('is read across a gap of 25 ms, from the second copies', () => {
    const waveform = shaped(modulateDsc(bitsOnAir(alert)), (timeS) => (Math.abs(timeS - 0.25) < 0.0125 ? 0 : 1));
    expect(frames([on70(waveform, 15)])).toEqual([alert]);
  });
});

describe('EN 303 132 as level ratios', () => {
  const wanted = dscTrial({ ebN0Db: 20, count: 10, stream: FINE_STREAM });

  it.each([0, 3000, -3000])('clause 10.2: reads over random DSC bits 8 dB down and %i Hz off', (offsetHz) => {
    const bits = Array.from({ length: 1200 * 10 }, () => (random() < 0.5 ? 1 : 0));
    const emissions = [...wanted.emissions, on70(modulateDsc(bits), 12, 0, offsetHz)];
    expect(runTrial({ ...wanted, emissions })).toEqual({ share: 1, wrong: [] });
  });

  it.each([25_000, -25_000])('clause 10.3: reads with a 400 Hz tone 57 dB up and %i Hz off', (offsetHz) => {
    const tone = {
      durationS: 11,
      bitRate: 1200,
      amplitudeAt: () => 1,
      phaseAt: (timeS) => 7.5 * Math.sin(2 * Math.PI * 400 * timeS),
    };
    const emissions = [...wanted.emissions, on70(tone, 77, 0, offsetHz)];
    expect(runTrial({ ...wanted, emissions })).toEqual({ share: 1, wrong: [] });
  });
});

describe('calls', () => {
  it.each([6, 30])(
    'delivers each of five alerts sent with no gap at %i dB, and the expansion after the last',
    (ebN0Db) => {
      const sent = [plainAlert, plainAlert, plainAlert, plainAlert, alert];
      expect(frames([on70(modulateDsc(sent.flatMap((frame) => [...bitsOnAir(frame)])), ebN0Db)], 3)).toEqual(sent);
    },
  );

  it('delivers a distress call that is cut short as damaged, with only what was heard', () => {
    for (const ebN0Db of [8, 30]) {
      const [frame, ...others] = frames([on70(modulateDsc(bitsOnAir(alert).slice(0, 370)), ebN0Db)]);
      expect(others).toEqual([]);
      expect(frame.eccOk).toBe(false);
      expect(frame.symbols.slice(0, 8)).toEqual(alert.symbols.slice(0, 8));
      expect(frame.symbols.filter((symbol, i) => symbol !== null && symbol !== alert.symbols[i])).toEqual([]);
    }
  });

  it('delivers a call that is cut short by the next, and the next', () => {
    const bits = [...bitsOnAir(alert).slice(0, 363), ...bitsOnAir(alert)];
    expect(frames([on70(modulateDsc(bits), 25)])).toMatchObject([{ eccOk: false }, alert]);
  });

  it('drops a routine call that fails its check, and counts it', () => {
    const call = encodeDsc({ call: 'test', from: '972000001', to: '235000001' });
    const spoilt = { ...call, symbols: call.symbols.with(-1, call.symbols.at(-1) ^ 3) };
    const receiver = new Receiver(DSC_STREAM);
    expect(receiver.push(render(DSC_STREAM, [on70(modulateDsc(bitsOnAir(spoilt)), 25)], 1.2))).toEqual([]);
    expect(receiver.status()).toMatchObject([{ rejections: 1 }]);
  });

  it('reads a call beside a spur that is as strong as itself', () => {
    const spur = { durationS: 2, bitRate: 1200, amplitudeAt: () => 1, phaseAt: () => 0 };
    expect(frames([on70(modulateDsc(bitsOnAir(alert)), 12), on70(spur, 12, 0, 9000)])).toEqual([alert]);
  });
});

describe('channel activity', () => {
  /** The activity after each 5 ms. */
  function watch(emissions, durationS) {
    const bytes = render(DSC_STREAM, emissions, durationS);
    const receiver = new Receiver(DSC_STREAM);
    const step = 2 * 0.005 * DSC_STREAM.sampleRateHz;
    return Array.from({ length: bytes.length / step }, (_, i) => {
      const delivered = receiver.push(bytes.subarray(i * step, (i + 1) * step)).length;
      return { timeS: 0.005 * (i + 1), delivered, ...receiver.takeChannel70Activity() };
    });
  }

  /** The times at which a flag changes. */
  const edges = (looks, flag) =>
    looks.filter((look, i) => look[flag] !== (looks[i - 1]?.[flag] ?? false)).map(({ timeS }) => timeS);

  it('is busy within 60 ms of the first word, without a break through calls and their dots, until soon after', () => {
    const waveform = modulateDsc([20, 20, 200, 0].flatMap((dotBits) => [...bitsOnAir(plainAlert, dotBits)]));
    const [fromS, toS, ...more] = edges(watch([on70(waveform, 25, 0.2, 1200)], 2.6), 'busy');
    expect(more).toEqual([]);
    expect(fromS - (0.21 + 20 / 1200)).toBeGreaterThan(0.03);
    expect(fromS - (0.21 + 20 / 1200)).toBeLessThanOrEqual(0.06);
    expect(toS - (0.2 + waveform.durationS)).toBeGreaterThan(0);
    expect(toS - (0.2 + waveform.durationS)).toBeLessThan(0.09);
  });

  it('is busy for a call that is joined half-way', () => {
    const [fromS] = edges(watch([on70(modulateDsc(bitsOnAir(alert).slice(250)), 25)], 0.6), 'busy');
    expect(fromS - 0.21).toBeLessThanOrEqual(0.06);
  });

  it('is busy for calls too weak for a discriminator', () => {
    const waveform = modulateDsc([20, 20, 20].flatMap((dotBits) => [...bitsOnAir(plainAlert, dotBits)]));
    const during = watch([on70(waveform, 8)], 1.6).filter(({ timeS }) => timeS > 0.4 && timeS < 1.55);
    expect(during.filter(({ busy }) => !busy)).toEqual([]);
  });

  it.each([5, 25])('is in a call at %i dB from soon after it starts until its expansion is delivered', (ebN0Db) => {
    const looks = watch([on70(modulateDsc(bitsOnAir(alert)), ebN0Db)], 1.3);
    const [fromS, toS, ...more] = edges(looks, 'inCall');
    const deliveredS = looks.find(({ delivered }) => delivered).timeS;
    expect(more).toEqual([]);
    expect(fromS).toBeLessThan(0.32);
    expect(toS).toBeGreaterThanOrEqual(deliveredS);
    expect(toS - deliveredS).toBeLessThan(0.2);
  });

  it('is idle on noise, and not busy on a bare carrier', () => {
    expect(watch([], 30).filter(({ busy, inCall }) => busy || inCall)).toEqual([]);
    const carrier = { durationS: 5, bitRate: 1200, amplitudeAt: () => 1, phaseAt: () => 0 };
    expect(watch([on70(carrier, 30)], 5).filter(({ busy }) => busy)).toEqual([]);
  });
});
