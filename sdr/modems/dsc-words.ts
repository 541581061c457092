import { WORD_BITS, wordBits } from '../../protocol/dsc/framing.ts';

export const SYMBOL_COUNT = 128;

/** For each bit, the log of the odds that it is a one. */
export type SoftBits = Float32Array;
/** A probability for each of the 128 symbols. */
export type Belief = Float64Array;

/** Each symbol's word, with the first bit on air highest. */
export const WORD_CODES: readonly number[] = Array.from({ length: SYMBOL_COUNT }, (_, symbol) =>
  wordBits(symbol).reduce((code, bit) => 2 * code + bit),
);

/** No single bit is trusted beyond this, since interference is not Gaussian. */
const MAX_LOG_ODDS = 10;
/** The chance, at each word, that the signal goes or comes back: once in a call, or as under pulses of interference. */
const DROP_OUT_CHANCES = [0.005, 0.03, 0.15];
/** One ten-bit pattern in eight is a word. */
const PATTERNS_PER_WORD = 2 ** WORD_BITS / SYMBOL_COUNT;
/** Bits that say nothing fit signal and noise alike, and a sure word fits signal eight times better. */
const CLEAR_RATIO = 4;

/** The probability of each five-bit pattern. */
function halfWordChances(bits: SoftBits, from: number): Float64Array {
  const chances = new Float64Array(32);
  chances[0] = 1;
  for (let bit = 0; bit < WORD_BITS / 2; bit++) {
    const one = 1 / (1 + Math.exp(-Math.max(-MAX_LOG_ODDS, Math.min(MAX_LOG_ODDS, bits[from + bit]))));
    for (let pattern = 2 ** bit - 1; pattern >= 0; pattern--) {
      chances[2 * pattern + 1] = chances[pattern] * one;
      chances[2 * pattern] = chances[pattern] * (1 - one);
    }
  }
  return chances;
}

/** The odds of signal at the next word, from those at this one. */
const drift = (odds: number, chance: number): number => (odds * (1 - chance) + chance) / (odds * chance + 1 - chance);

/** The odds of signal at each word from it and those before, and how well that chance of a drop-out explains them all. */
function forward(ratios: readonly number[], chance: number): { odds: number[]; chance: number; fit: number } {
  const odds: number[] = [];
  let fit = 0;
  for (const ratio of ratios) {
    const before = drift(odds.at(-1) ?? 1, chance);
    odds.push(before * ratio);
    fit += Math.log((1 + before * ratio) / (1 + before));
  }
  return { odds, chance, fit };
}

/** Forward-backward over two states, signal and noise, given how much better signal explains each word. */
function presenceOfSignal(ratios: readonly number[]): number[] {
  const models = DROP_OUT_CHANCES.map((chance) => forward(ratios, chance));
  const { odds, chance } = models.reduce((best, model) => (model.fit > best.fit ? model : best));
  for (let i = ratios.length - 1, later = 1; i >= 0; i--) {
    odds[i] *= later;
    later = drift(later * ratios[i], chance);
  }
  return odds.map((value) => value / (1 + value));
}

/**
 * Soft bits as words. A demodulator can be sure of bits that are only noise, as after a transmitter stops, so each
 * word is believed only as far as it and its neighbours obey the code.
 */
export class Words {
  /** How many words there are up to the last that was clearly signal. */
  readonly heardCount: number;
  /** For each word, the probability that a signal was there. */
  private readonly presence: readonly number[];
  private readonly beliefs: Belief[] = [];

  constructor(bits: SoftBits) {
    const ratios: number[] = [];
    for (let from = 0; from + WORD_BITS <= bits.length; from += WORD_BITS) {
      const first = halfWordChances(bits, from);
      const second = halfWordChances(bits, from + WORD_BITS / 2);
      const belief = new Float64Array(SYMBOL_COUNT);
      for (let i = 0; i < SYMBOL_COUNT; i++) belief[i] = first[WORD_CODES[i] >> 5] * second[WORD_CODES[i] & 31];
      ratios.push(PATTERNS_PER_WORD * normalise(belief));
      this.beliefs.push(belief);
    }
    this.presence = presenceOfSignal(ratios);
    this.heardCount = this.presence.findLastIndex((presence, i) => presence > 0.5 && ratios[i] > CLEAR_RATIO) + 1;
  }

  get count(): number {
    return this.beliefs.length;
  }

  /** What the given words say together, if all carry the same symbol. Those not yet heard say nothing. */
  combine(wordNumbers: readonly number[]): Belief {
    const belief = new Float64Array(SYMBOL_COUNT).fill(1);
    for (const word of wordNumbers) {
      if (word >= this.count) continue;
      const own = this.beliefs[word];
      const presence = this.presence[word];
      for (let i = 0; i < SYMBOL_COUNT; i++) belief[i] *= presence * own[i] + (1 - presence) / SYMBOL_COUNT;
    }
    normalise(belief);
    return belief;
  }
}

/** Scales to a sum of 1, and returns the sum that it had. */
function normalise(belief: Belief): number {
  let sum = 0;
  for (let i = 0; i < SYMBOL_COUNT; i++) sum += belief[i];
  for (let i = 0; i < SYMBOL_COUNT; i++) belief[i] /= sum;
  return sum;
}

export function likeliest(belief: Belief): number {
  let best = 0;
  for (let i = 1; i < SYMBOL_COUNT; i++) if (belief[i] > belief[best]) best = i;
  return best;
}
