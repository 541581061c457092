import { decodeDsc } from '../../protocol/dsc/decode.ts';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { bitsOnAir, DSC_BIT_RATE } from '../../protocol/dsc/framing.ts';
import type { DscFrame, Frame } from '../../protocol/frame.ts';
import { METRES_PER_S_PER_KN, moved } from '../../protocol/geodesy.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { Random } from '../../protocol/random.ts';
import type { ChannelReport } from '../ports.ts';
import { MINUTE_MS, SECOND_MS } from '../time.ts';
import { ListenBeforeTalk } from '../transmit/listen-before-talk.ts';
import { AisBursts, type GnssFix } from './ais-bursts.ts';
import { CLASS_M } from './class-m.ts';
import { DistressCalling } from './distress-calling.ts';

/** Times are UTC. */
export interface BeaconPlan {
  id: Mmsi;
  mode: 'closed-loop' | 'open-loop' | 'test';
  /** The ship or group that it is programmed to call. */
  destination: Mmsi;
  activatedMs: number;
  /** From 10 to 30 s: the wearer's chance to undo an accidental activation. */
  delayMs: number;
  /** It calls as RTCM 11901.1 annex A has it, not as class M. */
  rtcm?: boolean;
  /** How long after activation its AIS starts without a fix. */
  aisByMs?: number;
  fixMs: number;
  fixLostMs?: number;
  switchedOffMs?: number;
  /** It goes silent without a word, as when it is swamped. */
  failsMs?: number;
  start: LatLon;
  drift: { setDeg: number; rateKn: number };
}

export interface Transmission {
  frame: Frame;
  utcMs: number;
}

/** Without a fix, AIS starts anyway after this long, with the defaults of A.4. */
const AIS_WITHOUT_FIX_MS = MINUTE_MS;
/** 5.1.3 and 5.1.4: the wait for a free channel is this, and up to as much again. */
const WAIT_MS = { active: 50, test: 200 };
/** The scatter of a small receiver's fixes, each way. */
const FIX_SCATTER_M = 3;
const NEVER = Number.POSITIVE_INFINITY;

/** A class M man-overboard beacon, as EN 300 338-6 describes it in clause 5 and annex A. */
export class Beacon {
  readonly plan: BeaconPlan;
  private readonly random: Random;
  private readonly calling: DistressCalling | null;
  private readonly listener = new ListenBeforeTalk();
  private bursts: AisBursts | null = null;
  private waiting = false;
  private onAirUntilMs = 0;
  private lastFix: GnssFix | null = null;
  private testCallMs: number | null = null;
  private testAcknowledged = false;
  private cancelled = false;

  constructor(plan: BeaconPlan, random: Random) {
    const { id, mode, destination, activatedMs, delayMs } = plan;
    this.plan = plan;
    this.random = random;
    this.calling =
      mode === 'test'
        ? null
        : new DistressCalling(
            id,
            mode === 'closed-loop' ? destination : null,
            activatedMs + delayMs,
            random,
            plan.rtcm,
          );
  }

  /** What its lamp tells the wearer. */
  get acknowledged(): boolean {
    return this.calling?.acknowledged ?? this.testAcknowledged;
  }

  positionAt(utcMs: number): LatLon {
    const { start, drift, activatedMs } = this.plan;
    return moved(start, drift.setDeg, (drift.rateKn * METRES_PER_S_PER_KN * (utcMs - activatedMs)) / SECOND_MS);
  }

  /** `heard` is channel 70 up to `nowMs`. Gives what it sends in as long again from now. */
  step(nowMs: number, heard: ChannelReport): Transmission[] {
    const free = this.listener.hear({ ...heard, busy: heard.busy || nowMs < this.onAirUntilMs });
    if (nowMs < this.plan.activatedMs || nowMs >= (this.plan.failsMs ?? NEVER)) return [];
    this.updateFix(nowMs);
    const call = this.dueCall(nowMs);
    if (call && !this.waiting) {
      const waitMs = WAIT_MS[this.calling ? 'active' : 'test'] * (1 + this.random());
      this.listener.begin(() => waitMs);
    }
    const goes = call && this.waiting && free;
    this.waiting = call !== null && !goes;
    const sent = this.dueReports(nowMs, heard.durationMs);
    if (!goes) return sent;
    const frame = call();
    this.onAirUntilMs = nowMs + (bitsOnAir(frame).length / DSC_BIT_RATE) * SECOND_MS;
    return [...sent, { frame, utcMs: nowMs }];
  }

  hear(frame: DscFrame, nowMs: number): void {
    const call = decodeDsc(frame);
    this.calling?.hear(call, nowMs);
    const listening = this.testCallMs !== null && nowMs - this.testCallMs < CLASS_M.testListenMs;
    this.testAcknowledged ||= listening && call.call === 'test-ack' && call.to === this.plan.id && !call.damaged;
  }

  private updateFix(nowMs: number): void {
    const { fixMs, fixLostMs = NEVER, drift } = this.plan;
    if (nowMs < fixMs || (this.lastFix && nowMs - this.lastFix.utcMs < SECOND_MS)) return;
    if (nowMs >= fixLostMs) {
      this.lastFix &&= this.lastFix.lost ? this.lastFix : { ...this.lastFix, lost: true };
      return;
    }
    const position = moved(this.positionAt(nowMs), 360 * this.random(), FIX_SCATTER_M * this.random());
    this.lastFix = { position, sogKn: drift.rateKn, cogDeg: drift.setDeg, utcMs: nowMs, lost: false };
  }

  /** The call that wants the channel, as a function that sends it. */
  private dueCall(nowMs: number): (() => DscFrame) | null {
    const { calling, lastFix, plan } = this;
    if (nowMs >= (plan.switchedOffMs ?? NEVER)) {
      const frame = this.cancelled ? null : calling?.cancellation(lastFix);
      if (!frame) return null;
      return () => {
        this.cancelled = true;
        return frame;
      };
    }
    if (calling) return calling.isDue(nowMs, lastFix) ? () => calling.take(nowMs, lastFix) : null;
    if (this.testCallMs !== null || this.bursts?.nextUtcMs !== NEVER) return null;
    return () => {
      this.testCallMs = nowMs;
      return encodeDsc({ call: 'test', from: plan.id, to: plan.destination });
    };
  }

  private dueReports(nowMs: number, stepMs: number): Transmission[] {
    const { id, activatedMs, delayMs, fixMs, switchedOffMs = NEVER, aisByMs = AIS_WITHOUT_FIX_MS } = this.plan;
    const testStartMs = fixMs - activatedMs <= CLASS_M.testFixMs ? fixMs : NEVER;
    const activeStartMs = Math.max(activatedMs + delayMs, Math.min(fixMs, activatedMs + aisByMs));
    if (nowMs >= switchedOffMs || nowMs < (this.calling ? activeStartMs : testStartMs)) return [];
    this.bursts ??= new AisBursts(id, !this.calling, nowMs, this.random);
    const utcMs = this.bursts.nextUtcMs;
    return utcMs < nowMs + stepMs ? [{ frame: this.bursts.take(this.lastFix), utcMs }] : [];
  }
}
