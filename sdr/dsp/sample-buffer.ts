import type { Address, Workspace } from './kernels.ts';

export interface BufferShape {
  rateHz: number;
  /** One for audio; two for I and Q. */
  planeCount: 1 | 2;
  /** How many samples stay readable behind the newest block. */
  history: number;
  /** The most that is ever appended at once. */
  blockSize: number;
}

/** The recent part of an endless signal. Sample n belongs to time n / rateHz, and those before sample 0 are zero. */
export class SampleBuffer {
  readonly shape: BufferShape;
  readonly planes: readonly Float32Array[];
  /** The number of the sample in each plane's first element. */
  start: number;
  /** The number of the next sample to come. */
  end = 0;

  constructor(workspace: Workspace, shape: BufferShape) {
    this.shape = shape;
    this.start = -shape.history;
    // Room for twice the history keeps moving it down rare.
    this.planes = Array.from({ length: shape.planeCount }, () => workspace.floats(2 * shape.history + shape.blockSize));
  }

  /** Makes room for more samples, which the caller must then write. Returns the number of the first. */
  append(count: number): number {
    const { start, end } = this;
    if (end + count - start > this.planes[0].length) {
      this.start = end - this.shape.history;
      for (const plane of this.planes) plane.copyWithin(0, this.start - start, end - start);
    }
    this.end += count;
    return end;
  }

  address(plane: number, sample: number): Address {
    return this.planes[plane].byteOffset + 4 * (sample - this.start);
  }

  /** Valid until the next `append`. */
  view(plane: number, from: number, to: number): Float32Array {
    return this.planes[plane].subarray(from - this.start, to - this.start);
  }
}

/** A block that turns whatever is new in its input into more output. */
export interface Stage {
  readonly output: SampleBuffer;
  run(): void;
}

/** The history that is enough for a filter to read from: none is longer than this. */
export const FILTER_HISTORY = 512;
