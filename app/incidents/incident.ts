/** An incident is a fold over its log entries: `openIncident` for the first, then `applyEntry` for each of the others. */

import { type DistressCall, isDistressCall } from '../../protocol/dsc/call.ts';
import { MAN_OVERBOARD } from '../../protocol/dsc/symbols.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import { decodeFrame, type Message } from '../../protocol/message.ts';
import type { LatLon } from '../../protocol/position.ts';
import { applyAbsence } from '../absence/absence-entry.ts';
import { applyHoming, type Homing } from '../homing/homing-entry.ts';
import type { Entry, MessageBody, OpenedBody } from '../log-entry.ts';
import { isFirstHand, meaningOf, type Subject } from '../meaning.ts';
import type { AbsenceState } from '../schemas/devices.ts';
import type { IncidentState } from '../schemas/state.ts';
import { SECOND_MS, type Stamp } from '../time.ts';
import { type BeaconCalls, withCall } from './beacon-calls.ts';
import { betterFix, type Fix, fixIn, isPlausibleMove, reportsLostFix } from './best-fix.ts';
import { type Closing, closingOf, namesNewTrouble, QUIET_MS, rangeFromShipM } from './closing.ts';

export interface Incident extends Subject {
  id: string;
  drill: boolean;
  opened: Stamp;
  pointOfLoss: LatLon | null;
  status: IncidentState['status'];
  /** When the alarm last began to sound, or null once it is acknowledged. */
  alarmSinceMs: number | null;
  /** False while all we have heard is someone else's acknowledgement. */
  distressHeard: boolean;
  damaged: boolean;
  /** Every nature that has been given, the latest last. */
  natures: number[];
  fix: Fix | null;
  /** Fine, first-hand positions, oldest first. */
  track: Fix[];
  lastHeardMs: number;
  lastFirstHandMs: number | null;
  sendsAis: boolean;
  relayedBy: Mmsi[];
  acknowledgedBy: Mmsi[];
  calls: BeaconCalls | null;
  /** When the beacon was last answered, by anyone, and by us. */
  answeredMs: number | null;
  ourAnswer: { steadyMs: number; unheard: boolean } | null;
  cancelledMs: number | null;
  closing: Closing | null;
  /** As it was when the incident opened. */
  name: string | null;
  homing: Homing | null;
  absence: AbsenceState | null;
}

/** A call that began this soon after our answer ended crossed it, or is the same call from a slower input. */
const CROSSING_MS = 2 * SECOND_MS;
/** One point for each burst of eight reports is enough to draw a track and to measure drift. */
const TRACK_STEP_MS = 20 * SECOND_MS;

export function openIncident(entry: Entry<OpenedBody>): Incident {
  const { incident, drill, key, casualty, kind, own, utcMs, steadyMs } = entry;
  const pointOfLoss = own && { lat: own.lat, lon: own.lon };
  const manual = kind === 'manual';
  return {
    id: incident as string,
    drill,
    key,
    casualty,
    kind,
    opened: { utcMs, steadyMs },
    pointOfLoss,
    status: 'active',
    alarmSinceMs: steadyMs,
    distressHeard: false,
    damaged: !manual,
    natures: [],
    fix:
      manual && pointOfLoss
        ? { ...pointOfLoss, source: 'manual', precision: 'fine', stale: false, doubtful: false, steadyMs }
        : null,
    track: [],
    lastHeardMs: steadyMs,
    lastFirstHandMs: null,
    sendsAis: false,
    relayedBy: [],
    acknowledgedBy: [],
    calls: null,
    answeredMs: null,
    ourAnswer: null,
    cancelledMs: null,
    closing: null,
    name: entry.name ?? null,
    homing: null,
    absence: null,
  };
}

export function applyEntry(incident: Incident, entry: Entry): void {
  if (entry.type === 'message') {
    const message = decodeFrame(entry.frame);
    if (message) applyMessage(incident, entry, message);
  } else if (entry.type === 'homing') {
    applyHoming(incident, entry);
  } else if (entry.type === 'absence') {
    applyFix(incident, applyAbsence(incident, entry), false, entry.steadyMs);
  } else if (entry.type === 'alarm-acknowledged') {
    incident.alarmSinceMs = null;
  } else if (entry.type === 'closed') {
    incident.closing = closingOf(incident, entry);
    incident.status = 'closed';
    incident.alarmSinceMs = null;
  } else if (entry.type === 'transmission' && entry.result === 'sent') {
    incident.answeredMs = entry.steadyMs;
    incident.ourAnswer = { steadyMs: entry.steadyMs, unheard: false };
  }
}

