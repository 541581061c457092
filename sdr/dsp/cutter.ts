import { Filter } from './filter.ts';
import { roundUpToFour, type Workspace } from './kernels.ts';
import type { LowPass } from './low-pass.ts';
import type { SampleBuffer } from './sample-buffer.ts';

/** Times a cut to a 32nd of a sample, which is under a hundredth of a bit. */
const PHASES = 32;

/** Cuts a burst out of a channel's recent IQ: tuned to its carrier, filtered to its width and aligned to its bits. */
export class Cutter {
  /** The latest cut. */
  readonly re: Float32Array;
  readonly im: Float32Array;
  readonly filter: Filter;
  /** How many samples of the channel a cut needs after its last. */
  readonly reach: number;
  private readonly workspace: Workspace;
  private readonly iq: SampleBuffer;
  private readonly step: number;
  private readonly tunedRe: Float32Array;
  private readonly tunedIm: Float32Array;

  /** A cut has up to `maxCount` samples, which lie `step` samples of the channel apart. */
  constructor(workspace: Workspace, iq: SampleBuffer, filter: LowPass, step: number, maxCount: number) {
    this.workspace = workspace;
    this.iq = iq;
    this.step = step;
    this.filter = new Filter(workspace, filter, iq.shape.rateHz, PHASES);
    // A cut's length is rounded up to four samples.
    this.reach = this.filter.tapCount - this.filter.centre + 4;
    this.re = workspace.floats(maxCount);
    this.im = workspace.floats(maxCount);
    this.tunedRe = workspace.floats(this.tunedCount(maxCount));
    this.tunedIm = workspace.floats(this.tunedCount(maxCount));
  }

  /** `from` may fall between samples. `count` is a multiple of four. */
  cut(from: number, count: number, frequencyHz: number): void {
    const { iq, step, filter } = this;
    const { mix } = this.workspace.kernels;
    const [tunedRe, tunedIm] = [this.tunedRe.byteOffset, this.tunedIm.byteOffset];
    const first = Math.floor(from) - filter.centre;
    const fraction = from - Math.floor(from);
    const turn = (-2 * Math.PI * frequencyHz) / iq.shape.rateHz;
    mix(iq.address(0, first), iq.address(1, first), this.tunedCount(count), 0, turn, tunedRe, tunedIm);
    filter.apply(tunedRe, fraction, step, this.re.byteOffset, count);
    filter.apply(tunedIm, fraction, step, this.im.byteOffset, count);
  }

  /** The energy in `count` samples of the latest cut, a multiple of four. */
  energy(from: number, count: number): number {
    const { sumOfSquares } = this.workspace.kernels;
    return sumOfSquares(this.re.byteOffset + 4 * from, count) + sumOfSquares(this.im.byteOffset + 4 * from, count);
  }

  private tunedCount(count: number): number {
    return roundUpToFour(count * this.step + this.filter.tapCount + 1);
  }
}
