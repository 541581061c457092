import { PHASING_DX, PHASING_RX, WORD_BITS } from '../../protocol/dsc/framing.ts';
import { WORD_CODES } from './dsc-words.ts';

export const PHASING_BITS = 2 * PHASING_RX.length * WORD_BITS;

/** Roughly the log of how much likelier a whole word, or one with a wrong bit, is in a weak call than in noise. */
const WHOLE_WORD_POINTS = 5;
const NEAR_WORD_POINTS = 2;
/** As much as the three words that ITU-R M.493, annex 1, 3.3 asks for. Noise gets there once in a few minutes. */
export const LEAST_PHASING_SCORE = 3 * WHOLE_WORD_POINTS;
/** Noise gets here less than once a day. */
export const LIKELY_PHASING_SCORE = 4 * WHOLE_WORD_POINTS;
/** Half of the most there is. Neither noise nor the body of a call comes near it. */
export const SURE_PHASING_SCORE = 7 * WHOLE_WORD_POINTS;

const POINTS = Uint8Array.from({ length: 2 ** WORD_BITS }, (_, wrongBits) => {
  if (wrongBits === 0) return WHOLE_WORD_POINTS;
  return wrongBits & (wrongBits - 1) ? 0 : NEAR_WORD_POINTS;
});
const DX_CODE = WORD_CODES[PHASING_DX[0]];
const RX_CODES = Uint16Array.from(PHASING_RX, (symbol) => WORD_CODES[symbol]);
/** A power of two, and more than the phasing. */
const REMEMBERED_BITS = 256;

/** Watches a stream of hard bits for the phasing sequence. */
export class PhasingFinder {
  /** The ten bits that ended at each of the latest bits. */
  private readonly codes = new Uint16Array(REMEMBERED_BITS);
  private newest = 0;

  /** The ten bits that ended `bitsAgo` bits before the newest. */
  code(bitsAgo: number): number {
    return this.codes[(this.newest - bitsAgo) & (REMEMBERED_BITS - 1)];
  }

  /** Returns how well the phasing sequence fits, if it ended with this bit. */
  push(one: boolean): number {
    const code = (2 * this.code(0) + (one ? 1 : 0)) & (2 ** WORD_BITS - 1);
    this.newest = (this.newest + 1) & (REMEMBERED_BITS - 1);
    this.codes[this.newest] = code;
    let score = 0;
    for (let i = 0; i < RX_CODES.length; i++) {
      score += POINTS[this.code(PHASING_BITS - (2 * i + 2) * WORD_BITS) ^ RX_CODES[i]];
    }
    // The DX words are all alike, and cannot tell where in the sequence they are.
    if (score < 2 * NEAR_WORD_POINTS) return 0;
    for (let i = 0; i < PHASING_DX.length; i++) {
      score += POINTS[this.code(PHASING_BITS - (2 * i + 1) * WORD_BITS) ^ DX_CODE];
    }
    return score;
  }
}
