import { DOT_BITS, DSC_BIT_RATE } from '../../protocol/dsc/framing.ts';
import type { Reception, SignalQuality } from '../../protocol/frame.ts';
import { PHASING_BITS, SURE_PHASING_SCORE } from './dsc-phasing.ts';
import { MAX_CALL_BITS, type Reading, readCall } from './dsc-reader.ts';
import { reconcile, toDeliver } from './dsc-verdict.ts';
import type { SoftBits } from './dsc-words.ts';

/** The more sensitive first. */
const DETECTORS = ['iq', 'audio'] as const;

/** A phasing sequence as one detector saw it, with that detector's way of reading on from there. */
export interface Sighting {
  detector: (typeof DETECTORS)[number];
  /** The start of the first phasing bit. */
  startS: number;
  score: number;
  /** One or more attempts at the first `bitCount` bits. */
  demodulate(bitCount: number): Iterable<SoftBits>;
  frequencyHz: number | null;
}

export type Measure = (fromS: number, toS: number, frequencyHz: number | null) => SignalQuality;

type Attempt = Reading & { sighting: Sighting };

interface Call {
  /** Each detector's best, the best first. */
  sightings: Sighting[];
  readAtS: number;
}

/** The samples that a detector must be able to go back over. */
export const CALL_HISTORY_S = MAX_CALL_BITS / DSC_BIT_RATE + 0.2;
/** The phasing fits itself in part when shifted by pairs of words, so only the best sighting this close counts. */
const SAME_CALL_S = 130 / DSC_BIT_RATE;
/** By now every detector has reported, and no call is over yet. */
const FIRST_READ_S = (2 * PHASING_BITS) / DSC_BIT_RATE;
const DOTS_S = DOT_BITS / DSC_BIT_RATE;

/** Follows each call from its phasing to its end with every detector that saw it, and delivers it once. */
export class CallTracker {
  rejections = 0;
  private readonly measure: Measure;
  private calls: Call[] = [];
  private deliveredUntilS = Number.NEGATIVE_INFINITY;

  constructor(measure: Measure) {
    this.measure = measure;
  }

  /** The best phasing score among the calls that are being followed, or 0. */
  get bestScore(): number {
    return Math.max(0, ...this.calls.map(({ sightings }) => sightings[0].score));
  }

  /** No call that began before this is still to be delivered, if nothing more is heard. */
  settledS(nowS: number): number {
    return this.calls.length > 0 ? Number.NEGATIVE_INFINITY : nowS - PHASING_BITS / DSC_BIT_RATE;
  }

  report(sighting: Sighting): void {
    if (sighting.startS < this.deliveredUntilS) return;
    const call = this.calls.find(({ sightings }) => Math.abs(sightings[0].startS - sighting.startS) < SAME_CALL_S);
    if (!call) {
      this.calls.push({ sightings: [sighting], readAtS: sighting.startS + FIRST_READ_S });
      this.calls.sort((a, b) => a.sightings[0].startS - b.sightings[0].startS);
    } else if (
      !call.sightings.some(({ detector, score }) => detector === sighting.detector && score >= sighting.score)
    ) {
      const others = call.sightings.filter(({ detector }) => detector !== sighting.detector);
      call.sightings = [...others, sighting].sort((a, b) => b.score - a.score);
    }
  }

  /** Reads on to `nowS`, which every detector must have reached. */
  run(nowS: number, receptions: Reception[]): void {
    while (this.calls.length > 0 && this.calls[0].readAtS <= nowS) {
      const [call, ...later] = this.calls;
      const nextS = later.find(({ sightings }) => sightings[0].score >= SURE_PHASING_SCORE)?.sightings[0].startS;
      const reading = this.read(call, nextS ?? nowS, nextS !== undefined);
      const { sighting } = reading;
      call.readAtS = nowS + reading.wantedBits / DSC_BIT_RATE;
      if (reading.wantedBits > 0) return;

      this.calls = later;
      if (!reading.frame.eccOk && call.sightings[0].score >= SURE_PHASING_SCORE) this.rejections++;
      const frame = toDeliver(reading.frame);
      if (!frame) continue;
      const endS = sighting.startS + reading.bitCount / DSC_BIT_RATE;
      const offsetS = Math.max(0, sighting.startS - DOTS_S);
      const { frequencyHz } = call.sightings.find(({ detector }) => detector === 'iq') ?? sighting;
      const signal = this.measure(sighting.startS, endS, frequencyHz);
      receptions.push({ frame, offsetS, durationS: endS - offsetS, signal });
      // What looked like phasing inside this call was not.
      this.deliveredUntilS = Math.min(endS, nextS ?? endS) - SAME_CALL_S;
      this.calls = later.filter(({ sightings }) => sightings[0].startS >= this.deliveredUntilS);
    }
  }

  /** Stops at an attempt that wants to hear more. Otherwise it makes them all, as one may miss what another finds. */
  private read(call: Call, untilS: number, last: boolean): Attempt {
    const finished: Attempt[] = [];
    const rank = ({ detector }: Sighting): number => DETECTORS.indexOf(detector);
    for (const sighting of call.sightings.toSorted((a, b) => rank(a) - rank(b))) {
      const bitCount = Math.max(0, Math.min(MAX_CALL_BITS, Math.floor((untilS - sighting.startS) * DSC_BIT_RATE)));
      for (const bits of sighting.demodulate(bitCount)) {
        const attempt = { ...readCall(bits, last || bitCount === MAX_CALL_BITS), sighting };
        if (attempt.wantedBits === 0) finished.push(attempt);
        else if (attempt.frame.eccOk || !finished.some(({ frame }) => frame.eccOk)) return attempt;
      }
    }
    return reconcile(finished);
  }
}
