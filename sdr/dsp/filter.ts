import type { Address, Workspace } from './kernels.ts';
import { designLowPass, type LowPass } from './low-pass.ts';

/** A low-pass filter in a workspace, which can give its output between the input's samples. */
export class Filter {
  readonly tapCount: number;
  /** How many samples it reads before the one that it stands on. */
  readonly centre: number;
  /** The share of white noise's power that it lets through. */
  readonly noiseShare: number;
  private readonly workspace: Workspace;
  private readonly taps: Float32Array;
  private readonly phases: number;

  /** Times are rounded to one part in `phases` of a sample. */
  constructor(workspace: Workspace, shape: LowPass, rateHz: number, phases: number) {
    const { taps, tapCount, centre } = designLowPass(shape, rateHz, phases);
    this.tapCount = tapCount;
    this.centre = centre;
    this.noiseShare = taps.reduce((sum, tap) => sum + tap * tap, 0) / phases;
    this.workspace = workspace;
    this.taps = workspace.floatsFrom(taps);
    this.phases = phases;
  }

  /** Output n is the signal `centre + fraction + n step` samples into the input. `count` is a multiple of four. */
  apply(input: Address, fraction: number, step: number, output: Address, count: number): void {
    const { taps, tapCount, phases } = this;
    this.workspace.kernels.resample(input, fraction, step, taps.byteOffset, tapCount, phases, output, count);
  }
}
