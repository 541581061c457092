import type { Workspace } from './kernels.ts';
import { FILTER_HISTORY, SampleBuffer, type Stage } from './sample-buffer.ts';

/** Moves one frequency of an IQ signal to zero. */
export class Mixer implements Stage {
  readonly output: SampleBuffer;
  /** May be changed between runs; the phase carries on. */
  frequencyHz: number;
  private readonly workspace: Workspace;
  private readonly input: SampleBuffer;
  private phase = 0;

  constructor(workspace: Workspace, input: SampleBuffer, frequencyHz: number) {
    this.workspace = workspace;
    this.input = input;
    this.frequencyHz = frequencyHz;
    this.output = new SampleBuffer(workspace, { ...input.shape, history: FILTER_HISTORY });
  }

  run(): void {
    const { input, output } = this;
    const count = input.end - output.end;
    if (count === 0) return;
    const first = output.append(count);
    const step = (-2 * Math.PI * this.frequencyHz) / input.shape.rateHz;
    this.workspace.kernels.mix(
      input.address(0, first),
      input.address(1, first),
      count,
      this.phase,
      step,
      output.address(0, first),
      output.address(1, first),
    );
    this.phase = (this.phase + step * count) % (2 * Math.PI);
  }
}
