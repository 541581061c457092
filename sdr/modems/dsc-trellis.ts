import { DSC_BIT_RATE, ONE_TONE_HZ, ZERO_TONE_HZ } from '../../protocol/dsc/framing.ts';
import type { Workspace } from '../dsp/kernels.ts';

export const TRELLIS_SAMPLES_PER_BIT = 16;

const STATES = 24;
const BRANCHES = 2 * STATES;

/** The I and Q to expect while the tone has a given value. The opposite value must give the conjugate. */
export type Modulation = (tone: number) => [number, number];

export interface Decisions {
  /** By how much the best path with a one at each bit beats the best with a zero. */
  margins: Float32Array;
  /** Each bit's correlation with the waveform that was chosen, as I and Q in turn. Its angle is the carrier's. */
  phasors: Float32Array;
}

/** For each tone and four starting phases at a time, four values of I and four of Q for each sample of a bit. */
function templates(modulation: Modulation): number[] {
  const values: number[] = [];
  for (const toneHz of [ONE_TONE_HZ, ZERO_TONE_HZ]) {
    for (let first = 0; first < STATES / 2; first += 4) {
      for (let sample = 0; sample < TRELLIS_SAMPLES_PER_BIT; sample++) {
        const turns = (toneHz * (sample + 0.5)) / (TRELLIS_SAMPLES_PER_BIT * DSC_BIT_RATE);
        const lanes = [0, 1, 2, 3].map((lane) => modulation(Math.sin(2 * Math.PI * (turns + (first + lane) / STATES))));
        values.push(...lanes.map(([i]) => i), ...lanes.map(([, q]) => q));
      }
    }
  }
  return values;
}

/**
 * Detects DSC as a sequence. Each bit is correlated with the waveform of each tone from 24 starting phases, and a
 * trellis finds the sequence in which the tone's phase carries on from bit to bit. It may slip by one state at a cost,
 * since the tones may be 10 Hz off.
 */
export class ToneTrellis {
  private readonly workspace: Workspace;
  private readonly templates: Float32Array;
  private readonly matches: Float32Array;
  private readonly gains: Float32Array;
  /** For each bit and state, the score of the best path from there to the end. */
  private readonly scores: Float32Array;
  private readonly carrier: Float32Array;
  private readonly margins: Float32Array;
  private readonly branches: Uint8Array;
  private bitCount = 0;
  private slipCost = 0;

  constructor(workspace: Workspace, maxBits: number, modulation: Modulation) {
    this.workspace = workspace;
    this.templates = workspace.floatsFrom(templates(modulation));
    this.matches = workspace.floats(2 * BRANCHES * maxBits);
    this.gains = workspace.floats(BRANCHES * maxBits);
    this.scores = workspace.floats(STATES * (maxBits + 1));
    this.carrier = workspace.floats(2 * maxBits);
    this.margins = workspace.floats(maxBits);
    this.branches = workspace.bytes(maxBits);
  }

  /** Scores samples in the workspace with no regard to the carrier's phase: about the sum of the bits' amplitudes. */
  run(re: Float32Array, im: Float32Array, bitCount: number, slipCost: number): number {
    const { kernels } = this.workspace;
    this.bitCount = bitCount;
    this.slipCost = slipCost;
    kernels.matchTones(re.byteOffset, im.byteOffset, bitCount, this.templates.byteOffset, this.matches.byteOffset);
    kernels.gainsBySize(this.matches.byteOffset, bitCount, this.gains.byteOffset);
    return this.score();
  }

  /** Scores the same samples again, given the carrier at each bit as I and Q of size 1. */
  runCoherently(carrier: Float32Array): number {
    const { matches, gains, bitCount } = this;
    this.carrier.set(carrier);
    this.workspace.kernels.gainsInPhase(matches.byteOffset, bitCount, this.carrier.byteOffset, gains.byteOffset);
    return this.score();
  }

  /** The bits of the latest run. */
  decide(): Decisions {
    const { gains, bitCount, slipCost, scores, margins, branches, matches } = this;
    const { decideTones } = this.workspace.kernels;
    decideTones(gains.byteOffset, bitCount, slipCost, scores.byteOffset, margins.byteOffset, branches.byteOffset);
    const phasors = new Float32Array(2 * bitCount);
    for (let bit = 0; bit < bitCount; bit++) {
      phasors[2 * bit] = matches[2 * BRANCHES * bit + branches[bit]];
      phasors[2 * bit + 1] = matches[2 * BRANCHES * bit + BRANCHES + branches[bit]];
    }
    return { margins: margins.slice(0, bitCount), phasors };
  }

  private score(): number {
    const { gains, bitCount, slipCost, scores } = this;
    return this.workspace.kernels.runToneTrellis(gains.byteOffset, bitCount, slipCost, scores.byteOffset);
  }
}
