/** The state after each bit. A state's low bit is that bit's level, 1 for high. */
export type Path = Uint8Array;

export const STATES = 4;

/** What the forward pass of a four-state Viterbi detector leaves, from which the best path and others are traced. */
export class Survivors {
  /** For each bit and state, how well the best path to it fits. */
  readonly metrics: Float32Array;
  /** For each bit and state, by how much its second predecessor beat its first. */
  readonly margins: Float32Array;
  bitCount = 0;
  /** Two for each state. */
  private readonly predecessors: readonly number[];

  constructor(predecessors: readonly number[], metrics: Float32Array, margins: Float32Array) {
    this.predecessors = predecessors;
    this.metrics = metrics;
    this.margins = margins;
  }

  get score(): number {
    return this.metrics[STATES * (this.bitCount - 1) + this.bestLastState()];
  }

  bestPath(): Path {
    const path = new Uint8Array(this.bitCount);
    path[this.bitCount - 1] = this.bestLastState();
    for (let bit = this.bitCount - 1; bit > 0; bit--) path[bit - 1] = this.predecessor(bit, path[bit], 0);
    return path;
  }

  /** The best path that reaches the same state at `bit` from its other predecessor, and is the same from there on. */
  detour(path: Path, bit: number): Path {
    const other = path.slice();
    other[bit - 1] = this.predecessor(bit, path[bit], 1);
    for (let i = bit - 1; i > 0 && other[i] !== path[i]; i--) other[i - 1] = this.predecessor(i, other[i], 0);
    return other;
  }

  /** How much worse that detour fits. */
  detourCost(path: Path, bit: number): number {
    return Math.abs(this.margins[STATES * bit + path[bit]]);
  }

  /** How well the best path fits up to `bit`. */
  metric(path: Path, bit: number): number {
    return this.metrics[STATES * bit + path[bit]];
  }

  /** Rank 0 is the one that won. */
  private predecessor(bit: number, state: number, rank: 0 | 1): number {
    return this.predecessors[2 * state + ((this.margins[STATES * bit + state] > 0 ? 1 : 0) ^ rank)];
  }

  private bestLastState(): number {
    const last = STATES * (this.bitCount - 1);
    let best = 0;
    for (let state = 1; state < STATES; state++) {
      if (this.metrics[last + state] > this.metrics[last + best]) best = state;
    }
    return best;
  }
}

export function levelsOf(path: Path): Int8Array {
  const levels = new Int8Array(path.length);
  for (let i = 0; i < path.length; i++) levels[i] = 2 * (path[i] & 1) - 1;
  return levels;
}
