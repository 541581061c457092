import { decodeDsc } from '../../../protocol/dsc/decode.ts';
import type { AisFrame, Frame } from '../../../protocol/frame.ts';
import { isGroup } from '../../../protocol/identity.ts';
import { decodeFrame } from '../../../protocol/message.ts';
import type { Random } from '../../../protocol/random.ts';
import { Beacon, type BeaconPlan, type Transmission } from '../../beacon/beacon.ts';
import { DRILL_SHIP } from '../../drill-ship.ts';
import type { BenchSetup } from '../../schemas/bench.ts';
import { SECOND_MS } from '../../time.ts';
import { benchAnswer } from '../answer.ts';
import { Checklist } from '../checklist.ts';
import { type Evidence, newEvidence, noteListening, noteObservation, type Observation } from '../evidence.ts';
import { procedureOf } from '../procedures/catalogue.ts';
import type { Step } from '../procedures/procedure.ts';
import { Trace } from '../trace.ts';
import type { Fault } from './fault.ts';

/** What the bench makes of a frame that is sent at some time. Null if it is not received. */
export type Hearing = (frame: Frame, atS: number) => Observation | null;

const STEP_MS = 20;
const FREE_CHANNEL = { durationMs: STEP_MS, busy: false, afterGap: false };
/** The `active` procedure has no end of its own. This is long enough for every one of its checks but the slow repeat. */
const ACTIVE_FOR_S = 25 * 60;

/** For a bench without a radio: every frame arrives, on time and unmeasured. */
export const perfectHearing: Hearing = (frame, atS) => ({
  atS,
  withinS: 0.001,
  frame,
  snrDb: null,
  source: 'simulator',
  measurement: null,
});

/** One activation of the simulated beacon, on simulated time, with an operator who follows the checklist. */
export class Rehearsal {
  readonly evidence: Evidence;
  readonly checklist: Checklist;
  private readonly plan: BeaconPlan;
  private readonly beacon: Beacon;
  private readonly fault: Partial<Fault>;
  private readonly hearing: Hearing;
  private readonly counts = { ais: 0, dsc: 0, acksSent: 0, acksTaken: 0 };
  private lastReport: AisFrame | null = null;
  private onTheWay: Transmission[] = [];

  /** The run begins one second before the plan's activation. */
  constructor(setup: BenchSetup, plan: BeaconPlan, fault: Partial<Fault>, hearing: Hearing, random: Random) {
    this.plan = { ...plan, ...fault.plan?.(plan) };
    this.beacon = new Beacon(this.plan, random);
    this.fault = fault;
    this.hearing = hearing;
    this.evidence = newEvidence(this.plan.id, setup, plan.activatedMs - SECOND_MS);
    this.checklist = new Checklist(procedureOf(setup).steps, this.evidence);
  }

  run(): void {
    const { evidence, checklist } = this;
    const mostS = 60 * procedureOf(evidence.setup).minutes;
    while (checklist.current && evidence.nowS < mostS) {
      for (let ms = 0; ms < SECOND_MS; ms += STEP_MS) this.step(this.nowMs + ms);
      evidence.nowS++;
      for (const channel of ['70', 'A', 'B'] as const) noteListening(evidence, channel, [0, evidence.nowS]);
      checklist.advance();
      if (checklist.current) this.operate(checklist.current);
    }
  }

  private get nowMs(): number {
    return this.plan.activatedMs + (this.evidence.nowS - 1) * SECOND_MS;
  }

  private step(nowMs: number): void {
    const { beacon, counts, plan } = this;
    for (const sent of beacon.step(nowMs, FREE_CHANNEL)) {
      const sinceS = (nowMs - plan.activatedMs) / SECOND_MS;
      const circumstances = {
        sinceS,
        count: counts[sent.frame.kind]++,
        acknowledged: beacon.acknowledged,
        lastReport: this.lastReport,
      };
      const altered = this.fault.alter ? this.fault.alter(sent, circumstances) : sent;
      if (sent.frame.kind === 'ais' && 'navStatus' in (decodeFrame(sent.frame) ?? {})) this.lastReport = sent.frame;
      if (altered) this.onTheWay.push(altered);
    }
    if (this.onTheWay.length === 0) return;
    for (const { frame, utcMs } of this.onTheWay.filter(({ utcMs }) => utcMs <= nowMs)) {
      const observation = this.hearing(frame, 1 + (utcMs - plan.activatedMs) / SECOND_MS);
      if (observation) noteObservation(this.evidence, observation);
    }
    this.onTheWay = this.onTheWay.filter(({ utcMs }) => utcMs > nowMs);
  }

  private operate({ id, kind, sends }: Step): void {
    const { checklist, plan, fault, evidence, counts } = this;
    if (kind === 'do') {
      if (id === 'switch-off' && evidence.setup.procedure === 'active' && evidence.nowS < ACTIVE_FOR_S) return;
      if (id === 'screen-gnss') plan.fixLostMs = this.nowMs;
      if (id === 'switch-off' && !fault.staysOn) plan.switchedOffMs = this.nowMs;
      checklist.reply(id, true);
    } else if (kind === 'confirm') {
      const lit = !id.endsWith('-ack') || this.beacon.acknowledged || fault.misses !== undefined;
      checklist.reply(id, lit && fault.dark !== id);
    } else if (kind === 'count') {
      checklist.reply(id, counts.acksTaken);
    } else if (sends) {
      this.answer(id, sends.what);
    }
  }

  private answer(step: string, what: 'test-ack' | 'distress-ack'): void {
    const { evidence, counts, plan } = this;
    const mmsi = isGroup(plan.destination) ? DRILL_SHIP.mmsi : plan.destination;
    const answer = benchAnswer(new Trace(evidence), what, { mmsi, groups: [plan.destination], isCrew: () => true });
    const observation = 'frame' in answer && perfectHearing(answer.frame, evidence.nowS);
    if (!observation) {
      this.checklist.reply(step, null);
      return;
    }
    noteObservation(evidence, observation);
    if (this.fault.misses?.(counts.acksSent++)) return;
    this.beacon.hear(answer.frame, this.nowMs);
    if (decodeDsc(answer.frame).to === plan.id) counts.acksTaken++;
  }
}