/** For a caller that has decoded the entry's frame already. */
export function applyMessage(incident: Incident, entry: Entry<MessageBody>, message: Message): void {
  const { steadyMs, frame } = entry;
  const meaning = meaningOf(message, { mmsi: entry.ownMmsi ?? null, groups: [] }, entry.rehearsed).is;
  const firstHand = isFirstHand(message, entry.ownMmsi ?? null);
  const damaged = message.kind === 'dsc' && message.damaged;
  const repaired = frame.kind === 'ais' && frame.repaired;

  incident.lastHeardMs = steadyMs;
  incident.damaged &&= damaged;
  incident.distressHeard ||= meaning !== 'acknowledgement';
  if (firstHand) incident.lastFirstHandMs = steadyMs;
  if (message.kind === 'ais') incident.sendsAis = true;
  const fix = fixIn(message, entry, firstHand);
  // A repaired position is believed once another agrees with it.
  if (fix && repaired) fix.doubtful = !(incident.fix && isPlausibleMove(incident.fix, fix, steadyMs));
  applyFix(incident, fix, reportsLostFix(message), steadyMs);

  if (incident.closing) {
    const rangeM = rangeFromShipM(message, entry.own ?? null);
    if (!('text' in message)) incident.closing.rangeKnown = rangeM !== null;
    if (rangeM !== null) incident.closing.nearestM = Math.min(incident.closing.nearestM, rangeM);
    if (meaning === 'distress' && firstHand) incident.closing.sendingMs = steadyMs;
  }
  if (meaning === 'cancel' && !repaired) {
    if (incident.closing) Object.assign(incident.closing, { cancelled: true, sendingMs: null });
    else Object.assign(incident, { status: 'cancelled', cancelledMs: steadyMs });
    incident.calls = null;
  } else if (meaning === 'distress' && revives(incident, message, firstHand, steadyMs)) {
    Object.assign(incident, { status: 'active', alarmSinceMs: steadyMs, answeredMs: null, ourAnswer: null });
  }
  if (message.kind === 'dsc' && isDistressCall(message) && !damaged) applyCall(incident, entry, message, firstHand);
}

/** Whether a distress message makes a cancelled incident active again. A relay may lag behind the cancel. */
export function revives(incident: Incident, message: Message, firstHand: boolean, nowMs: number): boolean {
  if (incident.status !== 'cancelled') return false;
  const worse = message.kind === 'dsc' && isDistressCall(message) && namesNewTrouble(incident, message);
  return firstHand || worse || nowMs - (incident.cancelledMs ?? nowMs) >= QUIET_MS;
}

function applyFix(incident: Incident, fix: Fix | null, lostFix: boolean, nowMs: number): void {
  if (fix === null) {
    if (lostFix && incident.fix) incident.fix = { ...incident.fix, stale: true };
    return;
  }
  incident.fix = betterFix(incident.fix, fix, nowMs);
  if (incident.fix !== fix || fix.precision !== 'fine' || fix.stale || fix.doubtful) return;
  // The newest point moves along until it is far enough in time from the one before it to stay.
  const [before, newest] = [incident.track.at(-2), incident.track.at(-1)];
  if (before && newest && newest.steadyMs - before.steadyMs < TRACK_STEP_MS) incident.track.pop();
  incident.track.push(fix);
}

function applyCall(incident: Incident, entry: Entry<MessageBody>, call: DistressCall, firstHand: boolean): void {
  const { steadyMs, frame } = entry;
  const noteSender = (list: Mmsi[]) => call.from !== null && !list.includes(call.from) && list.push(call.from);
  if (call.call === 'distress-cancel' || frame.kind !== 'dsc') return;
  if (call.call === 'distress-ack' || call.call === 'distress-relay-ack') {
    noteSender(incident.acknowledgedBy);
    // A beacon does not listen for a relay acknowledgement to all ships.
    if (call.call === 'distress-ack' || call.addressing !== 'all-ships') incident.answeredMs = steadyMs;
    if (incident.natures.length === 0 && call.nature !== null) incident.natures.push(call.nature);
    return;
  }
  applyNature(incident, call, steadyMs);
  if (!firstHand) {
    noteSender(incident.relayedBy);
    return;
  }
  incident.calls = withCall(incident.calls, { call, frame, steadyMs });
  if (incident.answeredMs !== null && steadyMs - incident.answeredMs > CROSSING_MS) {
    incident.answeredMs = null;
    if (incident.ourAnswer) incident.ourAnswer.unheard = true;
  }
}

/** A ship that names a new trouble is a change for the worse. */
function applyNature(incident: Incident, call: DistressCall, nowMs: number): void {
  const worse = namesNewTrouble(incident, call);
  if (call.nature !== null && (worse || incident.natures.length === 0)) incident.natures.push(call.nature);
  if (!worse || incident.status !== 'active') return;
  incident.alarmSinceMs = nowMs;
  if (call.nature === MAN_OVERBOARD && incident.kind === 'distress') incident.kind = 'mob';
}
