import { errorCheck } from '../../protocol/dsc/framing.ts';
import { type Belief, likeliest, SYMBOL_COUNT } from './dsc-words.ts';

/** The ECC has only seven bits, so a reading must also leave all others that pass it less than this probability. */
const MAX_DOUBT = 5e-5;
/**
 * The ECC may swap one symbol for a runner-up at least this likely. That is over the 1/128 of a symbol that was not
 * heard at all: filling one in would use the check up, and leave the rest of the call unchecked.
 */
const LEAST_RUNNER_UP = 0.012;

export interface Checked {
  symbols: number[];
  /** The probability that another reading that passes the check is the true one. */
  doubt: number;
}

/** The Walsh-Hadamard transform, which turns the XOR of independent symbols into a product. */
function walsh(belief: Belief): Float64Array {
  const values = belief.slice();
  for (let bit = 1; bit < SYMBOL_COUNT; bit *= 2) {
    for (let i = 0; i < SYMBOL_COUNT; i++) {
      if (i & bit) continue;
      const other = values[i + bit];
      values[i + bit] = values[i] - other;
      values[i] += other;
    }
  }
  return values;
}

/** The total probability of all the readings that pass the check. */
function chanceOfPassing(beliefs: readonly Belief[]): number {
  const product = new Float64Array(SYMBOL_COUNT).fill(1);
  for (const values of beliefs.map(walsh)) for (let i = 0; i < SYMBOL_COUNT; i++) product[i] *= values[i];
  return product.reduce((sum, value) => sum + value) / SYMBOL_COUNT;
}

/** The one reading of some symbols and their ECC that passes the check, or null if there is none or more than one. */
export function checkedSymbols(beliefs: readonly Belief[]): Checked | null {
  const symbols = beliefs.map(likeliest);
  const syndrome = errorCheck(symbols);
  if (syndrome !== 0) {
    const odds = beliefs.map((belief, i) => belief[symbols[i] ^ syndrome] / belief[symbols[i]]);
    symbols[odds.indexOf(Math.max(...odds))] ^= syndrome;
  }
  const chances = beliefs.map((belief, i) => belief[symbols[i]]);
  if (Math.min(...chances) < LEAST_RUNNER_UP) return null;
  const chance = chances.reduce((product, value) => product * value);
  const doubt = Math.abs(1 - chance / chanceOfPassing(beliefs));
  return doubt < MAX_DOUBT ? { symbols, doubt } : null;
}
