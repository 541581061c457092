import { describe, expect, it } from 'vitest';
import { armour } from '../../protocol/ais/armour.ts';
import { encodeBroadcastText } from '../../protocol/ais/encode.ts';
import { CHANNEL_HZ } from '../../protocol/frame.ts';
import { seededRandom } from '../../protocol/random.ts';
import { Receiver } from '../receiver.ts';
import {
  AIS_STREAM,
  aisTrial,
  hear,
  keyOf,
  randomReport,
  render,
  runTrial,
  settling,
  shaped,
} from '../trials.fixture.ts';
import { modulateAis } from './ais-modulator.ts';

const SLOT_S = 60 / 2250;
const FINE_STREAM = { ...AIS_STREAM, sampleRateHz: 192_000, format: 'cf32' };
const random = seededRandom(7);
const onA = (waveform, startS, ebN0Db, offsetHz = 0) => ({
  waveform,
  startS,
  ebN0Db,
  frequencyHz: CHANNEL_HZ.A + offsetHz,
});
const heard = (emissions, stream = AIS_STREAM) => hear(stream, [render(stream, emissions, 0.4)]);
const payloads = (receptions) => receptions.map(({ frame }) => keyOf(frame));

describe('weak AIS', () => {
  it.each([
    ['at 6 dB', { ebN0Db: 6 }, 0.9],
    ['at 7 dB from transmitters at their limits', { ebN0Db: 7, atLimits: true }, 0.95],
    ['at 12 dB from transmitters at their limits', { ebN0Db: 12, atLimits: true }, 1],
    ['at 12 dB on a radio that is 50 ppm fast', { ebN0Db: 12, crystalPpm: 50, atLimits: true }, 0.99],
    ['at 12 dB on a radio that is 50 ppm slow', { ebN0Db: 12, crystalPpm: -50, atLimits: true }, 0.99],
  ])('is read %s', (_, conditions, leastShare) => {
    const { share, wrong } = runTrial(aisTrial({ count: 200, ...conditions }));
    expect(share).toBeGreaterThanOrEqual(leastShare);
    expect(wrong).toEqual([]);
  });

  it('is marked repaired where the checksum had to choose, and never when it is strong', () => {
    const repairedShare = (ebN0Db) => {
      const { stream, emissions, durationS } = aisTrial({ ebN0Db, count: 100 });
      const receptions = hear(stream, [render(stream, emissions, durationS)]);
      return receptions.filter(({ frame }) => frame.repaired).length / receptions.length;
    };
    expect(repairedShare(5)).toBeGreaterThan(0.4);
    expect(repairedShare(12)).toBe(0);
  });

  it('gives nothing wrong when it is too weak to read, and counts the failures', () => {
    const trial = aisTrial({ ebN0Db: 3, count: 300 });
    const receiver = new Receiver(trial.stream);
    const receptions = receiver.push(render(trial.stream, trial.emissions, trial.durationS));
    expect(trial.sent).toEqual(expect.arrayContaining(payloads(receptions)));
    const rejections = receiver.status().reduce((sum, channel) => sum + channel.rejections, 0);
    expect(rejections).toBeGreaterThan(200);
    expect(rejections + receptions.length).toBeLessThanOrEqual(310);
  });
});

