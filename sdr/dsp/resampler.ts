import { Filter } from './filter.ts';
import { roundUpToFour, type Workspace } from './kernels.ts';
import type { LowPass } from './low-pass.ts';
import { FILTER_HISTORY, SampleBuffer, type Stage } from './sample-buffer.ts';

/** Rounding the time to an 80th of a sample leaves an error over 40 dB down, and none at most usual rates. */
const PHASES = 80;

/** Filters and changes the rate by any ratio. Its output has no delay against its input's time. */
export class Resampler implements Stage {
  readonly output: SampleBuffer;
  private readonly input: SampleBuffer;
  private readonly filter: Filter;
  private readonly step: number;

  constructor(workspace: Workspace, input: SampleBuffer, rateHz: number, filter: LowPass, history = FILTER_HISTORY) {
    this.input = input;
    const ratio = input.shape.rateHz / rateHz;
    const whole = Math.abs(ratio - Math.round(ratio)) < 1e-12;
    this.step = whole ? Math.round(ratio) : ratio;
    this.filter = new Filter(workspace, filter, input.shape.rateHz, whole ? 1 : PHASES);
    const blockSize = roundUpToFour(input.shape.blockSize / this.step) + 4;
    this.output = new SampleBuffer(workspace, { rateHz, planeCount: input.shape.planeCount, history, blockSize });
  }

  run(): void {
    const { input, output, step } = this;
    const { tapCount, centre } = this.filter;
    const available = Math.floor((input.end - 1 - tapCount + centre) / step) + 1 - output.end;
    const count = available - (available % 4);
    if (count <= 0) return;
    const first = output.append(count);
    const sample = Math.floor(first * step);
    const fraction = first * step - sample;
    for (let plane = 0; plane < input.planes.length; plane++) {
      this.filter.apply(input.address(plane, sample - centre), fraction, step, output.address(plane, first), count);
    }
  }
}
