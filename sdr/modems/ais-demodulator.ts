import { armour } from '../../protocol/ais/armour.ts';
import { AIS_BIT_RATE } from '../../protocol/ais/hdlc.ts';
import type { AisFrame, Reception } from '../../protocol/frame.ts';
import type { Workspace } from '../dsp/kernels.ts';
import type { LevelMeter } from '../dsp/level-meter.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { BurstReader } from './ais-burst-reader.ts';
import { type Burst, MAX_SLOTS, RISE_BITS, SAMPLES_PER_BIT, SLOT_BITS } from './ais-packet.ts';
import { type Preamble, PreambleSearch } from './ais-search.ts';
import type { Demodulator } from './demodulator.ts';
import { SAMPLE_TIMES } from './gmsk-shape.ts';

/** The longest packet, with room to spare. */
export const AIS_HISTORY_S = 0.2;
/** A preamble that fits this well was not noise, so its failure is worth counting. */
const SURE_PREAMBLE_SHARE = 0.45;

/** When the transmission began, given the position of its preamble. */
const beginningS = (position: number): number =>
  (position / SAMPLES_PER_BIT - SAMPLE_TIMES[0] - 0.5 - RISE_BITS) / AIS_BIT_RATE;

/** AIS from one channel's IQ. The search runs all the time, and the costly reader only after a preamble. */
export class AisDemodulator implements Demodulator {
  rejections = 0;
  private readonly iq: SampleBuffer;
  private readonly meter: LevelMeter;
  private readonly channel: AisFrame['channel'];
  private readonly search: PreambleSearch;
  private readonly reader: BurstReader;
  private preamble: Preamble | null = null;
  private slots = 1;
  private rejectedUntil = Number.NEGATIVE_INFINITY;

  constructor(workspace: Workspace, iq: SampleBuffer, meter: LevelMeter, channel: AisFrame['channel']) {
    this.iq = iq;
    this.meter = meter;
    this.channel = channel;
    this.search = new PreambleSearch(workspace, iq);
    this.reader = new BurstReader(workspace, iq);
  }

  get settledS(): number {
    // Reading a burst may place it a little earlier than the search did.
    return beginningS((this.preamble?.position ?? this.search.settled) - RISE_BITS * SAMPLES_PER_BIT);
  }

  run(receptions: Reception[]): void {
    for (;;) {
      this.preamble ??= this.search.next();
      const { preamble } = this;
      const bitCount = this.slots * SLOT_BITS - RISE_BITS;
      if (!preamble || preamble.position + (bitCount + 1) * SAMPLES_PER_BIT + this.reader.cutter.reach > this.iq.end)
        return;
      const burst = this.reader.read(preamble, bitCount, this.slots < MAX_SLOTS);
      this.slots = burst ? 1 : this.slots + 1;
      if (!burst) continue;
      this.preamble = null;
      this.finish(preamble, burst, receptions);
    }
  }

  private finish(preamble: Preamble, burst: Burst, receptions: Reception[]): void {
    const end = burst.position + burst.bitCount * SAMPLES_PER_BIT;
    if (!burst.packet) {
      // The search goes on through a failed burst, which a stronger one may have overrun, and its data can mislead it.
      if (preamble.share < SURE_PREAMBLE_SHARE || preamble.position < this.rejectedUntil) return;
      this.rejections++;
      this.rejectedUntil = end;
      return;
    }
    const offsetS = beginningS(burst.position);
    const durationS = (RISE_BITS + burst.bitCount) / AIS_BIT_RATE;
    receptions.push({
      frame: { kind: 'ais', channel: this.channel, ...armour(burst.packet.message), repaired: burst.repaired },
      offsetS,
      durationS,
      signal: this.meter.measure(
        offsetS + RISE_BITS / AIS_BIT_RATE,
        offsetS + durationS,
        AIS_BIT_RATE,
        burst.frequencyHz,
      ),
    });
    this.search.skipTo(end - RISE_BITS * SAMPLES_PER_BIT);
  }
}
