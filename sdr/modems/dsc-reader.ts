import { EOS, NO_INFORMATION, PHASING_DX, WORD_BITS } from '../../protocol/dsc/framing.ts';
import type { DscFrame, DscSymbol } from '../../protocol/frame.ts';
import { checkedSymbols } from './dsc-error-check.ts';
import { type Belief, likeliest, type SoftBits, Words } from './dsc-words.ts';

export interface Reading {
  /** False while more bits could change it. */
  complete: boolean;
  frame: DscFrame;
  /** From the first phasing bit to the last bit heard. */
  bitCount: number;
}

/** The shortest call has 18 symbols and the longest 30 (ITU-R M.493, tables A1-4). The rest is for unknown layouts. */
const FIRST_EOS_AT = 8;
const LAST_EOS_AT = 60;
/** Room for every field of ITU-R M.821 at once. */
const MAX_EXPANSION_SYMBOLS = 42;
const EXPANSION_SPECIFIERS = [100, 101, 102, 103, 104, 105, 106];
const EOS_SYMBOLS: readonly number[] = Object.values(EOS);
/** With no ECC to vouch for it, a symbol is given only if it is this likely. */
const SURE = 0.9999;
/** After 100 ms of noise the transmitter has gone. Time diversity cannot bridge even half of that. */
const SILENT_WORDS = 12;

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
      chanceOf(words.combine(copies(n)), EOS_SYMBOLS) > 0.05 &&
      chanceOf(words.combine(eosCopies(n)), EOS_SYMBOLS) > 0.99,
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

/** Adds to a call the expansion that may start at symbol number `from`. */
function withExpansion(call: Reading, words: Words, from: number, ended: boolean): Reading {
  const opening = [dxWord(from), rxWord(from - 2), rxWord(from - 1)];
  if (words.count <= Math.max(...opening)) return { ...call, complete: ended };
  // Some coast stations send one stray word after a call, so a specifier alone is not enough.
  const specifier = chanceOf(words.combine(opening.slice(0, 1)), EXPANSION_SPECIFIERS);
  const fillers = words.combine(opening.slice(1))[NO_INFORMATION];
  if (fillers < 0.01 || (fillers < 0.5 && specifier < 0.5)) return call;

  const lastEosAt = from + MAX_EXPANSION_SYMBOLS;
  const eosAt = findEos(words, from + 2, lastEosAt);
  const wordCount = rxWord((eosAt ?? lastEosAt) + 1) + 1;
  if (words.count < wordCount && !ended) return { ...call, complete: false };
  if (eosAt === undefined) return call;
  const expansion = checkedSymbols(beliefsUpTo(words, from, eosAt))?.slice(0, -2);
  const sound = expansion && EXPANSION_SPECIFIERS.includes(expansion[0]);
  return { ...call, frame: { ...call.frame, expansion: sound ? expansion : null }, bitCount: wordCount * WORD_BITS };
}

/** Reads a call from soft bits that begin with its phasing. `last` says that no more of them will come. */
export function readCall(bits: SoftBits, last: boolean): Reading {
  const words = new Words(bits);
  const heardWords = words.presence.findLastIndex((presence) => presence > 0.5) + 1;
  const ended = last || words.count - heardWords >= SILENT_WORDS;
  const eosAt = findEos(words, FIRST_EOS_AT, LAST_EOS_AT);
  const wordCount = rxWord((eosAt ?? LAST_EOS_AT) + 1) + 1;
  const complete = ended || words.count >= wordCount;
  const format = words.combine([...copies(0), ...copies(1)]);

  if (eosAt === undefined) {
    const heard = range(2, LAST_EOS_AT).filter((n) => dxWord(n) < heardWords);
    const symbols = [format, format, ...heard.map((n) => words.combine(copies(n)))].map(sureSymbol);
    const frame: DscFrame = { kind: 'dsc', symbols, expansion: null, eccOk: false };
    return { complete, frame, bitCount: Math.min(wordCount, heardWords) * WORD_BITS };
  }
  const beliefs = [format, ...beliefsUpTo(words, 2, eosAt)];
  const checked = complete ? checkedSymbols(beliefs) : null;
  const symbols = checked ?? beliefs.map(sureSymbol);
  const frame: DscFrame = { kind: 'dsc', symbols: [symbols[0], ...symbols], expansion: null, eccOk: checked !== null };
  const call = { complete, frame, bitCount: wordCount * WORD_BITS };
  return complete ? withExpansion(call, words, eosAt + 4, ended) : call;
}
