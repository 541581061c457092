/** One transmission with quiet on either side, and the arithmetic that the measurements share. */
import type { CurvePoint } from '../../protocol/measurement.ts';
import { decibels } from '../dsp/decibels.ts';
import { designLowPass } from '../dsp/low-pass.ts';

export interface Samples {
  i: Float32Array;
  q: Float32Array;
  rateHz: number;
}

/** Frequencies are offsets from the channel's nominal frequency, and times are from the first sample. */
export interface Signal extends Samples {
  /** Where the demodulator placed the transmission. */
  startS: number;
  /** The first sample, on the stream's clock. */
  streamS: number;
  /** What the radio's filter and ours pass unharmed. */
  lowHz: number;
  highHz: number;
  /** Where the radio was tuned. Its mixer mirrors every signal about this. */
  tunedHz: number;
  /** The converter was overdriven, which makes splatter and flattens the envelope. */
  clipped: boolean;
}

export interface Band {
  passHz: number;
  stopHz: number;
  leastRateHz: number;
}

/** Well under the deepest limit, which is -70 dBc. */
const STOP_BAND_DB = 80;
export const TURN = 2 * Math.PI;

/** Moves `centreHz` to zero, in place. */
export function shift({ i, q, rateHz }: Samples, centreHz: number): void {
  const [cos, sin] = [Math.cos((TURN * centreHz) / rateHz), -Math.sin((TURN * centreHz) / rateHz)];
  for (let n = 0, x = 1, y = 0; n < i.length; n++) {
    const [real, next] = [i[n] * x - q[n] * y, x * cos - y * sin];
    q[n] = i[n] * y + q[n] * x;
    i[n] = real;
    y = x * sin + y * cos;
    x = next;
  }
}

export function shifted({ i, q, rateHz }: Samples, centreHz: number): Samples {
  const copy = { i: i.slice(), q: q.slice(), rateHz };
  shift(copy, centreHz);
  return copy;
}

/** Filters without delay, and changes the rate by a whole factor to between `leastRateHz` and twice that. */
export function filtered(input: Samples, { passHz, stopHz, leastRateHz }: Band): Samples {
  const [up, down] = [Math.ceil(leastRateHz / input.rateHz), Math.max(1, Math.floor(input.rateHz / leastRateHz))];
  const { taps, tapCount, centre } = designLowPass({ passHz, stopHz, attenuationDb: STOP_BAND_DB }, input.rateHz, up);
  const [i, q] = [input.i, input.q].map((plane) => {
    const output = new Float32Array(Math.floor((plane.length * up) / down));
    for (let n = 0; n < output.length; n++) {
      const first = Math.floor((n * down) / up) - centre;
      const row = (n % up) * tapCount;
      const end = Math.min(tapCount, plane.length - first);
      let sum = 0;
      for (let k = Math.max(0, -first); k < end; k++) sum += taps[row + k] * plane[first + k];
      output[n] = sum;
    }
    return output;
  });
  return { i, q, rateHz: (input.rateHz * up) / down };
}

/** The band about a carrier, moved to zero. Null unless all of it was received. */
export function around(signal: Signal, carrierHz: number, band: Band): Samples | null {
  return isReceived(signal, carrierHz, band.passHz) ? filtered(shifted(signal, carrierHz), band) : null;
}

export function isReceived({ lowHz, highHz }: Signal, centreHz: number, halfWidthHz: number): boolean {
  return centreHz - halfWidthHz >= lowHz && centreHz + halfWidthHz <= highHz;
}

/** The samples from one time to another, as far as there are any. */
export function indices({ i, rateHz }: Samples, fromS: number, toS: number): [number, number] {
  return [Math.max(0, Math.ceil(fromS * rateHz)), Math.min(i.length, Math.floor(toS * rateHz) + 1)];
}

export function meanPower(samples: Samples, fromS: number, toS: number): number {
  const [from, to] = indices(samples, fromS, toS);
  let sum = 0;
  for (let n = from; n < to; n++) sum += samples.i[n] ** 2 + samples.q[n] ** 2;
  return sum / Math.max(1, to - from);
}

/** Leaves out the samples that a filter has only partly filled. */
const FILTER_EDGE_S = 0.001;
const QUIET_S = 0.012;

/** The quieter end of the samples, as another station may be on the air in the other. */
export function quietSpan(samples: Samples): [number, number] {
  const lastS = samples.i.length / samples.rateHz - FILTER_EDGE_S;
  const lead: [number, number] = [FILTER_EDGE_S, FILTER_EDGE_S + QUIET_S];
  const tail: [number, number] = [lastS - QUIET_S, lastS];
  return meanPower(samples, ...lead) < meanPower(samples, ...tail) ? lead : tail;
}

export function noisePower(samples: Samples): number {
  return meanPower(samples, ...quietSpan(samples));
}

/** The foot of every curve: -120 dB. */
const LEAST_POWER = 1e-12;

/** From ratios of power. */
export function decibelPoint(x: number, power: number, least: number, most: number): CurvePoint {
  const db = (ratio: number) => decibels(Math.max(LEAST_POWER, ratio));
  return { x, y: db(power), least: db(least), most: db(most) };
}

export function steps(from: number, to: number, step: number): number[] {
  return Array.from({ length: Math.max(0, Math.floor((to - from) / step + 1e-9) + 1) }, (_, n) => from + n * step);
}

export function highestBy<T>(items: readonly T[], score: (item: T) => number): T {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}
