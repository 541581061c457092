import { DSC_BIT_RATE, WORD_BITS } from '../../protocol/dsc/framing.ts';
import type { PhasingFinder } from './dsc-phasing.ts';
import { WORD_CODES } from './dsc-words.ts';

export interface Channel70Activity {
  /** DSC words were on the air at some time since the last look, so a transmitter must wait. */
  busy: boolean;
  /** A call seems to be in progress, or its expansion may follow, so a radio must not be tuned away. */
  inCall: boolean;
}

/** EN 300 338-6 counts the channel as busy on this many valid words in a row. */
const BUSY_WORDS = 5;
/** Bridges the next call's rise and its first five words, at whatever new alignment, and is otherwise short. */
const HOLD_S = 75 / DSC_BIT_RATE;
const DOTS_CODE = 0b0101010101;

const IS_WORD = new Uint8Array(2 ** WORD_BITS);
for (const code of WORD_CODES) IS_WORD[code] = 1;

function endsInWords(bits: PhasingFinder): boolean {
  let words = 0;
  while (words < BUSY_WORDS && IS_WORD[bits.code(words * WORD_BITS)]) words++;
  return words === BUSY_WORDS;
}

/** Sixteen of the twenty dots, which leaves room for a transmitter that is still rising. */
function endsInDots(bits: PhasingFinder): boolean {
  return bits.code(0) === DOTS_CODE && bits.code(6) === DOTS_CODE;
}

/** Tells from hard bits whether anyone is sending DSC, whether or not the start of their call was heard. */
export class BusyDetector {
  private busyFromS = 0;
  private busyUntilS = Number.NEGATIVE_INFINITY;
  private dotsUntilS = Number.NEGATIVE_INFINITY;
  private lateUntilS = Number.NEGATIVE_INFINITY;
  private wasBusy = false;

  /** Looks at the bits that ended at `nowS`. */
  examine(bits: PhasingFinder, nowS: number): void {
    const dots = endsInDots(bits);
    if (dots) this.dotsUntilS = nowS + HOLD_S;
    if (endsInWords(bits) || (dots && nowS < this.busyUntilS)) {
      if (nowS >= this.busyUntilS) this.busyFromS = nowS;
      this.busyUntilS = nowS + HOLD_S;
      this.wasBusy = true;
    }
  }

  /** The same for a detector that reports only every `everyS`. It holds longer, so it yields to a steady prompt one. */
  examineLate(bits: PhasingFinder, atS: number, everyS: number): void {
    const heardSteadily = atS < this.busyUntilS && this.busyUntilS - this.busyFromS > 2 * HOLD_S;
    if (heardSteadily || !(endsInWords(bits) || (endsInDots(bits) && atS < this.lateUntilS))) return;
    this.lateUntilS = Math.max(this.lateUntilS, atS + HOLD_S + everyS);
    this.wasBusy = true;
  }

  take(nowS: number): Channel70Activity {
    const untilS = Math.max(this.busyUntilS, this.lateUntilS);
    const busy = this.wasBusy || nowS < untilS;
    this.wasBusy = false;
    return { busy, inCall: nowS < Math.max(untilS, this.dotsUntilS) };
  }
}
