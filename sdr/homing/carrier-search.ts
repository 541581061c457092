import FFT from 'fft.js';
import { CHANNEL_RATE_HZ } from '../dsp/channeliser.ts';
import { peakOffset } from '../dsp/peak.ts';

/** A tenth of a second: short enough that a drifting carrier stays in its bin. */
export const BLOCK_SAMPLES = CHANNEL_RATE_HZ / 10;
const SIZE = 4096;
const BIN_HZ = CHANNEL_RATE_HZ / SIZE;
/** The 50 ppm that a beacon is allowed, and as much again for the radio's own crystal. */
const REACH_BINS = Math.round(12_200 / BIN_HZ);
/** Noise alone passes this in one block of some thousands. */
const OVER_NOISE = 15;
/** A carrier is one line, where a sweep's sidebands are a hump. These are the bins that it is compared with. */
const SHOULDER = { from: 4, to: 16, ratio: 8 };
/** The Hann window's noise bandwidth. */
const BIN_NOISE_HZ = (1.5 * CHANNEL_RATE_HZ) / BLOCK_SAMPLES;

export interface Line {
  frequencyHz: number;
  power: number;
}

/** Finds the carriers in a block of one channel. */
export class CarrierSearch {
  /** Power in one hertz, in the last block. */
  noiseDensity = 0;
  private readonly fft = new FFT(SIZE);
  private readonly input = new Float64Array(2 * SIZE);
  private readonly output = new Float64Array(2 * SIZE);
  private readonly powers = new Float32Array(2 * REACH_BINS + 1);
  private readonly window = new Float64Array(BLOCK_SAMPLES).map(
    (_, i) => (2 / BLOCK_SAMPLES) * Math.sin((Math.PI * (i + 0.5)) / BLOCK_SAMPLES) ** 2,
  );

  /** Strongest first. */
  find(re: Float32Array, im: Float32Array): Line[] {
    const { input, output, powers, window } = this;
    for (let i = 0; i < BLOCK_SAMPLES; i++) {
      input[2 * i] = re[i] * window[i];
      input[2 * i + 1] = im[i] * window[i];
    }
    this.fft.transform(output, input);
    for (let i = 0; i < powers.length; i++) {
      const bin = (i - REACH_BINS + SIZE) % SIZE;
      powers[i] = output[2 * bin] ** 2 + output[2 * bin + 1] ** 2;
    }
    // The median of an exponential distribution is ln 2 of its mean.
    const noise = powers.filter((_, i) => i % 4 === 0).sort()[REACH_BINS >> 2] / Math.LN2;
    this.noiseDensity = noise / BIN_NOISE_HZ;

    const lines: Line[] = [];
    for (let i = SHOULDER.to; i < powers.length - SHOULDER.to; i++) {
      const power = powers[i];
      if (power <= OVER_NOISE * noise || power <= powers[i - 1] || power < powers[i + 1]) continue;
      let shoulders = 0;
      for (let d = SHOULDER.from; d < SHOULDER.to; d++) shoulders += powers[i - d] + powers[i + d];
      if (power < (SHOULDER.ratio * shoulders) / (2 * (SHOULDER.to - SHOULDER.from))) continue;
      const [below, at, above] = [powers[i - 1], power, powers[i + 1]].map(Math.log);
      const between = peakOffset(below, at, above) || 0;
      lines.push({ frequencyHz: (i - REACH_BINS + between) * BIN_HZ, power });
    }
    return lines.sort((a, b) => b.power - a.power);
  }
}
