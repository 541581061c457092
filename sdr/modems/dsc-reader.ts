import { EXPANSION_SPECIFIERS } from '../../protocol/dsc/expansion.ts';
import { EOS_SYMBOLS, errorCheck, NO_INFORMATION, PHASING_DX, WORD_BITS } from '../../protocol/dsc/framing.ts';
import type { DscFrame, DscSymbol } from '../../protocol/frame.ts';
import { checkedSymbols } from './dsc-error-check.ts';
import { type Belief, likeliest, type SoftBits, Words } from './dsc-words.ts';

export interface Reading {
  /** At least how many more bits could change it. Zero once it is final. */
  wantedBits: number;
  frame: DscFrame;
  /** The probability that the call's symbols are wrong, or 1 if they have not passed their check. */
  doubt: number;
  /** From the first phasing bit to the last bit heard. */
  bitCount: number;
}

/** The shortest call has 18 symbols and the longest 30 (ITU-R M.493, tables A1-4). The rest is for unknown layouts. */
const FIRST_EOS_AT = 8;
const LAST_EOS_AT = 60;
/** Room for every field of ITU-R M.821 at once. */
const MAX_EXPANSION_SYMBOLS = 42;
/** With no ECC to vouch for it, a symbol is given only if it is this likely. */
const SURE = 0.99999;
/** A symbol that was sent clearly leaves every other less likely than this. */
const REMOTE = 1e-9;
/** Each format specifier must be this likely by itself, which phasing that was placed a symbol out cannot give. */
const LIKELY = 0.9;
/** An EOS must be this likely by all its four copies, and by the two that any symbol in its place would have. */
const EOS_CHANCE = { byAll: 0.99, byOwn: 0.05 };
/** An expansion is looked for if its fillers are likely, or if they are possible and its specifier is likely. */
const EXPANSION_CHANCE = { likely: 0.5, possible: 0.01 };
/** After this much noise the transmitter has gone. Time diversity can bridge only half of it. */
const SILENT_WORDS = 10;

/** The words that carry symbol n, counted from the first format specifier. The RX copy is five words after the DX. */
const dxWord = (n: number): number => 2 * (PHASING_DX.length + n);
const rxWord = (n: number): number => dxWord(n) + 5;
const copies = (n: number): number[] => [dxWord(n), rxWord(n)];
const eosCopies = (n: number): number[] => [...copies(n), dxWord(n + 2), dxWord(n + 3)];
const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);

export const MAX_CALL_BITS = WORD_BITS * (rxWord(LAST_EOS_AT + 4 + MAX_EXPANSION_SYMBOLS + 1) + 1);

function chanceOf(belief: Belief, symbols: readonly number[]): number {
  return symbols.reduce((sum, symbol) => sum + belief[symbol], 0);
}

/** The first place where all four copies together say EOS, and the symbol's own two do not deny it. */
function findEos(words: Words, from: number, to: number): number | undefined {
  return range(from, to + 1).find(
    (n) =>
      dxWord(n) < words.count &&
      chanceOf(words.combine(copies(n)), EOS_SYMBOLS) > EOS_CHANCE.byOwn &&
      chanceOf(words.combine(eosCopies(n)), EOS_SYMBOLS) > EOS_CHANCE.byAll,
  );
}

/** What is believed of the symbols from number `from` to the EOS, and of the ECC after it. */
function beliefsUpTo(words: Words, from: number, eosAt: number): Belief[] {
  return [...range(from, eosAt).map(copies), eosCopies(eosAt), copies(eosAt + 1)].map((own) => words.combine(own));
}

function sureSymbol(belief: Belief): DscSymbol {
  const symbol = likeliest(belief);
  return belief[symbol] >= SURE ? symbol : null;
}

/** The first `count` symbols of a call that has no good ECC, with null for each that is in any doubt. */
function uncheckedSymbols(words: Words, format: Belief, count: number): DscSymbol[] {
  const heardTwice = [0, 1].every((n) => words.combine(copies(n))[likeliest(format)] >= LIKELY);
  const specifier = heardTwice ? sureSymbol(format) : null;
  return [specifier, specifier, ...range(2, Math.max(2, count)).map((n) => sureSymbol(words.combine(copies(n))))];
}

