/** Which of a casualty's reported positions is shown. */
import { TIME_STAMP } from '../../protocol/ais/layouts.ts';
import { legBetween } from '../../protocol/geodesy.ts';
import type { Message } from '../../protocol/message.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { FixState } from '../schemas/state.ts';
import { DAY_MS, MINUTE_MS, msOfDay, SECOND_MS, type Stamp } from '../time.ts';

export interface Fix extends LatLon, Omit<FixState, 'ageS'> {
  /** When the position was true, as nearly as is known. */
  steadyMs: number;
}

/** A person drifts half a mile in this time at 3 knots, so a fine position is still better than a box of a mile. */
const RECENT_MS = 10 * MINUTE_MS;
/** Inputs differ in their delay, so of two fixes this close in time the later to arrive counts as the newer. */
const SAME_TIME_MS = 2 * SECOND_MS;
/** A casualty in the water or in a fast boat moves less than this. */
const PLAUSIBLE_M_PER_S = 15;
const PLAUSIBLE_JUMP_M = 300;

export function reportsLostFix(message: Message): boolean {
  return 'timeStamp' in message && message.timeStamp === TIME_STAMP.fixLost;
}

/** The position that a message gives. The time in a drill's call is not today's, so it is not compared with the clock. */
export function fixIn(message: Message, at: Stamp & { drill: boolean }, firstHand: boolean): Fix | null {
  if (!message.position) return null;
  const { lat, lon } = message.position;
  if (message.kind === 'ais') {
    const precision = message.form === 'long-range' ? 'minute' : 'fine';
    return {
      lat,
      lon,
      source: 'ais',
      precision,
      stale: reportsLostFix(message),
      doubtful: false,
      steadyMs: at.steadyMs,
    };
  }
  const [source, precision] = [firstHand ? 'dsc' : 'relayed', message.refined ? 'fine' : 'minute'] as const;
  const steadyMs = at.steadyMs - (at.drill ? 0 : ageOfFixMs(message.fixTime, at.utcMs));
  return {
    lat,
    lon,
    source,
    precision,
    stale: false,
    doubtful: message.damaged || (!firstHand && message.fixTime === null),
    steadyMs,
  };
}

function ageOfFixMs(hhmm: string | null, utcMs: number): number {
  if (hhmm === null) return 0;
  const ageMs = (utcMs - msOfDay(hhmm)) % DAY_MS;
  // The fix may be from the very end of its minute. More than half a day old is, far more likely, ahead of our clock.
  return ageMs < DAY_MS / 2 ? Math.max(0, ageMs - MINUTE_MS) : 0;
}

export function betterFix(current: Fix | null, next: Fix, nowMs: number): Fix {
  if (current === null || (current.doubtful && !next.doubtful)) return next;
  if (next.doubtful && !current.doubtful) return current;
  if (next.stale && current.precision === 'fine' && legBetween(current, next).distanceM < 1)
    return { ...current, stale: true };
  const recent = nowMs - current.steadyMs < RECENT_MS;
  if (current.precision === 'minute' && next.precision === 'fine' && inSameMinute(current, next)) return next;
  if (current.precision === 'fine' && next.precision === 'minute' && (recent || inSameMinute(current, next)))
    return current;
  if (recent && current.source !== 'relayed' && next.source === 'relayed') return current;
  return next.steadyMs < current.steadyMs - SAME_TIME_MS ? current : next;
}

function inSameMinute(a: LatLon, b: LatLon): boolean {
  // The nudge keeps a whole minute whole through the rounding of a division by 60.
  const minute = (degrees: number) => Math.trunc(degrees * 60 + Math.sign(degrees) * 1e-7);
  return minute(a.lat) === minute(b.lat) && minute(a.lon) === minute(b.lon);
}

/** Whether a casualty at `current` could be at `next` now. */
export function isPlausibleMove(current: Fix, next: LatLon, nowMs: number): boolean {
  const boxM = current.precision === 'minute' ? 2700 : 0;
  const reachM = PLAUSIBLE_JUMP_M + boxM + (PLAUSIBLE_M_PER_S * (nowMs - current.steadyMs)) / SECOND_MS;
  return legBetween(current, next).distanceM <= reachM;
}
