import { seededRandom } from '../../protocol/random.ts';
import { Air } from '../air.ts';
import { modulateHoming } from './homing-modulator.ts';
import { HomingReceiver } from './homing-receiver.ts';

export const STREAM = { sampleRateHz: 48_000, centreHz: 121_510_000, format: 'cf32', ppm: 0 };
export const START_S = 0.33;

export const carrier = (durationS, level = 0.5) => ({ durationS, amplitudeAt: () => level });

/** A tone whose pitch is any function of time. */
export function tone(durationS, hzAt) {
  const rateHz = 48_000;
  const cycles = new Float64Array(durationS * rateHz + 2);
  for (let i = 1; i < cycles.length; i++) cycles[i] = cycles[i - 1] + hzAt(i / rateHz) / rateHz;
  return { durationS, amplitudeAt: (timeS) => 0.5 + 0.45 * Math.sin(2 * Math.PI * cycles[Math.round(timeS * rateHz)]) };
}

/** Syllables at about the rate of sweeps, each a gliding voice through two gliding formants. */
export function speech(durationS, seed) {
  const random = seededRandom(seed);
  const rateHz = 16_000;
  const samples = new Float32Array(durationS * rateHz + 1);
  const glide = (least, most) => {
    const [from, to] = [random(), random()].map((share) => least + share * (most - least));
    return (share) => from + share * (to - from);
  };
  for (let at = 0, phase = 0; at < samples.length; ) {
    const length = Math.round((0.22 + 0.15 * random()) * rateHz);
    const [pitch, first, second] = [glide(100, 240), glide(300, 900), glide(900, 2200)];
    for (let i = 0; i < length && at < samples.length; i++, at++) {
      const share = i / length;
      phase += (2 * Math.PI * pitch(share)) / rateHz;
      for (let k = 1; k * pitch(share) < 2500; k++) {
        const gain = (formantHz) => 1 / (1 + ((k * pitch(share) - formantHz) / 90) ** 2);
        samples[at] +=
          Math.sin(Math.PI * share) * (gain(first(share)) + 0.5 * gain(second(share))) * Math.sin(k * phase);
      }
    }
  }
  return { durationS, amplitudeAt: (timeS) => 0.5 + 0.45 * Math.tanh(samples[Math.round(timeS * rateHz)]) };
}

/** `others` are more emissions, and `tailS` is the noise that follows. */
export function onAir(
  passages,
  { dbHz = 55, hz = 121_502_000, seed = 1, stream = STREAM, others = [], tailS = 1 } = {},
) {
  const air = new Air(stream, seededRandom(seed));
  const waveform = modulateHoming(passages);
  for (const emission of [{ waveform, startS: START_S, frequencyHz: hz, ebN0Db: dbHz }, ...others]) air.add(emission);
  return air.renderUntil(START_S + waveform.durationS + tailS);
}

/** The reports that would raise the alarm or give a position. */
export function heard(passages, options = {}) {
  const receiver = new HomingReceiver(options.stream ?? STREAM);
  return [...receiver.push(onAir(passages, options)), ...receiver.flush()].filter(({ began, morse }) => began || morse);
}
