import { METRES_PER_NM } from '../../protocol/position.ts';
import type { AlertSpec } from '../alerts/alert-spec.ts';
import type { Incident } from '../incidents/incident.ts';
import { newIncidentId } from '../incidents/incident-id.ts';
import type { Entry } from '../log-entry.ts';
import { Refusal } from '../refusal.ts';
import type { Scene } from '../scene.ts';
import type { Presence, Watched, WatchedState } from '../schemas/devices.ts';
import type { SourceStatus } from '../schemas/sources.ts';
import { MINUTE_MS, SECOND_MS, secondsSince, secondsUntil } from '../time.ts';
import type { SilenceWatchBody } from './absence-entry.ts';
import { hearingLagMs, type Sighting } from './sightings.ts';

/** It must come this far back inside its range before leaving it is news again. */
const BACK_IN_RANGE = 0.9;
/** The station reviews every second. After a longer gap than this the computer was asleep, and heard nothing. */
const ASLEEP_MS = 5 * SECOND_MS;
/** How often its position is logged: in an incident, and outside one. */
const LOG_MS = { incident: 5 * SECOND_MS, quiet: MINUTE_MS };

/** The watch on one transmitter (RTCM 11901.1, D.2.2). */
export class Vigil {
  watched: Watched;
  /** Null while it can be heard. */
  deafSinceMs: number | null = null;
  private readonly scene: Scene;
  private readonly sighting: Sighting;
  private presence: Presence;
  /** Silence is counted from here at the earliest, since what was sent before may have been missed. */
  private timedFromMs: number;
  private reviewedMs: number;
  private loggedMs = Number.NEGATIVE_INFINITY;
  private testUntilMs: number | null = null;

  constructor(scene: Scene, watched: Watched, sighting: Sighting, presence: Presence) {
    this.scene = scene;
    this.watched = watched;
    this.sighting = sighting;
    this.presence = presence;
    this.timedFromMs = scene.nowMs;
    this.reviewedMs = scene.nowMs;
  }

  get name(): string {
    return this.watched.name ?? this.scene.nameOf(this.watched.id) ?? this.watched.id;
  }

  /** Its sighting has just been brought up to date. */
  heard(): void {
    const { distanceM, position, placedMs, heardMs } = this.sighting;
    const { rangeM } = this.watched;
    const wasOut = this.presence === 'out-of-range';
    const placed = placedMs === heardMs && position !== null;
    const out =
      rangeM !== null && (placed && distanceM !== null ? distanceM > rangeM * (wasOut ? BACK_IN_RANGE : 1) : wasOut);
    if (this.become(out ? 'out-of-range' : 'heard') || !placed) return;
    const incident = this.openIncident();
    if (this.scene.nowMs - this.loggedMs < LOG_MS[incident ? 'incident' : 'quiet']) return;
    this.loggedMs = this.scene.nowMs;
    if (incident) this.scene.commit(this.entry(incident.id, false));
    else this.log('placed', { position });
  }

  review(sources: readonly SourceStatus[]): void {
    const { nowMs } = this.scene;
    const { input, limitS } = this.watched;
    const lagMs = hearingLagMs([input, ...this.sighting.inputs], sources);
    if (lagMs === null || this.deafSinceMs !== null || nowMs - this.reviewedMs > ASLEEP_MS) this.timedFromMs = nowMs;
    this.reviewedMs = nowMs;
    this.deafSinceMs = lagMs === null ? (this.deafSinceMs ?? nowMs) : null;
    if (this.testUntilMs !== null && nowMs >= this.testUntilMs) this.endTest();
    const silentMs = nowMs - (lagMs ?? 0) - Math.max(this.timedFromMs, this.sighting.heardMs ?? this.timedFromMs);
    if (silentMs > limitS * SECOND_MS) this.become('silent');
  }

  /** D.6.2: for a time, its going missing is shown as a test and raises no alarm. */
  beginTest(minutes: number): void {
    if (this.presence !== 'heard' || this.openIncident())
      throw new Refusal(`${this.name} is missing, or has an open incident. It can be tested when that is over.`);
    this.testUntilMs = this.scene.nowMs + minutes * MINUTE_MS;
    this.log('test-began');
  }

