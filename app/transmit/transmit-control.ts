import type { DscFrame } from '../../protocol/frame.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import type { Random } from '../../protocol/random.ts';
import type { EntryBody, TransmissionBody } from '../log-entry.ts';
import type { ChannelReport, Transmitter } from '../ports.ts';
import { Refusal, reasonOf } from '../refusal.ts';
import type { TransmitterState } from '../schemas/state.ts';
import { MINUTE_MS, SECOND_MS, secondsUntil } from '../time.ts';
import type { Answer } from './answers.ts';
import { ListenBeforeTalk } from './listen-before-talk.ts';

export interface AnswerRequest {
  beacon: Mmsi | null;
  /** The incident or the test that it is logged with. */
  incident: string | null;
  isTest: boolean;
  automatic: boolean;
  /** Asked when the answer is queued, and again at the last moment, since what may be sent can change while it waits. */
  compose(): Answer;
}

export interface TransmitHost {
  nowMs(): number;
  random: Random;
  /** Why the transmitter may not be armed, or null. */
  barrier(): string | null;
  record(body: EntryBody, incident: string | null): void;
}

interface Queued extends AnswerRequest {
  id: string;
  frame: DscFrame;
  expiresMs: number;
  sending: boolean;
}

const ARMED_MS = 15 * MINUTE_MS;
const QUEUED_MS = 30 * SECOND_MS;
/** ITU-R M.493, annex 4, 3.1.8: one step for a distress acknowledgement, four for a test, and up to one more at random. */
const WAIT_STEP_MS = 50;
const NOT_ARMED = 'The transmitter is not armed.';
const NO_TRANSMITTER = "No radio that can transmit is attached. Acknowledge the call on the ship's VHF set instead.";

/** The only way to a transmitter. Every interlock is checked when an answer is queued, and again before it is keyed. */
export class TransmitControl {
  private readonly host: TransmitHost;
  private readonly transmitters = new Map<string, Transmitter>();
  private listener = new ListenBeforeTalk();
  private queue: Queued[] = [];
  private prepared: DscFrame | null = null;
  private armedUntilMs: number | null = null;
  private serial = 0;

  constructor(host: TransmitHost) {
    this.host = host;
  }

  /** Of several transmitters, the one attached first is used. */
  attach(source: string, transmitter: Transmitter | null): void {
    const before = this.radio();
    if (transmitter) this.transmitters.set(source, transmitter);
    else this.transmitters.delete(source);
    if (this.radio()?.transmitter === before?.transmitter) return;
    this.listener = new ListenBeforeTalk();
    this.prepared = null;
    this.review();
  }

  arm(): void {
    const barrier = this.host.barrier();
    if (barrier) throw new Refusal(barrier);
    this.host.record({ type: 'transmitter', change: 'armed' }, null);
    this.armedUntilMs = this.host.nowMs() + ARMED_MS;
  }

  disarm(change: 'disarmed' | 'lapsed' = 'disarmed'): void {
    if (this.armedUntilMs === null) return;
    this.armedUntilMs = null;
    this.host.record({ type: 'transmitter', change }, null);
    this.review();
  }

  /** Why nothing can be sent now, or null. `needsArming` if that is all. */
  interlock(): { refusal: string | null; needsArming: boolean } {
    const other = (this.radio() ? null : NO_TRANSMITTER) ?? this.host.barrier();
    const armed = this.armedUntilMs !== null && this.host.nowMs() < this.armedUntilMs;
    return { refusal: other ?? (armed ? null : NOT_ARMED), needsArming: other === null && !armed };
  }

  isQueued(beacon: Mmsi | null): boolean {
    return this.queue.some((queued) => queued.beacon === beacon);
  }

