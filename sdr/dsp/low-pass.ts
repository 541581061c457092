import { roundUpToFour } from './kernels.ts';

export interface LowPass {
  passHz: number;
  stopHz: number;
  attenuationDb: number;
  /** Given if only one output in this many is kept, and only what would then fall on the passband must be stopped. */
  decimation?: number;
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

/** While the passband is within this share of the output rate, three means droop by 0.07 dB and stop aliases by 82 dB. */
const MEANS_PASS_SHARE = 1 / 25;
const MEANS_ATTENUATION_DB = 82;

/** Three moving means in a row, whose nulls lie on the aliases. It has three fifths of a windowed sinc's taps. */
function threeMeans(length: number): FilterBank {
  // A further mean of two takes away the half sample by which an even length would delay the signal.
  const lengths = length % 2 === 0 ? [length, length, length, 2] : [length, length, length];
  let shape = [1];
  for (const count of lengths) {
    const next = new Array<number>(shape.length + count - 1).fill(0);
    for (const [i, tap] of shape.entries()) for (let j = 0; j < count; j++) next[i + j] += tap / count;
    shape = next;
  }
  const taps = new Float32Array(roundUpToFour(shape.length));
  taps.set(shape);
  return { taps, tapCount: taps.length, centre: (shape.length - 1) / 2 };
}

/** A Kaiser-windowed sinc with a gain of 1. Kaiser's formulas for its length and shape hold from 50 dB up. */
function windowedSinc({ passHz, stopHz, attenuationDb }: LowPass, rateHz: number, phases: number): FilterBank {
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

/** The shorter of the two designs that meets the shape. */
export function designLowPass(shape: LowPass, rateHz: number, phases: number): FilterBank {
  const { passHz, attenuationDb, decimation } = shape;
  const meansWillDo =
    decimation !== undefined &&
    phases === 1 &&
    attenuationDb <= MEANS_ATTENUATION_DB &&
    passHz <= (MEANS_PASS_SHARE * rateHz) / decimation;
  return meansWillDo ? threeMeans(decimation) : windowedSinc(shape, rateHz, phases);
}
