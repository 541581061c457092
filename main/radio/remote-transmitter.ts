import type { ChannelReport, Transmitter } from '../../app/ports.ts';
import type { DscFrame } from '../../protocol/frame.ts';
import { steadyMs } from '../../sdr/live/air-clock.ts';
import type { Channel70Stretch } from '../../sdr/live/listener.ts';
import type { RadioChild } from './child.ts';

/** The radio process has a shorter limit of its own. This one is for when that process is the trouble. */
const KEY_LIMIT_MS = 2200;
/** A report older than this says too little about the channel now: a call's whole phasing fits in it. */
const LAG_LIMIT_MS = 150;

/** The station's end of one radio process's transmitter. It is of no use after that process. */
export class RemoteTransmitter implements Transmitter {
  private readonly child: Pick<RadioChild, 'send' | 'kill'>;
  private keying: PromiseWithResolvers<{ deafMs: number }> | null = null;
  private gone: string | null = null;
  private missedReport = false;

  constructor(child: Pick<RadioChild, 'send' | 'kill'>) {
    this.child = child;
  }

  prepare(frame: DscFrame): void {
    this.child.send({ type: 'prepare', frame });
  }

  discard(): void {
    this.child.send({ type: 'discard' });
  }

  async key(): Promise<{ deafMs: number }> {
    if (this.gone || this.keying) throw new Error(this.gone ?? 'The radio is already transmitting.');
    this.keying = Promise.withResolvers();
    const limit = setTimeout(() => this.child.kill('It did not end a transmission in time.'), KEY_LIMIT_MS);
    this.child.send({ type: 'key', askedMs: steadyMs() });
    try {
      return await this.keying.promise;
    } finally {
      clearTimeout(limit);
      this.keying = null;
      this.missedReport = true;
    }
  }

  sent(deafMs: number): void {
    this.keying?.resolve({ deafMs });
  }

  notSent(reason: string): void {
    this.keying?.reject(new Error(reason));
  }

  lost(problem: string): void {
    this.gone = `The radio failed. ${problem}`;
    this.notSent(this.gone);
  }

  /** Null for a stretch that is too old to go by. The next report then follows a gap. */
  report({ durationMs, busy, afterGap, endMs }: Channel70Stretch, nowMs: number): ChannelReport | null {
    const stale = this.keying !== null || nowMs - endMs > LAG_LIMIT_MS;
    const report = stale ? null : { durationMs, busy, afterGap: afterGap || this.missedReport };
    this.missedReport = stale;
    return report;
  }
}