  /** Gives the queued answer's id. */
  request(request: AnswerRequest): string {
    const answer = request.compose();
    const frame = 'frame' in answer ? answer.frame : null;
    const waiting = this.isQueued(request.beacon) ? 'An answer to this beacon is already waiting.' : null;
    const refusal = 'refusal' in answer ? answer.refusal : (this.interlock().refusal ?? waiting);
    if (refusal !== null || frame === null) {
      this.log({ ...request, frame }, 'refused', { reason: refusal ?? undefined });
      throw new Refusal(refusal ?? undefined);
    }
    const id = `${request.incident ?? request.beacon}#${++this.serial}`;
    const queued = { ...request, id, frame, expiresMs: this.host.nowMs() + QUEUED_MS, sending: false };
    this.log(queued, 'queued');
    this.queue.push(queued);
    this.review();
    return id;
  }

  /** False if no such answer is queued. */
  withdraw(id: string): boolean {
    const queued = this.queue.find((candidate) => candidate.id === id);
    if (queued?.sending) throw new Refusal('It is already on the air.');
    if (queued) this.finish(queued, 'withdrawn');
    this.review();
    return queued !== undefined;
  }

  hear(source: string, report: ChannelReport): void {
    const radio = this.radio();
    if (radio?.source !== source || !this.listener.hear(report)) return;
    const due = this.prepared;
    this.review();
    const [queued] = this.queue;
    if (due === null || due !== this.prepared) return;
    queued.sending = true;
    this.listener.end();
    this.log(queued, 'keyed');
    radio.transmitter
      .key()
      .then(
        ({ deafMs }) => this.finish(queued, 'sent', { deafMs }),
        (error) => this.finish(queued, 'failed', { reason: reasonOf(error) }),
      )
      .then(() => this.review());
  }

  /** Lets arming lapse, drops the answers that may not go any more, and makes the first of the others ready. */
  review(): void {
    const nowMs = this.host.nowMs();
    if (this.armedUntilMs !== null && nowMs >= this.armedUntilMs) this.disarm('lapsed');
    if (this.host.barrier() !== null) this.disarm();
    for (const queued of this.queue.filter(({ sending }) => !sending)) {
      const answer = queued.compose();
      const reason = 'refusal' in answer ? answer.refusal : this.interlock().refusal;
      if (reason !== null) this.finish(queued, 'failed', { reason });
      else if (nowMs >= queued.expiresMs)
        this.finish(queued, 'expired', { reason: 'Channel 70 was busy, or not heard, for 30 seconds.' });
      else if ('frame' in answer && JSON.stringify(answer.frame) !== JSON.stringify(queued.frame))
        queued.frame = answer.frame;
    }
    this.prepareFirst();
  }

  view(): TransmitterState {
    const nowMs = this.host.nowMs();
    const armedForS = secondsUntil(this.armedUntilMs ?? nowMs, nowMs) || null;
    const queue = this.queue.map(({ id, beacon, sending, expiresMs }) => ({
      id,
      beacon: beacon as Mmsi,
      state: sending ? ('sending' as const) : ('waiting' as const),
      expiresInS: secondsUntil(expiresMs, nowMs),
    }));
    return { available: this.radio() !== null, refusal: this.host.barrier(), armedForS, queue };
  }

  private prepareFirst(): void {
    const first = this.queue.at(0);
    const frame = first?.frame ?? null;
    if (first?.sending || frame === this.prepared) return;
    this.prepared = frame;
    if (first) {
      this.radio()?.transmitter.prepare(first.frame);
      const steps = first.isTest ? 4 : 1;
      this.listener.begin(() => (steps + this.host.random()) * WAIT_STEP_MS);
    } else {
      this.radio()?.transmitter.discard();
      this.listener.end();
    }
  }

  private radio(): { source: string; transmitter: Transmitter } | null {
    const [first] = this.transmitters;
    return first ? { source: first[0], transmitter: first[1] } : null;
  }

  private finish(queued: Queued, result: TransmissionBody['result'], details: Partial<TransmissionBody> = {}): void {
    this.queue = this.queue.filter((other) => other !== queued);
    this.log(queued, result, details);
  }

  private log(
    { beacon, frame, automatic, incident }: AnswerRequest & { frame: DscFrame | null },
    result: TransmissionBody['result'],
    details: Partial<TransmissionBody> = {},
  ): void {
    this.host.record({ type: 'transmission', result, beacon, frame, automatic, ...details }, incident);
  }
}
