import { isFromTag } from '../protocol/amrd/tag-message.ts';
import type { DscSymbol } from '../protocol/frame.ts';
import { beaconKind } from '../protocol/identity.ts';
import { decodeFrame, type Message } from '../protocol/message.ts';
import {
  DAMAGED_ALERT_ID,
  damagedAlert,
  noticeAlert,
  testAlert,
  testAlertPrefix,
  unconfirmedAlert,
  unconfirmedAlertId,
} from './alerts/message-alerts.ts';
import { newIncidentId } from './incidents/incident-id.ts';
import { Witnesses } from './incidents/witnesses.ts';
import type { Entry, MessageBody } from './log-entry.ts';
import { type Meaning, meaningOf, type Subject } from './meaning.ts';
import type { Heard } from './ports.ts';
import type { Scene } from './scene.ts';
import { SECOND_MS } from './time.ts';

type MessageEntry = Entry<MessageBody>;

/** A ship's alert is five calls in 2.3 s, of which some may come through whole and some not. */
const SAME_ALERT_MS = 5 * SECOND_MS;

/** Takes each message into a scene: to an incident, a test, an alert, or only the traffic. */
export class Intake {
  private readonly scene: Scene;
  private readonly witnesses = new Witnesses();
  private lastWholeCall: MessageEntry | null = null;
  private lastDamagedCall: MessageEntry | null = null;

  constructor(scene: Scene) {
    this.scene = scene;
  }

  /** Gives the message's log entry. All but a routine one has been committed. */
  take(message: Message, { frame, signal, sentences, source, ageMs }: Heard, rehearsed = false): MessageEntry {
    const { scene } = this;
    const now = scene.host.now();
    const settings = scene.host.settings();
    const meaning = meaningOf(message, settings, rehearsed);
    const stamp = { utcMs: now.utcMs - ageMs, steadyMs: now.steadyMs - ageMs, drill: scene.drill, incident: null };
    const routine: MessageEntry = { ...stamp, type: 'message', role: 'routine', frame, signal, sentences, source };
    if (message.kind === 'ais' && !beaconKind(message.from) && !isFromTag(message, frame) && !isRepaired(routine))
      scene.traffic.hear(message, now.steadyMs);
    if (meaning.is === 'routine') return routine;

    const entry: MessageEntry = {
      ...routine,
      role: 'notice',
      ownMmsi: settings.mmsi,
      own: scene.ownFix(),
      ...(rehearsed && { rehearsed }),
    };
    if (message.kind === 'dsc' && message.damaged && isSameAlert(entry, this.lastWholeCall)) return routine;
    if ('subject' in meaning) return this.takeCasualty(message, meaning, entry) ?? routine;
    if (isRepaired(entry)) return routine;
    scene.commit(entry);
    if (meaning.is === 'notice') {
      scene.alerts.report(noticeAlert(message, meaning.sound), now.steadyMs);
    } else {
      this.lastDamagedCall = entry;
      scene.alerts.report(damagedAlert(message), now.steadyMs);
    }
    return entry;
  }

  /** Takes up an entry from before a restart, so that an unconfirmed message can still be confirmed. */
  recall(entry: Entry): void {
    if (entry.type === 'opened') this.witnesses.forget(entry.key);
    if (entry.type !== 'message' || entry.role !== 'notice' || !isRepaired(entry)) return;
    this.witnesses.note(decodeFrame(entry.frame)?.from ?? '', { entry, unconfirmed: true });
  }

  forgetOld(): void {
    this.witnesses.forgetOld(this.scene.nowMs);
  }

