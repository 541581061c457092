import type { Reception } from '../../protocol/frame.ts';
import type { HomingReport } from '../../protocol/homing/homer.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import { decodeFrame, type Message } from '../../protocol/message.ts';
import { type BandPlan, channelsAt } from '../band-plans.ts';
import { BandReceiver } from '../band-receiver.ts';
import { MeasuringTap } from '../measurements/tap.ts';
import { crystalRatio, type IqStream } from '../samples.ts';
import type { LiveBlock } from './feed.ts';
import { type Figures, Gauges } from './gauges.ts';
import { HopSchedule } from './hop-schedule.ts';

/** Fine enough for the 50 ms steps of listen-before-talk. */
const REPORT_MS = 20;
const FIGURES_S = 1;

/** `offsetS` counts samples at the nominal rate, and `startMs` is the same moment on the steady clock. */
export type LiveReception = Reception & { startMs: number };

export interface Channel70Stretch {
  durationMs: number;
  busy: boolean;
  afterGap: boolean;
  /** On the steady clock. */
  endMs: number;
}

export interface BlockResult {
  byteCount: number;
  receptions: LiveReception[];
  homing: HomingReport[];
  channel70: Channel70Stretch | null;
  /** Where the radio should now be tuned. */
  centreHz: number;
  figures: Figures | null;
}

/** All that is done with a live radio's samples: demodulate, measure, and decide where to listen next. */
export class Listener {
  readonly gauges: Gauges;
  private stream: IqStream;
  private plan: BandPlan;
  private receiver: BandReceiver;
  private measuring: { beacon: Mmsi; tap: MeasuringTap } | null = null;
  private schedule = new HopSchedule();
  /** What a replaced receiver still held. */
  private carried: Reception[] = [];
  private stretch: Channel70Stretch | null = null;
  private nextChannel70Sample = -1;
  private figuresDueS = FIGURES_S;

  constructor(stream: IqStream, plan: BandPlan) {
    this.stream = stream;
    this.plan = plan;
    this.receiver = new BandReceiver(stream);
    this.gauges = new Gauges(stream);
  }

  setPlan(plan: BandPlan): void {
    this.plan = plan;
    this.schedule = new HopSchedule();
  }

  setPpm(ppm: number): void {
    if (ppm === this.stream.ppm) return;
    // All that was heard under the old figure must be timed by it.
    const last = this.receiver.flush();
    this.carried.push(...this.accept(this.measuring?.tap.flush(last) ?? last));
    this.stream = { ...this.stream, ppm };
    this.receiver = new BandReceiver(this.stream);
    this.measure(this.measuring?.beacon ?? null);
    this.gauges.receiverReplaced();
    this.nextChannel70Sample = -1;
  }

  /** Has the signal of one beacon's transmissions measured, or with null of none. */
  measure(beacon: Mmsi | null): void {
    this.carried.push(...this.accept(this.measuring?.tap.flush() ?? []));
    const wanted = (message: Message) =>
      message.from === beacon ||
      (message.kind === 'dsc' && message.call === 'distress-relay' && message.casualty === beacon);
    this.measuring = beacon === null ? null : { beacon, tap: new MeasuringTap(this.stream, wanted) };
  }

  push(block: LiveBlock): BlockResult {
    const count = block.bytes.length / 2;
    const durationS = count / this.stream.sampleRateHz;
    const endS = (block.firstSample + count) / this.stream.sampleRateHz;
    const fresh = this.receiver.push(block);
    const receptions = [...this.carried.splice(0), ...this.accept(this.measuring?.tap.push(block, fresh) ?? fresh)];
    const activity = this.receiver.takeChannel70Activity();
    const homing = this.receiver.takeHoming();
    for (const report of homing) this.gauges.homing(report);
    this.gauges.samples(block);

    const { restHz, visitHz } = this.plan;
    const messages = receptions.flatMap(({ frame }) => decodeFrame(frame) ?? []);
    const band = block.centreHz === visitHz ? 'visit' : 'rest';
    const visiting =
      visitHz !== null && this.schedule.advance({ band, durationS, endS, messages, ...activity }) === 'visit';
    return {
      byteCount: block.bytes.length,
      receptions: receptions.map((heard) => ({ ...heard, startMs: block.endMs - 1000 * (endS - heard.offsetS) })),
      homing,
      channel70: this.reportChannel70(block, durationS, activity.busy || activity.inCall),
      centreHz: visiting ? visitHz : restHz,
      figures: endS < this.figuresDueS ? null : this.figures(endS),
    };
  }

  /** Puts the receiver's true times on the stream's nominal rate, from which they would drift, and counts the messages. */
  private accept(receptions: Reception[]): Reception[] {
    const { ppm } = this.stream;
    const nominal = receptions.map((heard) => ({ ...heard, offsetS: heard.offsetS * crystalRatio(ppm) }));
    for (const heard of nominal) this.gauges.heard(heard, decodeFrame(heard.frame), ppm);
    return nominal;
  }

  private reportChannel70(block: LiveBlock, durationS: number, busy: boolean): Channel70Stretch | null {
    if (!channelsAt(block.centreHz, this.stream.sampleRateHz).includes('70')) return null;
    const afterGap = block.firstSample !== this.nextChannel70Sample;
    this.nextChannel70Sample = block.firstSample + block.bytes.length / 2;
    const before = (!afterGap && this.stretch) || { durationMs: 0, busy: false, afterGap };
    const durationMs = before.durationMs + 1000 * durationS;
    const stretch = { durationMs, busy: before.busy || busy, afterGap: before.afterGap, endMs: block.endMs };
    this.stretch = durationMs < REPORT_MS ? stretch : null;
    return this.stretch ? null : stretch;
  }

  private figures(nowS: number): Figures {
    this.figuresDueS = nowS + FIGURES_S;
    return this.gauges.figures(this.receiver.status(), [this.plan.restHz, this.plan.visitHz], nowS);
  }
}
