import type { DscFrame } from '../../protocol/frame.ts';
import { BurstError } from '../../sdr/devices/hackrf-transmit.ts';
import type { Burst, Radio } from '../../sdr/devices/radio.ts';
import { steadyMs } from '../../sdr/live/air-clock.ts';
import { refusalOf, renderBurst } from '../../sdr/live/burst.ts';
import type { Feed } from '../../sdr/live/feed.ts';
import type { FromRadio } from './messages.ts';

/** After this long, the finding that the channel was free is too old to act on. */
const STALE_KEY_MS = 300;
const NOTHING_PREPARED = 'No call was made ready, so nothing was sent.';

/** The radio process's end of the transmitter. Each `key` is answered once, and uses up the prepared call. */
export class Keyer {
  keyed = false;
  private readonly radio: Radio;
  private readonly feed: Feed;
  private readonly gainDb: number;
  private readonly tell: (message: FromRadio) => void;
  /** The samples, or why there are none. */
  private prepared: Burst | string = NOTHING_PREPARED;

  constructor(radio: Radio, feed: Feed, gainDb: number, tell: (message: FromRadio) => void) {
    this.radio = radio;
    this.feed = feed;
    this.gainDb = gainDb;
    this.tell = tell;
  }

  prepare(frame: DscFrame, ppm: number): void {
    this.prepared = refusalOf(frame) ?? renderBurst(frame, ppm);
  }

  discard(): void {
    this.prepared = NOTHING_PREPARED;
  }

  /** Rejects only for a fault of the radio itself. */
  async key(askedMs: number): Promise<void> {
    const burst = this.prepared;
    const startMs = steadyMs();
    this.discard();
    if (!this.radio.transmit) return this.refuse('This radio cannot transmit.');
    if (typeof burst === 'string') return this.refuse(burst);
    if (this.keyed) return this.refuse('The radio is already transmitting.');
    if (startMs - askedMs > STALE_KEY_MS)
      return this.refuse('The computer was too busy to send in time. Send it again.');

    this.keyed = true;
    this.feed.pause();
    try {
      await this.radio.transmit(burst, this.gainDb);
      this.tell({ type: 'sent', deafMs: Math.round(steadyMs() - startMs) });
    } catch (error) {
      if (!(error instanceof BurstError)) throw error;
      this.refuse(error.message);
    } finally {
      this.keyed = false;
      this.feed.resume();
    }
  }

  private refuse(reason: string): void {
    this.tell({ type: 'not-sent', reason });
  }
}
