import { describeStation } from '../../protocol/describe.ts';
import { isStation, type Mmsi } from '../../protocol/identity.ts';
import type { AlertBoard } from '../alerts/alert-board.ts';
import type { Incident } from '../incidents/incident.ts';
import type { EntryBody, TransmissionBody } from '../log-entry.ts';
import { Refusal } from '../refusal.ts';
import type { Settings } from '../schemas/settings.ts';
import type { AnswerState } from '../schemas/state.ts';
import type { SelfTest, SelfTests } from '../self-tests.ts';
import { MINUTE_MS, SECOND_MS, secondsSince } from '../time.ts';
import { type Answer, type Answerer, answerToIncident, answerToTest } from './answers.ts';
import { TransmitControl } from './transmit-control.ts';

/** The part of a scene that answering needs. */
interface Surroundings {
  readonly nowMs: number;
  readonly tests: SelfTests;
  readonly alerts: AlertBoard;
  readonly host: {
    random(): number;
    settings(): Pick<Settings, 'mmsi' | 'groups' | 'transmit' | 'answerTests'>;
    crewName(beacon: Mmsi): string | null;
  };
  record(body: EntryBody, incident: string | null): void;
}

/** A crew tests its beacons one after another, each taking a quarter of a minute. Anything faster is a fault. */
const AUTOMATIC_PER_MINUTE = 4;
const AUTOMATIC_PER_BEACON_MS = 30 * SECOND_MS;

/** The operator's side of transmitting: asks for answers, and says where each stands. */
export class Answering {
  readonly control: TransmitControl;
  private readonly scene: Surroundings;
  private automatic: { beacon: Mmsi; steadyMs: number }[] = [];

  constructor(scene: Surroundings) {
    this.scene = scene;
    this.control = new TransmitControl({
      nowMs: () => scene.nowMs,
      random: () => scene.host.random(),
      barrier: () => this.barrier(),
      record: (body, incident) => {
        scene.record(body, incident);
        if (body.type === 'transmission') this.tellOutcome(body);
      },
    });
  }

  answerIncident(incident: Incident): void {
    const compose = () => answerToIncident(incident, this.us());
    this.control.request({
      beacon: incident.casualty,
      incident: incident.id,
      isTest: false,
      automatic: false,
      compose,
    });
  }

  answerTest(beacon: Mmsi, automatic = false): void {
    const compose = () => answerToTest(this.scene.tests.of(beacon), this.us(), this.scene.nowMs);
    this.control.request({
      beacon,
      incident: this.scene.tests.of(beacon)?.id ?? null,
      isTest: true,
      automatic,
      compose,
    });
  }

  /** Answers a test call by itself, if the user has chosen that and every interlock allows it. */
  testCalled(beacon: Mmsi): void {
    const { nowMs, host, tests } = this.scene;
    if (!host.settings().answerTests || 'refusal' in answerToTest(tests.of(beacon), this.us(), nowMs)) return;
    this.automatic = this.automatic.filter(({ steadyMs }) => nowMs - steadyMs < MINUTE_MS);
    const tooSoon = this.automatic.some(
      (sent) => sent.beacon === beacon && nowMs - sent.steadyMs < AUTOMATIC_PER_BEACON_MS,
    );
    if (tooSoon || this.automatic.length >= AUTOMATIC_PER_MINUTE) return;
    try {
      this.answerTest(beacon, true);
      this.automatic.push({ beacon, steadyMs: nowMs });
    } catch (error) {
      // The refusal is in the log, and the test's card still offers the answer.
      if (!(error instanceof Refusal)) throw error;
    }
  }

  incidentState(incident: Incident): AnswerState {
    const { casualty, ourAnswer } = incident;
    return this.state(answerToIncident(incident, this.us()), casualty, ourAnswer?.steadyMs ?? null, ourAnswer?.unheard);
  }

  testState(test: SelfTest): AnswerState {
    return this.state(answerToTest(test, this.us(), this.scene.nowMs), test.beacon, test.answeredMs);
  }

  private state(answer: Answer, beacon: Mmsi | null, sentMs: number | null, unheard = false): AnswerState {
    const done = sentMs === null ? 'none' : unheard ? 'not-heard' : 'sent';
    return {
      ...('refusal' in answer
        ? { call: null, needsArming: false, ...answer }
        : { call: answer.call, ...this.control.interlock() }),
      progress: this.control.isQueued(beacon) ? 'queued' : done,
      sentAgoS: sentMs === null ? null : secondsSince(sentMs, this.scene.nowMs),
    };
  }

  private us(): Answerer {
    const { host } = this.scene;
    return { ...host.settings(), isCrew: (beacon) => host.crewName(beacon) !== null };
  }

  private barrier(): string | null {
    const { transmit, mmsi } = this.scene.host.settings();
    if (!transmit) return 'Transmitting is off. Turn it on in Settings, or start with --transmit.';
    return mmsi !== null && isStation(mmsi) ? null : "Enter the ship's own MMSI in Settings, or start with --mmsi.";
  }

  private tellOutcome({ result, beacon, reason }: TransmissionBody): void {
    const id = `answer:${beacon}`;
    if (result === 'queued') this.scene.alerts.withdraw((alert) => alert === id);
    if (result !== 'expired' && result !== 'failed') return;
    const text = `The DSC acknowledgement to ${describeStation(beacon)} did not go out. ${reason}`;
    const alert = {
      id,
      kind: 'answer-failed',
      priority: 'warning',
      title: 'Answer not sent',
      text,
      sound: 'warning',
    } as const;
    this.scene.alerts.report(alert, this.scene.nowMs);
  }
}
