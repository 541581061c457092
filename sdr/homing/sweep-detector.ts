import type { Sweep } from '../../protocol/homing/homer.ts';
import { BIN_COUNT, binHz, SPECTRA_PER_S } from './audio-spectra.ts';
import { sweepShape } from './sweep-shape.ts';

/**
 * Sweeps must fill each of six parts of 0.4 s. A self-test is three sweeps or one second (RTCM 11901.1, 4.2.2), so 1.5 s
 * at most, and cannot reach both the first part and the last.
 */
const PARTS = 6;
const PART = 0.4 * SPECTRA_PER_S;
const WINDOW = PARTS * PART;
/** In spectra: 1.8 to 4.5 sweeps a second, a tenth beyond the standard's range each way. */
const PERIOD = { least: 22, most: 56 };
/** A period that is out by half of this slips by less than one spectrum across the window. */
const PERIOD_STEP = 0.125;
/** The sweep's share of a part's power, over what chance gives: against nothing, and against the best part. */
const LEAST_EXCESS = { absolute: 0.04, relative: 0.3 };
/** Syllables can fold into a ramp by chance, but then the strongest tone is seldom within two bins of it. */
const LEAST_ON_RIDGE = 0.75;
const RIDGE_HALF_WIDTH_BINS = 2;
/** A bin that is always this much stronger than most holds a steady tone, such as another carrier's beat. */
const STEADY_TONE_RATIO = 6;

export interface FoundSweep {
  sweep: Sweep;
  /** Of the swept tone, to tell a beacon's own carrier from another that it beats with. */
  power: number;
}

const median = (values: Float32Array): number => values.slice().sort()[values.length >> 1];

/** Recognises a swept tone: finds the period of the last spectra, folds them on it, and judges the ridge that is left. */
export class SweepDetector {
  private readonly spectra: Float32Array[] = [];

  push(powers: Float32Array): void {
    if (this.spectra.push(powers) > WINDOW) this.spectra.shift();
  }

  judge(): FoundSweep | null {
    if (this.spectra.length < WINDOW) return null;
    const shares = this.shares();
    const lag = likeliestLag(shares);
    // Two periods are as alike as one.
    for (const about of lag >= 2 * PERIOD.least ? [lag / 2, lag] : [lag]) {
      const { period, ridge } = sharpestFold(shares, about);
      const shape = sweepShape(ridge);
      const binAt = (n: number) => ridge[placeIn(period, n)];
      if (!shape || !fillsEveryPart(shares, binAt) || shareOnRidge(shares, binAt) < LEAST_ON_RIDGE) continue;
      const [lowHz, highHz] = [shape.lowBin, shape.highBin].map((bin) => 50 * Math.round(binHz(bin) / 50));
      return {
        sweep: { upward: shape.upward, sweepsPerS: Math.round((100 * SPECTRA_PER_S) / period) / 100, lowHz, highHz },
        power: this.spectra.reduce((sum, powers, n) => sum + powers[binAt(n)], 0) / WINDOW,
      };
    }
    return null;
  }

  /** Each bin's share of its spectrum, less its mean share, so that neither fading nor a steady tone counts. */
  private shares(): Float32Array {
    const { spectra } = this;
    const usual = new Float32Array(BIN_COUNT).map((_, bin) =>
      median(new Float32Array(WINDOW / 4).map((_, n) => spectra[4 * n][bin])),
    );
    const limit = STEADY_TONE_RATIO * median(usual);
    const weights = usual.map((power) => (power > limit ? limit / power : 1));
    const [shares, means] = [new Float32Array(WINDOW * BIN_COUNT), new Float32Array(BIN_COUNT)];
    spectra.forEach((powers, n) => {
      let total = Number.MIN_VALUE;
      for (let bin = 0; bin < BIN_COUNT; bin++) total += weights[bin] * powers[bin];
      for (let bin = 0; bin < BIN_COUNT; bin++) {
        shares[n * BIN_COUNT + bin] = (weights[bin] * powers[bin]) / total;
        means[bin] += shares[n * BIN_COUNT + bin] / WINDOW;
      }
    });
    for (let i = 0; i < shares.length; i++) shares[i] -= means[i % BIN_COUNT];
    return shares;
  }
}

function likeliestLag(shares: Float32Array): number {
  let best = { lag: PERIOD.least, likeness: Number.NEGATIVE_INFINITY };
  for (let lag = PERIOD.least; lag <= PERIOD.most; lag++) {
    const shift = lag * BIN_COUNT;
    let sum = 0;
    for (let i = shift; i < shares.length; i++) sum += shares[i] * shares[i - shift];
    if (sum / (WINDOW - lag) > best.likeness) best = { lag, likeness: sum / (WINDOW - lag) };
  }
  return best.lag;
}

/** Where spectrum `n` falls in a period that is cut into a whole number of places. */
const placeIn = (period: number, n: number): number => Math.floor(((n / period) % 1) * Math.floor(period));

function sharpestFold(shares: Float32Array, about: number): { period: number; ridge: number[] } {
  let best = { period: about, ridge: [0], height: Number.NEGATIVE_INFINITY };
  for (let period = about - 1; period <= about + 1; period += PERIOD_STEP) {
    const folded = new Float32Array(Math.floor(period) * BIN_COUNT);
    for (let n = 0; n < WINDOW; n++) {
      const row = placeIn(period, n) * BIN_COUNT;
      for (let bin = 0; bin < BIN_COUNT; bin++) folded[row + bin] += shares[n * BIN_COUNT + bin];
    }
    const ridge: number[] = [];
    let height = 0;
    for (let row = 0; row < folded.length; row += BIN_COUNT) {
      const top = topBin(folded, row);
      ridge.push(top);
      height += folded[row + top];
    }
    if (height > best.height) best = { period, ridge, height };
  }
  return best;
}

function topBin(values: Float32Array, row: number): number {
  let top = 0;
  for (let bin = 1; bin < BIN_COUNT; bin++) if (values[row + bin] > values[row + top]) top = bin;
  return top;
}

function shareOnRidge(shares: Float32Array, binAt: (n: number) => number): number {
  let count = 0;
  for (let n = 0; n < WINDOW; n++)
    if (Math.abs(topBin(shares, n * BIN_COUNT) - binAt(n)) <= RIDGE_HALF_WIDTH_BINS) count++;
  return count / WINDOW;
}

function fillsEveryPart(shares: Float32Array, binAt: (n: number) => number): boolean {
  const excess = new Float32Array(PARTS);
  for (let n = 0; n < WINDOW; n++) excess[Math.floor(n / PART)] += shares[n * BIN_COUNT + binAt(n)] / PART;
  return Math.min(...excess) >= Math.max(LEAST_EXCESS.absolute, LEAST_EXCESS.relative * Math.max(...excess));
}
