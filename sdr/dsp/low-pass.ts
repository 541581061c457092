import { roundUpToFour } from './kernels.ts';

export interface LowPass {
  passHz: number;
  stopHz: number;
  attenuationDb: number;
}

interface FilterBank {
  /** A row for each phase. Row p gives the signal p / phases of a sample after the input under tap number `centre`. */
  taps: Float32Array;
  tapCount: number;
  centre: number;
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9 * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}

/** A Kaiser-windowed sinc with a gain of 1. Kaiser's formulas for its length and shape hold from 50 dB up. */
export function designLowPass({ passHz, stopHz, attenuationDb }: LowPass, rateHz: number, phases: number): FilterBank {
  const tapCount = roundUpToFour((attenuationDb - 7.95) / ((14.36 * (stopHz - passHz)) / rateHz) + 1);
  const beta = 0.1102 * (attenuationDb - 8.7);
  const cutoff = (Math.PI * (passHz + stopHz)) / rateHz;
  const centre = tapCount / 2 - 1;
  const taps = new Float32Array(phases * tapCount);
  for (let phase = 0; phase < phases; phase++) {
    const row = taps.subarray(phase * tapCount, (phase + 1) * tapCount);
    let gain = 0;
    for (let i = 0; i < tapCount; i++) {
      const x = i - centre - phase / phases;
      const window = besselI0(beta * Math.sqrt(1 - ((2 * x) / tapCount) ** 2));
      row[i] = window * (x === 0 ? cutoff : Math.sin(cutoff * x) / x);
      gain += row[i];
    }
    for (let i = 0; i < tapCount; i++) row[i] /= gain;
  }
  return { taps, tapCount, centre };
}
