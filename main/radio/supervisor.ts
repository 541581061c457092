import { setTimeout as sleep } from 'node:timers/promises';
import type { BandPlan } from '../../sdr/band-plans.ts';
import { RADIO_KINDS } from '../../sdr/devices/kinds.ts';
import type { RadioIdentity } from '../../sdr/devices/radio.ts';
import { steadyMs } from '../../sdr/live/air-clock.ts';
import type { SourceSink } from '../sources/source.ts';
import { RadioChild, unkeyHackrf } from './child.ts';
import type { Adjustment, FromRadio, LostSamples, Target } from './messages.ts';
import { RemoteTransmitter } from './remote-transmitter.ts';
import { plannedChannels, type RadioFacts, sourceStatusOf } from './status.ts';

/** The pauses before each new try. The last is how long a radio that is plugged in again may go unnoticed. */
const BACK_OFF_MS = [250, 1000, 2000, 4000];
/** After listening for this long, a failure is a new one and is retried at once. */
const SETTLED_MS = 10_000;
const STATUS_MS = 1000;

export interface SupervisorOwner {
  sink: SourceSink;
  target(): Target;
  storedPpm(radioKey: string): number | undefined;
  stateChanged(): void;
}

/** What is known of one process. */
interface Life {
  opened: boolean;
  canTransmit: boolean;
  listeningMs: number;
  lost: LostSamples;
  measuring: string | null;
}

function newLife(): Life {
  return { opened: false, canTransmit: false, listeningMs: Infinity, lost: { radio: 0, backlog: 0 }, measuring: null };
}

/** Keeps one radio listening, through as many processes as that takes, and keeps its settings between them. */
export class Supervisor {
  readonly facts: RadioFacts;
  private readonly owner: SupervisorOwner;
  private readonly stopping = new AbortController();
  private heartbeat: NodeJS.Timeout | undefined;
  private running: Promise<void> | undefined;
  private child: RadioChild | null = null;
  private transmitter: RemoteTransmitter | null = null;
  private life = newLife();

  constructor(facts: RadioFacts, owner: SupervisorOwner) {
    this.facts = facts;
    this.owner = owner;
  }

  start(): void {
    this.heartbeat ??= setInterval(() => this.publish(), STATUS_MS);
    this.running ??= this.run();
    this.publish();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    clearInterval(this.heartbeat);
    this.withdrawTransmitter('The station is stopping.');
    this.child?.stop();
    await this.running;
  }

  /** A process that has not opened its radio yet takes its settings from `facts` when it does. */
  adjust(adjustment: Adjustment): void {
    if (this.life.opened) this.child?.send(adjustment);
    this.publish();
  }

  /** Called again and again, so that a process that has been started afresh is told too. */
  measure(beacon: string | null): void {
    if (!this.life.opened || beacon === this.life.measuring) return;
    this.life.measuring = beacon;
    this.child?.send({ type: 'measure', beacon });
  }

  setPlan(plan: BandPlan): void {
    if (plan.name === this.facts.plan.name) return;
    this.facts.plan = plan;
    if (this.running) this.adjust({ type: 'plan', plan });
    this.offerTransmitter();
  }

  publish(): void {
    if (this.stopping.signal.aborted) return;
    this.heartbeat?.refresh();
    this.owner.sink.status(sourceStatusOf(this.facts, steadyMs()));
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    for (let failures = 0; !signal.aborted; failures++) {
      this.life = newLife();
      this.child = new RadioChild(this.owner.target(), (message) => this.take(message));
      const closedItself = await this.child.ended;
      const usbPort = this.facts.identity?.usbPort;
      if (this.life.canTransmit && !closedItself && usbPort) await unkeyHackrf(usbPort);
      if (steadyMs() - this.life.listeningMs > SETTLED_MS) failures = 0;
      await sleep(BACK_OFF_MS[Math.min(failures, BACK_OFF_MS.length - 1)], undefined, { signal }).catch(() => {});
    }
  }

