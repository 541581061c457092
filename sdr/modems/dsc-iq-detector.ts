import { DSC_BIT_RATE } from '../../protocol/dsc/framing.ts';
import type { Workspace } from '../dsp/kernels.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import type { BusyDetector } from './dsc-activity.ts';
import { type Alignment, DscBurstReader } from './dsc-burst-reader.ts';
import type { CallTracker } from './dsc-calls.ts';
import type { DscGate } from './dsc-gate.ts';
import { LEAST_PHASING_SCORE, PHASING_BITS, PhasingFinder } from './dsc-phasing.ts';

/** Each search covers the whole of any phasing that has ended since the last, with a little to spare. */
const SEARCH_EVERY_BITS = 70;
const SEARCH_BITS = PHASING_BITS + SEARCH_EVERY_BITS + 10;
const SEARCH_EVERY_S = SEARCH_EVERY_BITS / DSC_BIT_RATE;
/** A fit may move a stretch later by under a bit, and the samples for that must be there. */
const LAG_BITS = 1;

/** Finds calls that are too weak for a discriminator. */
export class DscIqDetector {
  private readonly reader: DscBurstReader;
  private readonly calls: CallTracker;
  private readonly busy: BusyDetector;
  private searchAtS = 0;

  constructor(workspace: Workspace, iq: SampleBuffer, calls: CallTracker, busy: BusyDetector) {
    this.reader = new DscBurstReader(workspace, iq);
    this.calls = calls;
    this.busy = busy;
  }

  /** Looks for phasing in the time up to `nowS`, unless it has only just done so. */
  search({ frequencyHz, sure }: DscGate, nowS: number): void {
    if (nowS < this.searchAtS) return;
    this.searchAtS = nowS + SEARCH_EVERY_S;
    const rough = { startS: nowS - (SEARCH_BITS + LAG_BITS) / DSC_BIT_RATE, frequencyHz };
    const alignment = this.reader.align(rough, SEARCH_BITS);
    for (const bits of this.reader.demodulate(alignment, SEARCH_BITS)) {
      const finder = new PhasingFinder();
      for (let bit = 0; bit < SEARCH_BITS; bit++) {
        const score = finder.push(bits[bit] > 0);
        const endS = alignment.startS + (bit + 1) / DSC_BIT_RATE;
        if (sure) this.busy.examineLate(finder, endS, SEARCH_EVERY_S);
        if (score >= LEAST_PHASING_SCORE)
          this.report({ ...alignment, startS: endS - PHASING_BITS / DSC_BIT_RATE }, score);
      }
    }
  }

  private report(alignment: Alignment, score: number): void {
    const sighting = {
      detector: 'iq' as const,
      ...alignment,
      score,
      demodulate: (bitCount: number) => {
        const count = Math.max(PHASING_BITS, bitCount - LAG_BITS);
        // The more of the call there is, the better it can be aligned.
        Object.assign(sighting, this.reader.refine(sighting, count));
        return this.reader.demodulate(sighting, count);
      },
    };
    this.calls.report(sighting);
  }
}
