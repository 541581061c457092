import FFT from 'fft.js';
import { decibels } from '../dsp/decibels.ts';
import type { SampleFormat } from '../samples.ts';

/** 19 kHz to a bin at 9.6 MS/s: less than a channel. */
const BINS = 512;
/** Looks this far apart catch any AIS burst, and cost next to nothing. */
const LOOK_INTERVAL_S = 0.012;
/** A look averages this many transforms, so that the peak of the noise stays near its mean. */
const TRANSFORMS_PER_LOOK = 4;
const FLOOR_DBFS = -120;
const HANN = Float64Array.from({ length: BINS }, (_, i) => Math.sin((Math.PI * i) / BINS) ** 2);

export interface BandLevels {
  meanDbfs: number[];
  peakDbfs: number[];
  /** The share of values at either end of the converter's range. */
  clippedShare: number;
  /** In steps of the converter: the root mean square of I or Q, without DC, in the quietest look. */
  noiseSteps: number;
}

/** Takes short looks at an 8-bit stream, for the spectrum and for the use of the converter's range. */
export class SpectrumMeter {
  private readonly fft = new FFT(BINS);
  private readonly input = new Float64Array(2 * BINS);
  private readonly output = new Float64Array(2 * BINS);
  private readonly look = new Float64Array(BINS);
  private readonly sum = new Float64Array(BINS);
  private readonly peak = new Float64Array(BINS);
  /** Flipping this bit makes a signed byte an unsigned one. */
  private readonly signBit: number;
  private readonly intervalBytes: number;
  private filled = 0;
  private transforms = 0;
  private skipBytes = 0;
  private looks = 0;
  private clipped = 0;
  private variance = 0;
  private leastVariance = Infinity;

  constructor(sampleRateHz: number, format: SampleFormat) {
    this.signBit = format === 'cs8' ? 0x80 : 0;
    this.intervalBytes = 2 * Math.max(0, Math.round(sampleRateHz * LOOK_INTERVAL_S) - TRANSFORMS_PER_LOOK * BINS);
  }

  push(bytes: Uint8Array): void {
    let i = this.skipBytes;
    while (i < bytes.length) {
      const value = bytes[i++] ^ this.signBit;
      if (value === 0 || value === 255) this.clipped++;
      this.input[this.filled++] = value - 127.5;
      if (this.filled < this.input.length) continue;
      this.transform();
      if (++this.transforms < TRANSFORMS_PER_LOOK) continue;
      this.endLook();
      i += this.intervalBytes;
    }
    this.skipBytes = i - bytes.length;
  }

  /** The levels since the last call, or null if there was no whole look. */
  take(): BandLevels | null {
    if (this.looks === 0) return null;
    const fullScale = TRANSFORMS_PER_LOOK * (128 * (BINS / 2)) ** 2;
    const inDbfs = (power: Float64Array, count: number): number[] =>
      Array.from(power, (value) => Math.max(FLOOR_DBFS, Math.round(decibels(value / count / fullScale))));
    const levels = {
      meanDbfs: inDbfs(this.sum, this.looks),
      peakDbfs: inDbfs(this.peak, 1),
      clippedShare: this.clipped / (this.looks * TRANSFORMS_PER_LOOK * 2 * BINS),
      noiseSteps: Math.sqrt(this.leastVariance),
    };
    this.sum.fill(0);
    this.peak.fill(0);
    [this.looks, this.clipped, this.leastVariance] = [0, 0, Infinity];
    return levels;
  }

  private transform(): void {
    const { input, output, look } = this;
    let [sumI, sumQ, squares] = [0, 0, 0];
    for (let n = 0; n < BINS; n++) {
      sumI += input[2 * n];
      sumQ += input[2 * n + 1];
      squares += input[2 * n] ** 2 + input[2 * n + 1] ** 2;
      input[2 * n] *= HANN[n];
      input[2 * n + 1] *= HANN[n];
    }
    this.variance += (squares - (sumI ** 2 + sumQ ** 2) / BINS) / (2 * BINS);
    this.fft.transform(output, input);
    for (let n = 0; n < BINS; n++) look[(n + BINS / 2) % BINS] += output[2 * n] ** 2 + output[2 * n + 1] ** 2;
    this.filled = 0;
  }

  private endLook(): void {
    for (let n = 0; n < BINS; n++) {
      this.sum[n] += this.look[n];
      this.peak[n] = Math.max(this.peak[n], this.look[n]);
    }
    this.leastVariance = Math.min(this.leastVariance, Math.max(0, this.variance) / TRANSFORMS_PER_LOOK);
    this.look.fill(0);
    [this.transforms, this.variance] = [0, 0];
    this.looks++;
  }
}
