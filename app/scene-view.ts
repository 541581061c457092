/** The scenes as clients see them. */

import { natureName } from '../protocol/dsc/symbols.ts';
import { beaconKind } from '../protocol/identity.ts';
import { isLost } from './alerts/incident-alerts.ts';
import type { Silence } from './alerts/sounding.ts';
import { timersOf } from './incidents/beacon-calls.ts';
import type { Incident } from './incidents/incident.ts';
import { approachTo, recoveryOf } from './navigation/recovery.ts';
import type { Scene } from './scene.ts';
import type { AlertState, IncidentState, State, TestState } from './schemas/state.ts';
import { thinned } from './schemas/tracks.ts';
import { isoTime, secondsSince } from './time.ts';

/** More points than this add nothing that a chart can show. */
const TRACK_POINTS = 200;

const PRIORITIES: readonly AlertState['priority'][] = ['alarm', 'warning', 'caution'];

type ScenesState = Pick<
  State,
  | 'incidents'
  | 'tests'
  | 'alerts'
  | 'ownShip'
  | 'drillShip'
  | 'traffic'
  | 'tags'
  | 'watched'
  | 'transmitter'
  | 'drillTransmitter'
>;

/** What is real always comes first. */
export function scenesState(real: Scene, drill: Scene, silence: Silence): ScenesState {
  const { nowMs } = real;
  const scenes = [real, drill];
  const byUrgency = (a: AlertState, b: AlertState) =>
    PRIORITIES.indexOf(a.priority) - PRIORITIES.indexOf(b.priority) || a.ageS - b.ageS;
  return {
    incidents: scenes.flatMap((scene) => incidentStates(scene, silence)),
    tests: scenes.flatMap(testStates),
    alerts: scenes.flatMap((scene) => scene.alerts.view(scene.drill, silence, nowMs).sort(byUrgency)),
    ownShip: real.ownShip.view(nowMs),
    drillShip: drill.ownShip.view(nowMs),
    traffic: scenes.flatMap((scene) => scene.traffic.view(scene.drill)),
    tags: scenes.flatMap((scene) => scene.tags.view(scene.drill, scene.host.settings().mmsi, nowMs)),
    watched: scenes.flatMap((scene) => scene.absence.view()),
    transmitter: real.answering.control.view(),
    drillTransmitter: drill.answering.control.view(),
  };
}

function incidentStates(scene: Scene, silence: Silence): IncidentState[] {
  return scene.incidents
    .all()
    .filter(({ status }) => status !== 'closed')
    .sort(
      (a, b) =>
        Number(a.alarmSinceMs === null) - Number(b.alarmSinceMs === null) || a.opened.steadyMs - b.opened.steadyMs,
    )
    .map((incident) => incidentState(incident, scene, silence));
}

/** Without a crew list, any MOB beacon may be one of ours. */
function isOurs({ kind, casualty }: Incident, scene: Scene): boolean {
  if (kind === 'absence' || kind === 'manual' || scene.crewMark(casualty) === 'ours') return true;
  if (kind !== 'mob' || casualty === null) return false;
  return beaconKind(casualty)
    ? scene.drill || scene.crewMark(casualty) !== 'stranger'
    : casualty === scene.host.settings().mmsi;
}

function incidentState(incident: Incident, scene: Scene, silence: Silence): IncidentState {
  const { id, casualty, kind, status, drill, fix, opened, alarmSinceMs, calls, natures, pointOfLoss } = incident;
  const { nowMs } = scene;
  const [own, ours] = [scene.ownFix(), isOurs(incident, scene)];
  const sounding =
    alarmSinceMs !== null && (silence.covers({ id, sinceMs: alarmSinceMs }, nowMs) ? 'silenced' : 'unacknowledged');
  return {
    id,
    casualty,
    name: incident.homing || incident.absence ? incident.name : scene.nameOf(casualty),
    crew: scene.crewMark(casualty),
    ours,
    kind,
    status,
    drill,
    alarm: sounding || 'acknowledged',
    lat: fix?.lat ?? null,
    lon: fix?.lon ?? null,
    ...recoveryOf(own, fix, incident.track, nowMs),
    fix: fix && {
      source: fix.source,
      precision: fix.precision,
      stale: fix.stale,
      doubtful: fix.doubtful,
      ageS: secondsSince(fix.steadyMs, nowMs),
    },
    nature: natures.length > 0 ? natureName(natures[natures.length - 1]) : null,
    openedAt: isoTime(opened.utcMs),
    openForS: secondsSince(opened.steadyMs, nowMs),
    lastHeardS: secondsSince(incident.lastFirstHandMs ?? incident.lastHeardMs, nowMs),
    lost: isLost(incident, nowMs),
    damaged: incident.damaged,
    pointOfLoss,
    toPointOfLoss: ours && pointOfLoss && !fix ? approachTo(own, pointOfLoss, null) : null,
    track: thinned(incident.track, TRACK_POINTS).map(({ lat, lon }) => [lat, lon]),
    relayedBy: incident.relayedBy,
    acknowledgedBy: incident.acknowledgedBy,
    loop: calls && kind === 'mob' ? (calls.openLoopSinceMs === null ? 'closed' : 'open') : null,
    timers: calls && timersOf(calls, incident.answeredMs !== null, nowMs),
    homing: scene.homing.view(incident),
    absence: incident.absence,
    answer: scene.answering.incidentState(incident),
  };
}

/** Newest first. A beacon that is active is not shown as a test. */
function testStates(scene: Scene): TestState[] {
  return scene.tests
    .all()
    .filter(({ beacon }) => scene.incidents.withKey(beacon)?.status !== 'active')
    .sort((a, b) => b.began.steadyMs - a.began.steadyMs)
    .map((test) => ({
      beacon: test.beacon,
      name: scene.nameOf(test.beacon),
      crew: scene.crewMark(test.beacon),
      drill: scene.drill,
      at: isoTime(test.began.utcMs),
      ageS: secondsSince(test.began.steadyMs, scene.nowMs),
      lat: test.position?.lat ?? null,
      lon: test.position?.lon ?? null,
      aisMessages: test.aisMessages,
      dscCall: test.call !== null,
      answer: scene.answering.testState(test),
    }));
}
