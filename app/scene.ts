import { beaconKind, type Mmsi } from '../protocol/identity.ts';
import type { Random } from '../protocol/random.ts';
import { AbsenceWatch } from './absence/absence-watch.ts';
import { AlertBoard } from './alerts/alert-board.ts';
import type { AlertSpec } from './alerts/alert-spec.ts';
import { incidentConditions, incidentSounding } from './alerts/incident-alerts.ts';
import type { Sounding } from './alerts/sounding.ts';
import { HomingWatch } from './homing/homing-watch.ts';
import { IncidentBook } from './incidents/incident-book.ts';
import type { Entry, EntryBody, OwnFix } from './log-entry.ts';
import { OwnShip } from './navigation/own-ship.ts';
import type { Watched } from './schemas/devices.ts';
import type { Settings } from './schemas/settings.ts';
import type { SourceStatus } from './schemas/sources.ts';
import type { CrewMark } from './schemas/state.ts';
import { SelfTests } from './self-tests.ts';
import { Tags } from './tags/tags.ts';
import { SECOND_MS, type Stamp } from './time.ts';
import { Traffic } from './traffic.ts';
import { Answering } from './transmit/answering.ts';

/** What a scene needs from the station. */
export interface SceneHost {
  now(): Stamp;
  random: Random;
  settings(): Pick<Settings, 'mmsi' | 'groups' | 'transmit' | 'answerTests' | 'typedPosition' | 'watched'>;
  /** Throws a Refusal if they cannot be saved. */
  saveWatched(watched: Watched[]): void;
  sources(): SourceStatus[];
  /** Null for a beacon that is not on the crew list. */
  crewName(beacon: Mmsi | null): string | null;
  hasCrew(): boolean;
  /** Writes the entries to the log, in one step. */
  commit(entries: Entry[]): void;
}

const OWN_TRACK_MS = 10 * SECOND_MS;

/** All that is known of the sea around the ship. There is one scene for what is real and one for drills. */
export class Scene {
  readonly drill: boolean;
  readonly host: SceneHost;
  readonly incidents = new IncidentBook();
  readonly tests = new SelfTests();
  readonly traffic = new Traffic();
  readonly tags = new Tags();
  readonly homing: HomingWatch = new HomingWatch(this);
  readonly absence: AbsenceWatch = new AbsenceWatch(this);
  readonly ownShip = new OwnShip(() => this.host.settings().typedPosition);
  readonly alerts: AlertBoard;
  readonly answering: Answering;
  /** Where own position comes from when this scene has none of its own: a drill may be set around the real ship. */
  private readonly fallback: OwnShip | null;
  private ownLoggedMs = Number.NEGATIVE_INFINITY;

  constructor(drill: boolean, host: SceneHost, fallback: OwnShip | null = null) {
    this.drill = drill;
    this.host = host;
    this.fallback = fallback;
    this.alerts = new AlertBoard(drill ? 'drill/' : 'real/', (body, incident) => this.record(body, incident));
    this.answering = new Answering(this);
  }

  get nowMs(): number {
    return this.host.now().steadyMs;
  }

  ownFix(): OwnFix | null {
    return this.ownShip.fix(this.nowMs) ?? this.fallback?.fix(this.nowMs) ?? null;
  }

  /** At a moment of the last two minutes, or else now. */
  ownFixAt(steadyMs: number): OwnFix | null {
    const fallback = this.ownShip.fix(this.nowMs) ? null : this.fallback;
    return this.ownShip.fixAt(steadyMs) ?? fallback?.fixAt(steadyMs) ?? this.ownFix();
  }

  nameOf(id: Mmsi | null): string | null {
    return this.host.crewName(id) ?? this.traffic.nameOf(id) ?? this.tags.nameOf(id);
  }

  crewMark(id: Mmsi | null): CrewMark {
    if (!beaconKind(id) || !this.host.hasCrew()) return null;
    return this.host.crewName(id) === null ? 'stranger' : 'ours';
  }

  /** Logs something that happens now. */
  record(body: EntryBody, incident: string | null = null): void {
    this.commit({ ...this.host.now(), drill: this.drill, incident, ...body });
  }

  /** The log first, and only then the state: nothing is shown that a crash could lose. */
  commit(...entries: Entry[]): void {
    this.host.commit(entries);
    for (const entry of entries) this.apply(entry);
  }

  apply(entry: Entry): void {
    this.incidents.apply(entry);
    this.tests.apply(entry);
    this.absence.apply(entry);
  }

  /** Brings the alerts up to date. `others` are the conditions that the station itself knows of. */
  review(others: readonly AlertSpec[]): void {
    const { nowMs } = this;
    this.answering.control.review();
    const own = this.incidents
      .all()
      .flatMap((incident) => incidentConditions(incident, this.host.crewName(incident.casualty), nowMs));
    this.alerts.setConditions([...others, ...own, ...this.absence.review()], nowMs);
  }

  /** While an incident is open the ship's track is logged, also when the casualty is not heard. */
  logOwnTrack(): void {
    const own = this.ownFix();
    if (
      !own ||
      this.nowMs - this.ownLoggedMs < OWN_TRACK_MS ||
      this.incidents.all().every(({ status }) => status === 'closed')
    )
      return;
    this.ownLoggedMs = this.nowMs;
    this.record({ type: 'own-ship', own });
  }

  forgetOld(): void {
    for (const memory of [this.incidents, this.tests, this.traffic, this.tags, this.absence])
      memory.forgetOld(this.nowMs);
  }

  soundings(): Sounding[] {
    return [...this.incidents.all().flatMap(incidentSounding), ...this.alerts.soundings()].map((sounding) => ({
      ...sounding,
      drill: this.drill,
    }));
  }
}