describe('imperfect AIS', () => {
  const message = randomReport(random);
  const { payload } = armour(message);

  it.each([
    ['a carrier 1.5 kHz off', {}, 1500],
    ['two thirds of the right deviation', { index: 0.33 }, 0],
    ['half as much deviation again', { index: 0.75 }, 0],
    ['a narrow Gaussian filter', { bandwidthTime: 0.3 }, 0],
    ['next to no Gaussian filter', { bandwidthTime: 1 }, 0],
    ['a bit rate 300 ppm off', { bitRate: 9603 }, 0],
  ])('is read with %s', (_, changes, offsetHz) => {
    const receptions = heard([onA(modulateAis(message, changes), 0.1, 22, offsetHz)]);
    expect(receptions).toMatchObject([{ frame: { payload, repaired: false } }]);
    expect(Math.abs(receptions[0].signal.frequencyErrorHz - offsetHz)).toBeLessThan(150);
  });

  it('is read while the carrier is still settling by a kilohertz', () => {
    expect(payloads(heard([onA(settling(modulateAis(message), 1000, 0.008), 0.1, 20)]))).toEqual([payload]);
  });

  it('is read at 8 dB while the carrier is still settling by 300 Hz', () => {
    const trial = aisTrial({ ebN0Db: 8, count: 100 });
    const emissions = trial.emissions.map(({ waveform, ...rest }) => ({
      ...rest,
      waveform: settling(waveform, 300, 0.006),
    }));
    expect(runTrial({ ...trial, emissions }).share).toBeGreaterThanOrEqual(0.95);
  });

  it('is read through a fade of 10 dB', () => {
    const fading = shaped(modulateAis(message), (timeS) => 10 ** (-timeS / SLOT_S / 2));
    expect(payloads(heard([onA(fading, 0.1, 20)]))).toEqual([payload]);
  });

  it('is read when weak in the slot after a burst that clipped the radio', () => {
    const trial = aisTrial({ ebN0Db: 9, count: 40 });
    const loud = trial.emissions.map((weak) => ({
      ...weak,
      waveform: modulateAis(message),
      startS: weak.startS - SLOT_S,
      ebN0Db: 45,
    }));
    const [onOneChannel, sent] = [(_, i) => i % 2 === 0, trial.sent];
    const emissions = [...trial.emissions.filter(onOneChannel), ...loud.filter(onOneChannel)];
    const bytes = render(trial.stream, emissions, trial.durationS);
    expect(bytes.filter((byte) => byte === 255).length).toBeGreaterThan(10_000);
    expect(payloads(hear(trial.stream, [bytes]))).toEqual(sent.filter(onOneChannel).flatMap((weak) => [payload, weak]));
  });

  it('is read over another packet on the channel that is 8 dB down', () => {
    const trial = aisTrial({ ebN0Db: 25, count: 60 });
    const others = aisTrial({ ebN0Db: 17, count: 60, seed: 2 });
    expect(runTrial({ ...trial, emissions: [...trial.emissions, ...others.emissions] }).share).toBeGreaterThanOrEqual(
      0.95,
    );
  });

  it('is read when it starts in the middle of a weaker packet', () => {
    const weaker = onA(modulateAis(randomReport(random)), 0.1, 15);
    expect(payloads(heard([weaker, onA(modulateAis(message), 0.112, 30)]))).toEqual([payload]);
  });

  it.each([25_000, -25_000])('is read with speech 57 dB stronger %i Hz away', (offsetHz) => {
    const tone = {
      durationS: 0.4,
      bitRate: 9600,
      amplitudeAt: () => 1,
      phaseAt: (timeS) => 7.5 * Math.sin(2 * Math.PI * 400 * timeS),
    };
    const emissions = [onA(modulateAis(message), 0.1, 12), onA(tone, 0, 69, offsetHz)];
    expect(payloads(heard(emissions, FINE_STREAM))).toEqual([payload]);
  });
});

describe('packet lengths', () => {
  it.each([0, 10, 21, 24, 25, 26, 27, 60, 100, 160])('reads a text of %i characters', (length) => {
    const message = encodeBroadcastText('972000001', 'MOB ACTIVE '.repeat(20).slice(0, length));
    for (const ebN0Db of [9, 30]) {
      expect(heard([onA(modulateAis(message), 0.1, ebN0Db)])).toMatchObject([{ frame: armour(message) }]);
    }
  });

  it('reads a packet in every slot', () => {
    const messages = Array.from({ length: 10 }, () => randomReport(random));
    const emissions = messages.map((message, i) => onA(modulateAis(message), 0.05 + i * SLOT_S, i % 2 ? 10 : 28));
    expect(payloads(heard(emissions))).toEqual(messages.map((message) => armour(message).payload));
  });
});
