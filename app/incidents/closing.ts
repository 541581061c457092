/** After an incident is closed its beacon may go on sending. These rules tell that from a new emergency. */
import { isDistressCall } from '../../protocol/dsc/call.ts';
import { legBetween, METRES_PER_S_PER_KN } from '../../protocol/geodesy.ts';
import type { Message } from '../../protocol/message.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { OwnFix } from '../log-entry.ts';
import type { Outcome } from '../schemas/commands.ts';
import { HOUR_MS, MINUTE_MS } from '../time.ts';
import { type BeaconCalls, isRepeatInterval, isUnplaced } from './beacon-calls.ts';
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
}

export const QUIET_MS = 15 * MINUTE_MS;
/** A relay to all ships or to an area that is repeated within this time does not alarm (ITU-R M.493, annex 4, 3.1.1). */
export const REPEATED_RELAY_MS = HOUR_MS;
const MOVED_AWAY_M = 200;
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
  if (!firstHand) {
    const repeated = message.from !== null && history.relayedBy.includes(message.from);
    return steadyMs - history.lastHeardMs >= (repeated ? REPEATED_RELAY_MS : QUIET_MS);
  }
  if (closing.cancelled || steadyMs - (history.lastFirstHandMs ?? history.lastHeardMs) >= QUIET_MS) return true;
  if (message.kind === 'dsc' && isDistressCall(message) && !message.damaged && isUnplaced(message)) {
    // A beacon that has never had a fix repeats its first call, on time.
    const last = history.calls?.last;
    return !(last && isUnplaced(last.call) && isRepeatInterval(steadyMs - last.steadyMs));
  }
  // A casualty that was left to others is expected to fall astern.
  if (closing.outcome === 'handed-over' && closing.nearestM > MOVED_AWAY_M) return false;
  const lagM = (own?.sogKn ?? 0) * METRES_PER_S_PER_KN * FIX_LAG_S;
  const rangeM = rangeFromShipM(message, own) ?? 0;
  // A beacon that was beside the ship is measured from the ship; one that never was, from its nearest.
  return rangeM - lagM > MOVED_AWAY_M + (closing.nearestM > MOVED_AWAY_M / 2 ? closing.nearestM : 0);
}
