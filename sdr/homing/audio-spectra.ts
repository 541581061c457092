import FFT from 'fft.js';
import { HOMING_AUDIO_RATE_HZ } from '../../protocol/homing/homer.ts';

export const SPECTRA_PER_S = 100;
const HOP = HOMING_AUDIO_RATE_HZ / SPECTRA_PER_S;
/** 20 ms, in which the fastest sweep moves by about the window's own bandwidth. */
const WINDOW = new Float64Array(2 * HOP).map((_, i) => Math.sin((Math.PI * (i + 0.5)) / (2 * HOP)) ** 2 / HOP);
const SIZE = 256;
export const BIN_HZ = HOMING_AUDIO_RATE_HZ / SIZE;
/** 225 to 1725 Hz: the standard's range, and a little for a beacon that is outside it. */
const FIRST_BIN = 6;
export const BIN_COUNT = 41;

export const binHz = (bin: number): number => (FIRST_BIN + bin) * BIN_HZ;

export interface AudioSpectrum {
  /** The squared amplitude of a tone in each bin. */
  powers: Float32Array;
  /** The carrier's amplitude. */
  carrier: number;
}

const fft = new FFT(SIZE);
const input = new Float64Array(SIZE);
const output = new Float64Array(2 * SIZE);

/** Short, overlapping spectra of an envelope. */
export class AudioSpectra {
  private readonly recent = new Float32Array(WINDOW.length);

  /** Takes a whole number of hundredths of a second. */
  push(envelope: Float32Array): AudioSpectrum[] {
    const { recent } = this;
    return Array.from({ length: envelope.length / HOP }, (_, n) => {
      recent.copyWithin(0, HOP).set(envelope.subarray(n * HOP, (n + 1) * HOP), HOP);
      let carrier = 0;
      for (let i = 0; i < WINDOW.length; i++) carrier += WINDOW[i] * recent[i];
      for (let i = 0; i < WINDOW.length; i++) input[i] = 2 * WINDOW[i] * (recent[i] - carrier);
      fft.realTransform(output, input);
      const powers = new Float32Array(BIN_COUNT);
      for (let i = 0, at = 2 * FIRST_BIN; i < BIN_COUNT; i++, at += 2)
        powers[i] = output[at] ** 2 + output[at + 1] ** 2;
      return { powers, carrier };
    });
  }
}
