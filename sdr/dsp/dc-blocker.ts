import type { Workspace } from './kernels.ts';
import type { SampleBuffer } from './sample-buffer.ts';

/** Long against a DSC call, so that a carrier right on the tuned frequency is not taken for the spike. */
const MEMORY_S = 4;

/** Removes a radio's DC spike in place. Each block counts by the inverse of its power, so bursts barely move it. */
export class DcBlocker {
  private readonly workspace: Workspace;
  private readonly offsets = [0, 0];
  private weight = 0;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  apply(iq: SampleBuffer, first: number, count: number): void {
    const { addConstant, sum, sumOfSquares } = this.workspace.kernels;
    const planes = [iq.address(0, first), iq.address(1, first)];
    for (const plane of [0, 1]) addConstant(planes[plane], count, -this.offsets[plane]);
    const energy = sumOfSquares(planes[0], count) + sumOfSquares(planes[1], count);
    if (energy === 0) return;
    this.weight = this.weight * (1 - count / (MEMORY_S * iq.shape.rateHz)) + 1 / energy;
    for (const plane of [0, 1]) this.offsets[plane] += sum(planes[plane], count) / count / (energy * this.weight);
  }
}