  /** If it stays missing from now on, that is a real alarm. */
  endTest(): void {
    if (this.testUntilMs === null) return;
    if (this.presence === 'silent') this.timedFromMs = this.scene.nowMs;
    this.testUntilMs = null;
    this.presence = 'heard';
    this.log('test-ended');
  }

  conditions(): AlertSpec[] {
    const { id, rangeM } = this.watched;
    const caution = { kind: 'silence-watch', priority: 'caution', sound: null } as const;
    const conditions: AlertSpec[] = [];
    if (this.testUntilMs !== null) {
      const text = `${this.name} raises no alarm until its self-test ends.`;
      conditions.push({ ...caution, id: `silence-test:${id}`, title: 'Self-test', text });
    }
    if (rangeM !== null && this.scene.ownFix() === null) {
      const text = `The range of ${this.name} is not watched, since own position is not known.`;
      conditions.push({ ...caution, id: `no-range:${id}`, title: 'Range not watched', text });
    }
    return conditions;
  }

  view(): WatchedState {
    const { nowMs, drill } = this.scene;
    const { id, limitS, rangeM } = this.watched;
    const { heardMs, distanceM } = this.sighting;
    return {
      id,
      name: this.name,
      limitS,
      rangeM,
      drill,
      presence: this.presence,
      listening: this.deafSinceMs === null,
      lastHeardS: heardMs === null ? null : secondsSince(heardMs, nowMs),
      rangeNm: distanceM === null ? null : distanceM / METRES_PER_NM,
      testEndsInS: this.testUntilMs === null ? null : secondsUntil(this.testUntilMs, nowMs),
    };
  }

  log(change: SilenceWatchBody['change'], more: Pick<SilenceWatchBody, 'position'> = {}): void {
    const { input: _, ...order } = this.watched;
    this.scene.record({ type: 'silence-watch', change, ...order, ...more });
  }

  private openIncident(): Incident | undefined {
    const incident = this.scene.incidents.withKey(absenceKey(this.watched.id));
    return incident?.closing ? undefined : incident;
  }

  /** False if it was so already. */
  private become(presence: Presence): boolean {
    if (presence === this.presence) return false;
    const { scene, watched } = this;
    const [alarms, incident] = [presence !== 'heard', this.openIncident()];
    this.presence = presence;
    if (incident) scene.commit(this.entry(incident.id, alarms));
    else if (alarms && this.testUntilMs !== null) this.passTest();
    else if (alarms) {
      const id = newIncidentId(scene.host.now().utcMs, scene.host.random);
      const entry = this.entry(id, true);
      const { utcMs, steadyMs, drill } = entry;
      const subject = { key: absenceKey(watched.id), casualty: watched.id, kind: 'absence', name: this.name } as const;
      // The point of loss is where the ship was at the last report, not a limit's length later.
      const own = this.sighting.own ?? scene.ownFix();
      scene.commit({ utcMs, steadyMs, drill, incident: id, type: 'opened', ...subject, own }, entry);
    }
    return true;
  }

  private passTest(): void {
    const { scene } = this;
    const text = `${this.name} ${this.presence === 'silent' ? 'went silent' : 'left its range'}. Outside a test, this would sound the alarm.`;
    const alert = {
      kind: 'silence-watch',
      priority: 'caution',
      title: 'Self-test passed',
      text,
      sound: 'test',
    } as const;
    this.log('test-tripped');
    scene.alerts.report({ ...alert, id: `silence-test:${this.watched.id}:${scene.nowMs}` }, scene.nowMs);
  }

  private entry(incident: string, alarms: boolean): Entry {
    const { scene, presence } = this;
    const now = scene.host.now();
    const { tag, position, heardMs, placedMs } = this.sighting;
    const { limitS, rangeM } = this.watched;
    const ages = { heardAgoMs: heardMs === null ? null : now.steadyMs - heardMs, placedAgoMs: now.steadyMs - placedMs };
    const body = { type: 'absence', presence, tag, alarms, limitS, rangeM, position, ...ages } as const;
    return { ...now, drill: scene.drill, incident, ...body, own: scene.ownFix() };
  }
}

export const absenceKey = (id: string): string => `absence:${id}`;
