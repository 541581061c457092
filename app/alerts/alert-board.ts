import type { AlertBody, Entry } from '../log-entry.ts';
import type { AlertState } from '../schemas/state.ts';
import { MINUTE_MS, SECOND_MS, secondsSince } from '../time.ts';
import type { AlertSpec } from './alert-spec.ts';
import type { Silence, Sounding } from './sounding.ts';

interface Alert extends AlertSpec {
  /** A condition stands until its cause ends. An event is over once it is acknowledged. */
  isCondition: boolean;
  state: 'unacknowledged' | 'acknowledged' | 'rectified';
  sinceMs: number;
}

/** A flood of notices pushes out the oldest notices of its own priority, and nothing else. */
const MAX_NOTICES = 50;
/** The same event within this time is a copy. Later it has happened again, and sounds again. */
const SAME_EVENT_MS = 10 * SECOND_MS;
const CAUTION_EVENT_MS = 30 * MINUTE_MS;
/** An acknowledged event that `repeats` stays quiet until it pauses this long. */
const REPEAT_QUIET_MS = 15 * MINUTE_MS;

const isNotice = ({ isCondition, kind, priority }: Alert) =>
  !isCondition && (kind === 'notice' || priority === 'caution');

/** Alerts other than incidents, in the states of bridge alert management (IMO MSC.302(87), section 7). */
export class AlertBoard {
  private readonly alerts = new Map<string, Alert>();
  private readonly dismissedMs = new Map<string, number>();
  private readonly acknowledgedBefore = new Set<string>();
  private readonly prefix: string;
  private readonly log: (body: AlertBody, incident: string | undefined) => void;

  /** Clients know an alert by its id after `prefix`, which tells one board's alerts from another's. */
  constructor(prefix: string, log: (body: AlertBody, incident: string | undefined) => void) {
    this.prefix = prefix;
    this.log = log;
  }

  /** Tells the board which conditions hold now. Any other has ended. */
  setConditions(conditions: readonly AlertSpec[], nowMs: number): void {
    const holding = new Set(conditions.map(({ id }) => id));
    for (const alert of this.alerts.values()) {
      if (alert.isCondition && !holding.has(alert.id)) {
        if (alert.state === 'acknowledged') this.alerts.delete(alert.id);
        else alert.state = 'rectified';
      }
      if (!alert.isCondition && alert.priority === 'caution' && nowMs - alert.sinceMs > CAUTION_EVENT_MS)
        this.alerts.delete(alert.id);
    }
    for (const [id, lastMs] of this.dismissedMs) if (nowMs - lastMs > REPEAT_QUIET_MS) this.dismissedMs.delete(id);
    for (const spec of conditions) this.show(spec, true, nowMs);
    this.acknowledgedBefore.clear();
  }

  report(event: AlertSpec, nowMs: number): void {
    if (this.dismissedMs.has(event.id)) {
      this.dismissedMs.set(event.id, nowMs);
      return;
    }
    if (!event.repeats && nowMs - (this.alerts.get(event.id)?.sinceMs ?? nowMs) > SAME_EVENT_MS)
      this.alerts.delete(event.id);
    this.show(event, false, nowMs);
    const alike = [...this.alerts.values()].filter((alert) => isNotice(alert) && alert.priority === event.priority);
    if (alike.length > MAX_NOTICES) this.withdraw((id) => id === alike[0].id);
  }

  /** Takes alerts away, whatever their state, because something else now says the same or more. */
  withdraw(matches: (id: string) => boolean): void {
    for (const alert of [...this.alerts.values()].filter(({ id }) => matches(id))) {
      this.alerts.delete(alert.id);
      if (!alert.isCondition && alert.priority !== 'caution') this.note('withdrawn', alert);
    }
  }

  clear(): void {
    this.alerts.clear();
    this.dismissedMs.clear();
  }

  /** Takes up an entry from before a restart: an event that nobody dealt with stands again, and an incident's alert that was acknowledged stays so. */
  recall({ change, id, event, incident, steadyMs }: Entry<AlertBody>): void {
    this.alerts.delete(id);
    if (change === 'raised' && event)
      this.alerts.set(id, { ...event, isCondition: false, state: 'unacknowledged', sinceMs: steadyMs });
    if (change === 'acknowledged' && incident !== null) this.acknowledgedBefore.add(id);
    else this.acknowledgedBefore.delete(id);
  }

  /** False if there is no alert of that id. */
  acknowledge(clientId: string, nowMs: number): boolean {
    if (!clientId.startsWith(this.prefix)) return false;
    const id = clientId.slice(this.prefix.length);
    const alert = this.alerts.get(id);
    if (alert?.isCondition && alert.state !== 'rectified') alert.state = 'acknowledged';
    else this.alerts.delete(id);
    if (alert?.repeats) this.dismissedMs.set(id, nowMs);
    if (alert) this.note('acknowledged', alert);
    return alert !== undefined;
  }

  soundings(): Sounding[] {
    return [...this.alerts.values()].flatMap(({ id, state, sound, sinceMs }) =>
      state === 'unacknowledged' && sound ? [{ id: this.prefix + id, name: sound, sinceMs }] : [],
    );
  }

  view(drill: boolean, silence: Silence, nowMs: number): AlertState[] {
    return [...this.alerts.values()].map(({ id, kind, priority, state, title, text, sound, sinceMs }) => ({
      id: this.prefix + id,
      kind,
      priority,
      state:
        state === 'unacknowledged' && sound && silence.covers({ id: this.prefix + id, sinceMs }, nowMs)
          ? 'silenced'
          : state,
      drill,
      title,
      text,
      ageS: secondsSince(sinceMs, nowMs),
      acknowledgeable: state !== 'acknowledged',
    }));
  }

  private show(spec: AlertSpec, isCondition: boolean, nowMs: number): void {
    const standing = this.alerts.get(spec.id);
    if (standing && standing.state !== 'rectified' && standing.priority === spec.priority) {
      Object.assign(standing, spec);
      return;
    }
    // A caution that stands is steady and silent, so there is nothing to acknowledge.
    const quiet = isCondition && (spec.priority === 'caution' || this.acknowledgedBefore.has(spec.id));
    const state = quiet ? 'acknowledged' : 'unacknowledged';
    this.alerts.set(spec.id, { ...spec, isCondition, state, sinceMs: nowMs });
    if (!quiet && spec.priority !== 'caution') this.note('raised', spec, isCondition ? undefined : spec);
  }

  private note(change: AlertBody['change'], { id, kind, text, incident }: AlertSpec, event?: AlertSpec): void {
    this.log({ type: 'alert', change, id, kind, text, event }, incident);
  }
}
