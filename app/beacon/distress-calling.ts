/** When an active beacon calls by DSC, with what, and whether it is listening (EN 300 338-6, 5.2.1 and 5.3). */
import { type DscCall, isDistressCall } from '../../protocol/dsc/call.ts';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { MAN_OVERBOARD, TELECOMMAND } from '../../protocol/dsc/symbols.ts';
import type { DscFrame } from '../../protocol/frame.ts';
import { isGroup, type Mmsi } from '../../protocol/identity.ts';
import type { Random } from '../../protocol/random.ts';
import { isoTime, MINUTE_MS } from '../time.ts';
import type { GnssFix } from './ais-bursts.ts';
import { CLASS_M } from './class-m.ts';

/** Left out of the drawn interval at each end, so that waiting for a free channel does not carry it past the limit. */
const WAIT_ALLOWANCE_MS = 500;

/** RTCM 11901.1 A.3.8 and A.3.9: how long a beacon calls its own ship, and how long it keeps one position. */
const RTCM = { closedLoopMs: 30 * MINUTE_MS, holdFixMs: 10 * MINUTE_MS };

export class DistressCalling {
  acknowledged = false;
  private readonly id: Mmsi;
  /** The ship or group that a closed-loop beacon calls. Null for an open-loop beacon. */
  private readonly destination: Mmsi | null;
  private readonly random: Random;
  private readonly rtcm: boolean;
  private held: { fix: GnssFix; sinceMs: number; calls: number } | null = null;
  private nextMs: number;
  private lastMs: number | null = null;
  private openLoopMs = Number.POSITIVE_INFINITY;
  private sentFix = false;
  private sentAlert = false;

  constructor(id: Mmsi, destination: Mmsi | null, firstCallMs: number, random: Random, rtcm = false) {
    this.rtcm = rtcm;
    this.id = id;
    this.destination = destination;
    this.random = random;
    this.nextMs = firstCallMs;
  }

  isDue(nowMs: number, fix: GnssFix | null): boolean {
    const hasNews = this.lastMs !== null && fix !== null && !this.sentFix;
    return !this.acknowledged && (nowMs >= this.nextMs || hasNews);
  }

  /** The call that goes out now. */
  take(nowMs: number, fix: GnssFix | null): DscFrame {
    const first = this.lastMs === null;
    if (first) this.openLoopMs = nowMs + (this.destination === null ? 0 : (this.rtcm ? RTCM : CLASS_M).closedLoopMs);
    const open = nowMs >= this.openLoopMs;
    const slow = nowMs + CLASS_M.repeatSpreadMs >= this.openLoopMs + CLASS_M.fastPhaseMs;
    const spreadMs = (2 * this.random() - 1) * (CLASS_M.repeatSpreadMs - WAIT_ALLOWANCE_MS);
    this.nextMs = nowMs + (slow ? CLASS_M.slowRepeatMs : CLASS_M.repeatMs) + spreadMs;
    if (!open) this.nextMs = Math.min(this.nextMs, this.openLoopMs);
    this.lastMs = nowMs;
    this.sentFix ||= !first && fix !== null;
    this.sentAlert ||= open;
    const information = this.information(first ? null : this.hold(nowMs, fix));
    if (this.rtcm && this.destination !== null) {
      const to = open && !isGroup(this.destination) ? `0${this.destination.slice(0, 8)}` : this.destination;
      const addressing = isGroup(to) ? 'group' : 'individual';
      return encodeDsc({ call: 'distress-relay', addressing, to, subsequent: TELECOMMAND.voice, ...information });
    }
    if (open || this.destination === null) return encodeDsc({ call: 'distress-alert', ...information });
    const addressing = isGroup(this.destination) ? 'group' : 'individual';
    return encodeDsc({ call: 'distress-relay', addressing, to: this.destination, ...information });
  }

  /** 5.2.1.5: what switching off sends, if anything. */
  cancellation(fix: GnssFix | null): DscFrame | null {
    return this.sentAlert && !this.acknowledged && !this.rtcm
      ? encodeDsc({ call: 'distress-cancel', ...this.information(fix) })
      : null;
  }

  hear(call: DscCall, nowMs: number): void {
    if (this.lastMs === null || !isDistressCall(call) || call.damaged || call.casualty !== this.id) return;
    const listening = nowMs < this.openLoopMs + CLASS_M.fastPhaseMs || nowMs - this.lastMs < CLASS_M.listenAfterCallMs;
    const addressed = call.addressing === 'group' ? call.to === this.destination : call.to === this.id;
    const answers =
      call.call === 'distress-ack' || (call.call === 'distress-relay-ack' && addressed && !this.sentAlert);
    this.acknowledged ||= listening && answers;
  }

  private hold(nowMs: number, fix: GnssFix | null): GnssFix | null {
    if (!this.rtcm || !fix) return fix;
    if (!this.held || (this.held.calls >= 2 && nowMs - this.held.sinceMs >= RTCM.holdFixMs))
      this.held = { fix, sinceMs: nowMs, calls: 0 };
    this.held.calls++;
    return this.held.fix;
  }

  private information(fix: GnssFix | null) {
    const fixTime = fix && isoTime(fix.utcMs).slice(11, 16).replace(':', '');
    return { from: this.id, casualty: this.id, nature: MAN_OVERBOARD, position: fix?.position, fixTime };
  }
}
