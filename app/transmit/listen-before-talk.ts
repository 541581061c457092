import type { ChannelReport } from '../ports.ts';

/** A receiver needs five symbols, and a little more, to notice a call that it joins half-way. */
const SETTLING_MS = 100;

/**
 * Counts the time for which channel 70 has been heard to be free (ITU-R M.493, annex 4, 3.1.8). Time moves only with the
 * receiver's reports, so a channel that is not being heard never becomes free.
 */
export class ListenBeforeTalk {
  private heardMs = 0;
  private wait: { drawMs: () => number; leftMs: number } | null = null;

  /** `drawMs` gives the length of the wait, and is asked again each time the wait starts over. */
  begin(drawMs: () => number): void {
    this.wait = { drawMs, leftMs: drawMs() };
  }

  end(): void {
    this.wait = null;
  }

  /** True when the wait is over, and the channel is still free. */
  hear({ durationMs, busy, afterGap }: ChannelReport): boolean {
    if (afterGap) this.heardMs = 0;
    const settled = this.heardMs >= SETTLING_MS;
    this.heardMs += durationMs;
    if (this.wait === null) return false;
    this.wait.leftMs = busy || !settled ? this.wait.drawMs() : this.wait.leftMs - durationMs;
    return this.wait.leftMs <= 0;
  }
}