  private take(message: FromRadio): void {
    const { facts, owner } = this;
    if (message.type === 'opened') this.opened(message.identity, message.canTransmit);
    else if (message.type === 'listening') this.listening();
    else if (message.type === 'failed') this.failed(message.problem);
    else if (message.type === 'sent') this.transmitter?.sent(message.deafMs);
    else if (message.type === 'not-sent') this.transmitter?.notSent(message.reason);
    else if (message.type === 'homing') owner.sink.homing?.(facts.id, message.report);
    else if (message.type === 'heard') {
      const { frame, signal, iq, measurement, startMs } = message.reception;
      const ageMs = Math.max(0, steadyMs() - startMs);
      owner.sink.heard({ frame, signal, iq, measurement, ageMs, sentences: null, source: facts.id, drill: false });
    } else if (message.type === 'channel70') {
      const report = this.transmitter?.report(message.stretch, steadyMs());
      if (report) owner.sink.channel70(facts.id, report);
    } else if (message.type === 'figures') {
      facts.figures = message.figures;
      this.countLosses(message.lostSamples);
      this.publish();
    } else if (message.type === 'recording' && message.recording.path === facts.recording?.path) {
      facts.recording = message.recording;
      if (!message.recording.active) this.publish();
    }
  }

  private opened(identity: RadioIdentity, canTransmit: boolean): void {
    const { facts } = this;
    const { kind, sampleRateHz, biasTee, amplifier, transmitGainDb } = facts.spec;
    facts.storedPpm = this.owner.storedPpm(identity.key) ?? null;
    // Another radio in the same place has another crystal.
    if (facts.ppm === undefined || (facts.identity && facts.identity.key !== identity.key)) {
      facts.ppm = facts.spec.ppm ?? facts.storedPpm ?? 0;
    }
    facts.identity = identity;
    facts.oldFirmware = kind === 'hackrf' && !canTransmit;
    this.life = { ...this.life, opened: true, canTransmit };
    const { plan, gainDb, ppm } = facts;
    const { format } = RADIO_KINDS[kind];
    this.child?.send({
      type: 'listen',
      settings: { sampleRateHz, format, plan, gainDb, ppm, biasTee, amplifier, transmitGainDb },
    });
  }

  private listening(): void {
    this.life.listeningMs = steadyMs();
    this.changeState('listening', null);
    this.offerTransmitter();
  }

  /** Only a radio that never leaves channel 70 can know that it is free. */
  private offerTransmitter(): void {
    const watches70 = plannedChannels(this.facts).some(({ channel, coverage }) => channel === '70' && coverage === 1);
    if (!watches70) this.withdrawTransmitter('It has left channel 70.');
    const able =
      watches70 && this.life.canTransmit && this.facts.state === 'listening' && !this.stopping.signal.aborted;
    if (!able || this.transmitter || !this.child) return;
    this.transmitter = new RemoteTransmitter(this.child);
    this.owner.sink.transmitter(this.facts.id, this.transmitter);
  }

  private failed(problem: string): void {
    const { facts } = this;
    this.life.opened = false;
    facts.figures = null;
    if (facts.recording?.active) {
      facts.recording = { ...facts.recording, active: false, problem: 'Recording stopped when the radio failed.' };
    }
    this.withdrawTransmitter(problem);
    this.changeState('down', problem);
  }

  private changeState(state: RadioFacts['state'], problem: string | null): void {
    this.facts.state = state;
    this.facts.problem = problem;
    this.publish();
    this.owner.stateChanged();
  }

  private withdrawTransmitter(problem: string): void {
    if (!this.transmitter) return;
    this.transmitter.lost(problem);
    this.transmitter = null;
    this.owner.sink.transmitter(this.facts.id, null);
  }

  private countLosses(lost: LostSamples): void {
    for (const cause of ['radio', 'backlog'] as const) {
      const fresh = lost[cause] - this.life.lost[cause];
      this.facts.lostSamples += fresh;
      if (fresh > 0) this.facts.lastLoss = { cause, atMs: steadyMs() };
    }
    this.life.lost = lost;
  }
}
