import type { AisMessage } from '../../protocol/ais/decode.ts';
import type { DscCall } from '../../protocol/dsc/call.ts';
import type { Channel } from '../../protocol/frame.ts';
import type { Estimate } from '../../protocol/measurement.ts';
import { decodeFrame, type Message } from '../../protocol/message.ts';
import { SLOT_MS } from '../beacon/ais-bursts.ts';
import type { BenchSetup } from '../schemas/bench.ts';
import { SECOND_MS } from '../time.ts';
import { acknowledgedBy, senderOf } from './concern.ts';
import type { Evidence, Observation } from './evidence.ts';

export interface Seen<M extends Message = Message> extends Observation {
  message: M;
  /** It was repaired or damaged, so that what is wrong with it may be the receiver's doing. */
  doubtful: boolean;
}
export type SeenCall = Seen<DscCall>;
export type SeenAis = Seen<AisMessage>;
export type Burst = SeenAis[];
export type Moment = Pick<Observation, 'atS' | 'withinS'>;

export const AIS_CHANNELS: readonly Channel[] = ['A', 'B'];
export const SLOT_S = SLOT_MS / SECOND_MS;
export const BURST_MESSAGES = 8;
/** A burst takes 14 s and the next begins at least 40 s later, so this tells them apart even with messages lost. */
const BURST_GAP_S = 20;
/** A person pressing a button while working a beacon. */
const OPERATOR_WITHIN_S = 1;
/** Some 8 dB above the level at which the demodulators begin to miss messages. */
const STRONG_DB = 18;

/** An hour's run is read every second, so each message is decoded only once. */
const decoded = new WeakMap<Observation, Seen | null>();

function read(observation: Observation): Seen | null {
  if (!decoded.has(observation)) {
    const { frame } = observation;
    const message = decodeFrame(frame);
    decoded.set(
      observation,
      message && { ...observation, message, doubtful: frame.kind === 'ais' ? frame.repaired : !frame.eccOk },
    );
  }
  return decoded.get(observation) ?? null;
}

function timeoutIn({ message }: SeenAis): number | undefined {
  const state = message.form === 'position-report' ? message.communication : null;
  return state?.access === 'sotdma' ? state.slotTimeout : undefined;
}

/** Without times, a burst ends when it is full or when the time-out counts down. */
function endsBefore(burst: Burst, next: SeenAis, timed: boolean): boolean {
  if (timed) return next.atS - burst[burst.length - 1].atS > BURST_GAP_S;
  const timeout = burst.map(timeoutIn).findLast((one) => one !== undefined);
  return burst.length === BURST_MESSAGES || (timeout !== undefined && timeoutIn(next) === (timeout + 7) % 8);
}

/** The evidence as the checks read it. */
export class Trace {
  readonly evidence: Evidence;
  readonly setup: BenchSetup;
  readonly nowS: number;
  /** Everything that the beacon sent. */
  readonly sent: Seen[];
  readonly ais: SeenAis[];
  /** False for a log without time stamps, which gives only the order of its messages. */
  readonly timed: boolean;
  readonly bursts: Burst[] = [];
  /** Its DSC calls other than self-cancels. */
  readonly calls: SeenCall[];
  readonly cancels: SeenCall[];
  readonly acknowledgements: Seen[];

