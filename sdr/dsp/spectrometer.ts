import type { Workspace } from './kernels.ts';
import type { SampleBuffer } from './sample-buffer.ts';

export const SPECTRUM_BINS = 128;
/** One in each lane of a vector. */
export const SPECTRA_AT_ONCE = 4;

/** Short power spectra of an IQ signal. */
export class Spectrometer {
  private readonly workspace: Workspace;
  private readonly window: Float32Array;
  private readonly powers: Float32Array;

  /** `taper` is how many of the samples lie on the window's cosine slopes: all of them makes it a Hann window. */
  constructor(workspace: Workspace, taper: number) {
    this.workspace = workspace;
    this.window = workspace.floats(SPECTRUM_BINS);
    for (let i = 0; i < SPECTRUM_BINS; i++) {
      const fromEdge = Math.min(i + 0.5, SPECTRUM_BINS - i - 0.5);
      this.window[i] = Math.sin(Math.PI * Math.min(0.5, fromEdge / taper)) ** 2;
    }
    this.powers = workspace.floats(SPECTRA_AT_ONCE * SPECTRUM_BINS);
  }

  /**
   * Four spectra, the first from sample `from` and each `hop` samples after the last. Element `4 bin + spectrum`
   * holds the power, and zero frequency is bin 64. The array is reused.
   */
  measure(iq: SampleBuffer, from: number, hop: number): Float32Array {
    const { window, powers } = this;
    this.workspace.kernels.powerSpectra(
      iq.address(0, from),
      iq.address(1, from),
      hop,
      window.byteOffset,
      powers.byteOffset,
    );
    return powers;
  }
}
