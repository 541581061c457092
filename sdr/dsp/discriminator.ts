import type { Workspace } from './kernels.ts';
import { FILTER_HISTORY, SampleBuffer, type Stage } from './sample-buffer.ts';

/** Writes the turn of phase, in radians, from element `from + n - 1` to element `from + n` into `output[n]`. */
export function discriminate(re: Float32Array, im: Float32Array, from: number, output: Float32Array): void {
  for (let n = 0, i = from; n < output.length; n++, i++) {
    // Adding zero turns -0 into 0, so that silence gives no turn.
    output[n] = Math.atan2(im[i] * re[i - 1] - re[i] * im[i - 1], re[i] * re[i - 1] + im[i] * im[i - 1] + 0);
  }
}

/** An FM demodulator. Its output is half a sample late. */
export class Discriminator implements Stage {
  readonly output: SampleBuffer;
  private readonly input: SampleBuffer;

  constructor(workspace: Workspace, input: SampleBuffer) {
    this.input = input;
    this.output = new SampleBuffer(workspace, { ...input.shape, planeCount: 1, history: FILTER_HISTORY });
  }

  run(): void {
    const { input, output } = this;
    const first = output.append(input.end - output.end);
    discriminate(input.planes[0], input.planes[1], first - input.start, output.view(0, first, output.end));
  }
}