  constructor(evidence: Evidence) {
    const { beacon, setup, observations } = evidence;
    this.evidence = evidence;
    this.setup = setup;
    this.nowS = evidence.nowS;
    const seen = beacon === null ? [] : observations.map(read).filter((one) => one !== null);
    this.sent = seen.filter(({ message }) => senderOf(message, setup.destination) === beacon);
    this.acknowledgements = seen.filter((one) => acknowledgedBy(one.message) === beacon && !this.sent.includes(one));
    this.ais = this.sent.filter((one): one is SeenAis => one.message.kind === 'ais');
    const asHeard = this.sent.filter((one): one is SeenCall => one.message.kind === 'dsc');
    // Noise does not spoil the check character of every strong call, so the beacon must have sent them that way.
    const sentDamaged = asHeard.every(({ doubtful, snrDb }) => doubtful && (snrDb ?? 0) >= STRONG_DB);
    const dsc = sentDamaged ? asHeard.map((call) => ({ ...call, doubtful: false })) : asHeard;
    this.calls = dsc.filter(({ message }) => message.call !== 'distress-cancel');
    this.cancels = dsc.filter(({ message }) => message.call === 'distress-cancel');
    this.timed = this.ais.every(({ withinS }) => withinS < BURST_GAP_S);
    for (const one of this.ais) {
      const burst = this.bursts.at(-1);
      if (!burst || endsBefore(burst, one, this.timed)) this.bursts.push([one]);
      else burst.push(one);
    }
  }

  /** When the operator did what a step asked. */
  moment(step: string): Moment | null {
    const reply = this.evidence.replies[step];
    return reply?.value === true ? { atS: reply.atS, withinS: OPERATOR_WITHIN_S } : null;
  }

  /** Until when the beacon was meant to be sending. */
  get onUntilS(): number {
    const offS = (this.moment('switch-off')?.atS ?? Number.POSITIVE_INFINITY) - OPERATOR_WITHIN_S;
    return Math.min(this.nowS, offS, this.cancels[0]?.atS ?? Number.POSITIVE_INFINITY);
  }

  listenedTo(channels: readonly Channel[]): boolean {
    return channels.some((channel) => (this.evidence.listening[channel]?.length ?? 0) > 0);
  }

  listenedThroughout(channel: Channel, fromS: number, toS: number): boolean {
    return this.evidence.listening[channel]?.some(([start, end]) => start <= fromS && end >= toS) ?? false;
  }

  /** Whether a silence is the beacon's: the channels were heard throughout, and its signal is not marginal. */
  wouldHaveHeard(channels: readonly Channel[], fromS: number, toS: number): boolean {
    const alike = channels.includes('70') ? this.calls : this.ais;
    const weak = alike.filter(({ snrDb }) => snrDb !== null && snrDb < STRONG_DB);
    return channels.every((channel) => this.listenedThroughout(channel, fromS, toS)) && 2 * weak.length <= alike.length;
  }
}

export function secondsBetween(first: Moment, second: Moment): Estimate {
  return { value: second.atS - first.atS, uncertainty: first.withinS + second.withinS };
}

/** By the radio's own sample clock where both were measured on it. Null where that is too rough to count slots by. */
export function preciseSecondsBetween(trace: Trace, first: SeenAis, second: SeenAis): Estimate | null {
  // Across a break, as when the radio transmits, its samples are counted only by guess.
  const unbroken = AIS_CHANNELS.some((channel) => trace.listenedThroughout(channel, first.atS, second.atS));
  if (trace.listenedTo(AIS_CHANNELS) && !unbroken) return null;
  const [from, to] = [first, second].map(({ measurement }) => measurement?.kind === 'ais' && measurement.slotStartS);
  const rough = secondsBetween(first, second);
  const fine = from && to && { value: to.value - from.value, uncertainty: from.uncertainty + to.uncertainty };
  // Two radios have two clocks, and one that was opened again counts afresh.
  if (fine && first.source === second.source && Math.abs(fine.value - rough.value) <= rough.uncertainty + SLOT_S)
    return fine;
  return rough.uncertainty < SLOT_S / 4 ? rough : null;
}

export function slotsBetween(trace: Trace, first: SeenAis, second: SeenAis): number | null {
  const between = preciseSecondsBetween(trace, first, second);
  return between && Math.round(between.value / SLOT_S);
}

export function pairs<T>(items: readonly T[]): [T, T][] {
  return items.slice(1).map((item, i) => [items[i], item]);
}
