/** After an incident is closed its beacon may go on sending. These rules tell that from a new emergency. */

import { type DistressCall, isDistressCall } from '../../protocol/dsc/call.ts';
import { UNDESIGNATED } from '../../protocol/dsc/symbols.ts';
import { legBetween, METRES_PER_S_PER_KN } from '../../protocol/geodesy.ts';
import { beaconKind } from '../../protocol/identity.ts';
import type { Message } from '../../protocol/message.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { OwnFix } from '../log-entry.ts';
import type { Outcome } from '../schemas/commands.ts';
import { HOUR_MS, MINUTE_MS } from '../time.ts';
import { type BeaconCalls, isOnSchedule, isUnplaced } from './beacon-calls.ts';
import { type Fix, reportsLostFix } from './best-fix.ts';

export interface Closing {
  steadyMs: number;
  outcome: Outcome;
  /** The beacon has said that it is off. */
  cancelled: boolean;
  /** The least range since the closing. Zero where the range was unknown then. */
  nearestM: number;
  rangeKnown: boolean;
  /** When the beacon last sent a distress message after the closing. */
  sendingMs: number | null;
}

/** What these rules need to know of an incident. */
interface History {
  status: string;
  fix: Fix | null;
  calls: BeaconCalls | null;
  lastHeardMs: number;
  lastFirstHandMs: number | null;
  relayedBy: readonly string[];
  natures: readonly number[];
}

export const QUIET_MS = 15 * MINUTE_MS;
/** A relay to all ships or to an area that is repeated within this time does not alarm (ITU-R M.493, annex 4, 3.1.1). */
export const REPEATED_RELAY_MS = HOUR_MS;
const MOVED_AWAY_M = 200;
/** Further than a whole-minute position and an hour's drift can account for, so that it is some other casualty. */
const ELSEWHERE_M = 10_000;
/** A beacon may send one fix for a whole burst of 14 s, while the ship that carries it moves on. */
const FIX_LAG_S = 15;

export function closingOf(
  history: History,
  entry: { steadyMs: number; outcome: Outcome; own: OwnFix | null },
): Closing {
  const { steadyMs, outcome, own } = entry;
  const { fix } = history;
  const rangeM = own && fix?.precision === 'fine' && !fix.stale ? legBetween(own, fix).distanceM : null;
  const cancelled = history.status === 'cancelled';
  return { steadyMs, outcome, cancelled, nearestM: rangeM ?? 0, rangeKnown: rangeM !== null, sendingMs: null };
}

/** Null unless both the message and the ship have a fresh, fine position. */
export function rangeFromShipM(message: Message, own: LatLon | null): number | null {
  const fine = message.kind === 'ais' ? message.form === 'position-report' : message.refined && !message.damaged;
  return own && message.position && fine && !reportsLostFix(message)
    ? legBetween(own, message.position).distanceM
    : null;
}

/** Whether a distress message from or about the casualty of a closed incident is a new emergency. */
export function isNewEmergency(
  history: History,
  closing: Closing,
  heard: { message: Message; firstHand: boolean; own: OwnFix | null; steadyMs: number },
): boolean {
  const { message, firstHand, own, steadyMs } = heard;
  const call = message.kind === 'dsc' && isDistressCall(message) && !message.damaged ? message : null;
  if (call && namesNewTrouble(history, call)) return true;
  if (!firstHand) return !repeatsRelay(history, message, steadyMs);
  if (closing.cancelled || steadyMs - (history.lastFirstHandMs ?? history.lastHeardMs) >= QUIET_MS) return true;
  if (call && isUnplaced(call) && beaconKind(call.casualty)) {
    // A beacon that has never had a fix repeats its first call, on time.
    const { calls } = history;
    return !(calls && isUnplaced(calls.last.call) && isOnSchedule(calls, call, steadyMs));
  }
  const wasFar = closing.nearestM > MOVED_AWAY_M;
  // A casualty that was left to others is expected to fall astern.
  if (closing.outcome === 'handed-over' && wasFar) return false;
  const lagM = (own?.sogKn ?? 0) * METRES_PER_S_PER_KN * FIX_LAG_S;
  // A beacon that was beside the ship is measured from the ship; one that never was, from its nearest.
  return (rangeFromShipM(message, own) ?? 0) - lagM > MOVED_AWAY_M + (wasFar ? closing.nearestM : 0);
}

/** A beacon's trouble is always the same, whatever a relay calls it. */
export function namesNewTrouble({ natures }: Pick<History, 'natures'>, { nature, casualty }: DistressCall): boolean {
  return (
    !beaconKind(casualty) &&
    natures.length > 0 &&
    nature !== null &&
    nature !== UNDESIGNATED &&
    !natures.includes(nature)
  );
}

function repeatsRelay({ fix, relayedBy, lastHeardMs }: History, relay: Message, nowMs: number): boolean {
  const elsewhere = fix !== null && relay.position !== null && legBetween(fix, relay.position).distanceM > ELSEWHERE_M;
  const broadcast = relay.kind === 'dsc' && (relay.addressing === 'all-ships' || relay.addressing === 'area');
  const duplicate = broadcast && relayedBy.includes(relay.from ?? '');
  return !elsewhere && nowMs - lastHeardMs < (duplicate ? REPEATED_RELAY_MS : QUIET_MS);
}
