import type { Message } from '../../protocol/message.ts';
import type { Entry, MessageBody } from '../log-entry.ts';
import { isFirstHand, type Meaning, type Subject } from '../meaning.ts';
import { isPlausibleMove } from './best-fix.ts';
import { isNewEmergency, REPEATED_RELAY_MS } from './closing.ts';
import { applyEntry, type Incident, openIncident, revives } from './incident.ts';

/** A closed incident is remembered for as long as anything could still count as a repeat of it. */
export const REMEMBER_CLOSED_MS = REPEATED_RELAY_MS;

/** What a message about a casualty does to the incidents. `alarms` is whether it opens one, or makes one active again. */
export interface Filing {
  /** The incident that it belongs to. Null, with `alarms`, asks for a new one. */
  incident: Incident | null;
  alarms: boolean;
}

/** The open incidents and the lately closed ones, at most one for each casualty. */
export class IncidentBook {
  private readonly byKey = new Map<string, Incident>();
  private readonly byId = new Map<string, Incident>();

  all(): Incident[] {
    return [...this.byKey.values()];
  }

  withId(id: string): Incident | undefined {
    return this.byId.get(id);
  }

  withKey(key: string): Incident | undefined {
    return this.byKey.get(key);
  }

  apply(entry: Entry): void {
    if (entry.type === 'drill-ended') {
      this.byKey.clear();
      this.byId.clear();
    }
    if (entry.type === 'opened') {
      const incident = openIncident(entry);
      this.byId.delete(this.byKey.get(incident.key)?.id ?? '');
      this.byKey.set(incident.key, incident);
      this.byId.set(incident.id, incident);
      return;
    }
    const incident = this.byId.get(entry.incident ?? '');
    if (incident) applyEntry(incident, entry);
  }

  file(message: Message, meaning: Meaning & { subject: Subject }, entry: Entry<MessageBody>): Filing {
    const incident = this.byKey.get(meaning.subject.key) ?? this.acknowledgedIn(message, meaning) ?? null;
    if (incident === null) return { incident, alarms: meaning.is === 'distress' || meaning.is === 'acknowledgement' };
    if (meaning.is === 'test' && incident.status !== 'active') return { incident: null, alarms: false };

    const { steadyMs, frame } = entry;
    const firstHand = isFirstHand(message, entry.ownMmsi ?? null);
    const distress = meaning.is === 'distress';
    if (incident.closing) {
      const heard = { message, firstHand, own: entry.own ?? null, steadyMs };
      const alarms = distress && isNewEmergency(incident, incident.closing, heard);
      return { incident: alarms ? null : incident, alarms };
    }
    const repaired = frame.kind === 'ais' && frame.repaired;
    const astray =
      repaired &&
      incident.fix?.doubtful === false &&
      message.position &&
      !isPlausibleMove(incident.fix, message.position, steadyMs);
    const alarms = distress && revives(incident, message, firstHand, steadyMs);
    return { incident: astray && !alarms ? null : incident, alarms };
  }

  forgetOld(nowMs: number): void {
    for (const { id, key, closing, lastHeardMs } of this.all()) {
      if (!closing || nowMs - Math.max(closing.steadyMs, lastHeardMs) < REMEMBER_CLOSED_MS) continue;
      this.byKey.delete(key);
      this.byId.delete(id);
    }
  }

  /** An acknowledgement for an unknown casualty comes from another station than the relay did, so its key differs. */
  private acknowledgedIn(message: Message, meaning: Meaning): Incident | undefined {
    if (meaning.is !== 'acknowledgement' || !('casualty' in message) || message.casualty !== null) return undefined;
    const alike = this.all().filter(({ casualty, natures }) => casualty === null && natures.at(-1) === message.nature);
    return alike.find(({ relayedBy }) => relayedBy.includes(message.to ?? '')) ?? alike.at(-1);
  }
}
