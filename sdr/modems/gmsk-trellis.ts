import type { Workspace } from '../dsp/kernels.ts';
import { MAX_BITS, PREAMBLE_BITS, SAMPLES_PER_BIT } from './ais-packet.ts';
import { STATES, Survivors } from './ais-survivors.ts';
import { phaseInStep, phaseOfStep } from './gmsk-shape.ts';

export interface GmskModel {
  index: number;
  /** How far the carrier's phase moves in a bit. */
  turnRadians: number;
  /** Over about how many bits each path averages the carrier's phase. */
  memoryBits: number;
}

/** A state's high bit is the parity of the high levels so far, which tells apart paths half a turn from each other. */
const PREDECESSORS = [0, 1, 2, 3, 2, 3, 0, 1];

/** A Viterbi detector for GMSK in which each surviving path keeps its own estimate of the carrier's phase. */
export class GmskTrellis {
  /** Of the latest run. A path's score is about the sum over its bits of the signal's amplitude. */
  readonly survivors: Survivors;
  private readonly workspace: Workspace;
  private readonly re: Float32Array;
  private readonly im: Float32Array;
  /** For each sample of a step and then for its end, four cosines and four sines: one for each pair of levels. */
  private readonly model: Float32Array;
  private readonly known: Float32Array;

  /** The samples are the workspace's, and begin with the step from the first bit to the second. */
  constructor(workspace: Workspace, re: Float32Array, im: Float32Array) {
    this.workspace = workspace;
    this.re = re;
    this.im = im;
    this.model = workspace.floats(2 * STATES * (SAMPLES_PER_BIT + 1));
    this.known = workspace.floats(PREAMBLE_BITS);
    this.survivors = new Survivors(
      PREDECESSORS,
      workspace.floats(STATES * MAX_BITS),
      workspace.floats(STATES * MAX_BITS),
    );
  }

  /** Returns the best path's score. */
  run(preamble: Int8Array, bitCount: number, { index, turnRadians, memoryBits }: GmskModel): number {
    const { re, im, model, known, survivors } = this;
    for (let pair = 0; pair < STATES; pair++) {
      const from = pair & 2 ? 1 : -1;
      const to = pair & 1 ? 1 : -1;
      for (let i = 0; i <= SAMPLES_PER_BIT; i++) {
        const phase =
          i < SAMPLES_PER_BIT ? phaseInStep(from, to, i, index) : phaseOfStep(from, to, index) + turnRadians;
        model[2 * STATES * i + pair] = Math.cos(phase);
        model[2 * STATES * i + STATES + pair] = Math.sin(phase);
      }
    }
    known.set(preamble);
    survivors.bitCount = bitCount;
    this.workspace.kernels.runGmskTrellis(
      re.byteOffset,
      im.byteOffset,
      bitCount,
      model.byteOffset,
      1 - 1 / memoryBits,
      known.byteOffset,
      preamble.length,
      survivors.metrics.byteOffset,
      survivors.margins.byteOffset,
    );
    return survivors.score;
  }
}
