// What to make of a call once every attempt to read it is over.
import { callLength, layoutOf, splitCall } from '../../protocol/dsc/layouts.ts';
import { CATEGORY, FORMAT } from '../../protocol/dsc/symbols.ts';
import type { DscFrame } from '../../protocol/frame.ts';
import type { Reading } from './dsc-reader.ts';

/** With the phasing, this many sure symbols are far beyond what noise or speech can give. */
const LEAST_SURE_SYMBOLS = 5;
/** A detector at its threshold now and then passes a wrong call. It has no say against one that is this much surer. */
const OVERRULING_RATIO = 100;

const sureSymbols = ({ symbols }: DscFrame): number => symbols.filter((symbol) => symbol !== null).length;

/** Orders readings: a good ECC, then an expansion, then the most symbols. */
function merit(frame: DscFrame): number {
  return (frame.eccOk ? 1000 : 0) + (frame.expansion ? 100 : 0) + sureSymbols(frame);
}

/** The best reading, less whatever another that is as well founded contradicts. */
function agreed(best: DscFrame, all: readonly DscFrame[]): DscFrame {
  const peers = all.filter(({ eccOk }) => eccOk === best.eccOk);
  const symbols = best.symbols.map((symbol, n) =>
    peers.every((peer) => (peer.symbols[n] ?? symbol) === symbol) ? symbol : null,
  );
  const undisputed = all.every(({ expansion }) => !expansion || `${expansion}` === `${best.expansion}`);
  const eccOk = best.eccOk && !symbols.includes(null);
  return { kind: 'dsc', symbols, expansion: undisputed ? best.expansion : null, eccOk };
}

/** Makes one reading of several. The one that is returned is the best of them, with its frame amended. */
export function reconcile<T extends Pick<Reading, 'frame' | 'doubt'>>(readings: readonly T[]): T {
  const surest = readings.reduce((a, b) => (b.doubt < a.doubt ? b : a));
  const standing = readings.filter(
    ({ frame, doubt }) => doubt <= OVERRULING_RATIO * surest.doubt || `${frame.symbols}` === `${surest.frame.symbols}`,
  );
  const best = standing.reduce((a, b) => (merit(b.frame) > merit(a.frame) ? b : a));
  const frames = standing.map(({ frame }) => frame);
  return { ...best, frame: agreed(best.frame, frames) };
}

/** A call that fails its check is passed on only if it surely was one of distress, since it will raise an alarm. */
export function toDeliver(frame: DscFrame): DscFrame | null {
  if (frame.eccOk) return frame;
  const { format, fields } = splitCall(frame.symbols);
  const isAlert = format === FORMAT.distress;
  if (format === null || !(isAlert || fields.category?.[0] === CATEGORY.distress)) return null;
  // Where the EOS was lost, the reading has run on into the expansion. An acknowledgement is as long as a relay.
  const length = callLength(format, layoutOf(isAlert ? 'distress-alert' : 'distress-relay'));
  const damaged = { ...frame, symbols: frame.symbols.slice(0, length) };
  return sureSymbols(damaged) >= LEAST_SURE_SYMBOLS ? damaged : null;
}