/** Where every symbol seemed sure and the check still fails, withdraws those that could be to blame. */
function withoutSuspects(words: Words, symbols: DscSymbol[]): DscSymbol[] {
  if (!symbols.every((symbol) => symbol !== null)) return symbols;
  const syndrome = errorCheck(symbols.slice(1));
  return symbols.map((symbol, n) => (n > 1 && words.combine(copies(n))[symbol ^ syndrome] > REMOTE ? null : symbol));
}

/** How many bits to wait for before a part of a call can be over, given the number of its EOS if that is known. */
function bitsUntilEnd(words: Words, eosAt: number | undefined): number {
  // An EOS that is not yet known is at least the RX copies of itself and the ECC away from the end.
  const untilWhole = eosAt === undefined ? rxWord(1) - dxWord(0) + 1 : rxWord(eosAt + 1) + 1 - words.count;
  return WORD_BITS * Math.max(0, Math.min(untilWhole, words.heardCount + SILENT_WORDS - words.count));
}

/** Adds to a call the expansion that may start at symbol number `from`. */
function withExpansion(call: Reading, words: Words, from: number, ended: boolean): Reading {
  const specifierWord = dxWord(from);
  const fillerWords = [rxWord(from - 2), rxWord(from - 1)];
  const missingWords = fillerWords[1] + 1 - words.count;
  if (missingWords > 0) return ended ? call : { ...call, wantedBits: missingWords * WORD_BITS };
  // Some coast stations send one stray word after a call, so a specifier alone is not enough.
  const specifier = chanceOf(words.combine([specifierWord]), EXPANSION_SPECIFIERS);
  const fillers = words.combine(fillerWords)[NO_INFORMATION];
  const { likely, possible } = EXPANSION_CHANCE;
  if (fillers < possible || (fillers < likely && specifier < likely)) return call;

  const lastEosAt = from + MAX_EXPANSION_SYMBOLS;
  const eosAt = findEos(words, from + 2, lastEosAt);
  const wantedBits = ended || words.count > rxWord(lastEosAt + 1) ? 0 : bitsUntilEnd(words, eosAt);
  if (wantedBits > 0 || eosAt === undefined) return { ...call, wantedBits };
  const symbols = checkedSymbols(beliefsUpTo(words, from, eosAt))?.symbols;
  const expansion = symbols && EXPANSION_SPECIFIERS.includes(symbols[0]) ? symbols.slice(0, -2) : null;
  const bitCount = WORD_BITS * (rxWord(eosAt + 1) + 1);
  return { ...call, frame: { ...call.frame, expansion }, bitCount, wantedBits };
}

/** Reads a call from soft bits that begin with its phasing. `last` says that no more of them will come. */
export function readCall(bits: SoftBits, last: boolean): Reading {
  const words = new Words(bits);
  const ended = last || words.count - words.heardCount >= SILENT_WORDS;
  const eosAt = findEos(words, FIRST_EOS_AT, LAST_EOS_AT);
  const wantedBits = ended || words.count > rxWord(LAST_EOS_AT + 1) + 4 ? 0 : bitsUntilEnd(words, eosAt);
  const format = words.combine([...copies(0), ...copies(1)]);

  if (eosAt === undefined) {
    const symbols = uncheckedSymbols(words, format, Math.ceil((words.heardCount - dxWord(0)) / 2));
    const frame: DscFrame = { kind: 'dsc', symbols, expansion: null, eccOk: false };
    return { frame, doubt: 1, bitCount: words.heardCount * WORD_BITS, wantedBits };
  }
  const checked = wantedBits === 0 ? checkedSymbols([format, ...beliefsUpTo(words, 2, eosAt)]) : null;
  const symbols = checked
    ? [checked.symbols[0], ...checked.symbols]
    : withoutSuspects(words, uncheckedSymbols(words, format, eosAt + 2));
  const frame: DscFrame = { kind: 'dsc', symbols, expansion: null, eccOk: checked !== null };
  const call = { frame, doubt: checked?.doubt ?? 1, bitCount: WORD_BITS * (rxWord(eosAt + 1) + 1), wantedBits };
  return wantedBits === 0 ? withExpansion(call, words, eosAt + 4, ended) : call;
}
