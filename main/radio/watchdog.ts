import { RadioError } from '../../sdr/devices/radio.ts';
import type { Feed } from '../../sdr/live/feed.ts';
import { TICK_MS } from './messages.ts';

/** Four of rtl_tcp's slowest blocks, and still well inside the five seconds within which deafness must be shown. */
const STALL_TICKS = 2000 / TICK_MS;

/** Notices a radio or a demodulator that has stopped without an error. */
export class Watchdog {
  sawSignal = false;
  private silentTicks = 0;
  private stuckTicks = 0;
  private sawConstant = false;

  demodulated(): void {
    this.stuckTicks = 0;
  }

  /** Gives the fault, once there is one. */
  tick(arrivals: ReturnType<Feed['takeArrivals']>, blocksWaiting: boolean): RadioError | null {
    this.sawSignal ||= arrivals === 'signal';
    this.sawConstant = arrivals !== 'signal' && (this.sawConstant || arrivals === 'constant');
    this.silentTicks = arrivals === 'signal' ? 0 : this.silentTicks + 1;
    this.stuckTicks = blocksWaiting ? this.stuckTicks + 1 : 0;
    if (this.stuckTicks > STALL_TICKS) return new RadioError('The demodulators hung. They restart by themselves.');
    if (this.silentTicks < STALL_TICKS) return null;
    return new RadioError(
      this.sawConstant
        ? 'It sends one value over and over. Raise its gain, or unplug it and plug it in again.'
        : 'It stopped sending samples. If it does not come back, unplug it and plug it in again.',
    );
  }
}