  /** Null if the message comes to nothing. */
  private takeCasualty(
    message: Message,
    meaning: Meaning & { subject: Subject },
    entry: MessageEntry,
  ): MessageEntry | null {
    const { scene, witnesses } = this;
    const { subject } = meaning;
    const filing = scene.incidents.file(message, meaning, entry);
    if (meaning.is === 'test')
      return filing.incident ? this.addTo(filing.incident.id, entry) : this.takeTest(subject, entry);

    const witness = witnesses.separateFrom(subject.key, entry);
    const unconfirmed = filing.alarms && isRepaired(entry) && !witness;
    // What a beacon sent before it was switched off, or its incident closed, is no witness to a new emergency.
    if (filing.alarms || !filing.incident) witnesses.note(subject.key, { entry, unconfirmed });
    else witnesses.forget(subject.key);
    if (unconfirmed) {
      scene.commit(entry);
      scene.alerts.report(unconfirmedAlert(subject.key, message), scene.nowMs);
      return entry;
    }

    const confirmed = witness?.unconfirmed ? [witness.entry] : [];
    const opens = filing.incident === null && (filing.alarms || confirmed.length > 0);
    const id = opens ? this.open(subject, [...confirmed, entry]) : filing.incident?.id;
    if (id === undefined) return null;
    if (opens || filing.alarms) {
      witnesses.forget(subject.key);
      scene.alerts.withdraw(
        (alert) => alert === unconfirmedAlertId(subject.key) || alert.startsWith(testAlertPrefix(subject.key)),
      );
    }
    if (message.kind === 'dsc' && !message.damaged) this.noteWholeCall(entry);
    return opens ? { ...entry, role: 'incident', incident: id } : this.addTo(id, entry);
  }

  private open(subject: Subject, messages: MessageEntry[]): string {
    const { utcMs, steadyMs, drill, own = null } = messages[0];
    const incident = newIncidentId(utcMs, this.scene.host.random);
    this.scene.commit(
      {
        utcMs,
        steadyMs,
        drill,
        incident,
        type: 'opened',
        ...subject,
        own,
        name: this.scene.nameOf(subject.casualty),
        delayMs: this.scene.nowMs - steadyMs,
      },
      ...messages.map((entry): Entry => ({ ...entry, role: 'incident', incident })),
    );
    return incident;
  }

  private addTo(incident: string, entry: MessageEntry): MessageEntry {
    const filed: MessageEntry = { ...entry, role: 'incident', incident };
    this.scene.commit(filed);
    return filed;
  }

  private takeTest({ key: beacon }: Subject, entry: MessageEntry): MessageEntry | null {
    const { scene } = this;
    const running = scene.tests.running(beacon, entry.steadyMs);
    if (isRepaired(entry) && !running) return null;
    const { utcMs, steadyMs, drill } = entry;
    const incident = running?.id ?? newIncidentId(utcMs, scene.host.random);
    const filed: MessageEntry = { ...entry, role: 'test', incident };
    const began: Entry = {
      utcMs,
      steadyMs,
      drill,
      incident,
      type: 'test-began',
      beacon,
      name: scene.host.crewName(beacon),
    };
    scene.commit(...(running ? [] : [began]), filed);
    const test = scene.tests.of(beacon);
    if (test && !running) {
      scene.alerts.withdraw((alert) => alert.startsWith(testAlertPrefix(beacon)));
      scene.alerts.report(testAlert(test, scene.host.crewName(beacon)), scene.nowMs);
    }
    if (entry.frame.kind === 'dsc') scene.answering.testCalled(beacon);
    return filed;
  }

  private noteWholeCall(entry: MessageEntry): void {
    this.lastWholeCall = entry;
    if (isSameAlert(this.lastDamagedCall, entry)) this.scene.alerts.withdraw((alert) => alert === DAMAGED_ALERT_ID);
  }
}

function isRepaired({ frame }: MessageEntry): boolean {
  return frame.kind === 'ais' && frame.repaired;
}

/** Whether a damaged call is another copy of a whole one: close in time, and alike wherever it can be read. */
function isSameAlert(damaged: MessageEntry | null, whole: MessageEntry | null): boolean {
  if (damaged?.frame.kind !== 'dsc' || whole?.frame.kind !== 'dsc') return false;
  const { symbols } = whole.frame;
  const differs = (symbol: DscSymbol, i: number) => symbol !== null && symbol !== symbols[i];
  // One wrong symbol is what made the ECC fail. If the ECC itself is lost, that symbol may be another beacon's number.
  const allowed = typeof damaged.frame.symbols[symbols.length - 1] === 'number' ? 1 : 0;
  return (
    Math.abs(damaged.steadyMs - whole.steadyMs) < SAME_ALERT_MS &&
    damaged.frame.symbols.filter(differs).length <= allowed
  );
}
