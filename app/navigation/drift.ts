/** How a casualty is drifting, and where that has taken it since it was last heard. */
import { METRES_PER_S_PER_KN, moved, offsetBetween } from '../../protocol/geodesy.ts';
import type { LatLon } from '../../protocol/position.ts';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../time.ts';

type TimedPlace = LatLon & { steadyMs: number };

export interface Drift {
  setDeg: number;
  rateKn: number;
  /** How far the scatter of the fixes leaves the rate in doubt. */
  doubtKn: number;
}

/** Long enough to average out the fixes' scatter, and short against the turning of a tide. */
const WINDOW_MS = 10 * MINUTE_MS;
/** Two bursts. Within one, the scatter of the fixes is as large as the drift. */
const LEAST_SPAN_MS = 45 * SECOND_MS;
const FIX_ERROR_M = 10;
/** What wind and stream may change by while the beacon is quiet. */
const WANDER_KN = 0.3;
/** A tidal stream turns half a radian in an hour, which takes a casualty off a straight line by half of that angle. */
const OFF_LINE_RAD_PER_HOUR = 0.25;
/** With no estimate, the circle grows as fast as a strong stream runs. */
const UNKNOWN_DRIFT_KN = 2;

/** A straight line through the recent track, by least squares. */
export function estimateDrift(track: readonly TimedPlace[]): Drift | null {
  const last = track.at(-1);
  const recent = track.slice(track.findLastIndex(({ steadyMs }) => (last?.steadyMs ?? 0) - steadyMs > WINDOW_MS) + 1);
  if (!last || last.steadyMs - recent[0].steadyMs < LEAST_SPAN_MS) return null;
  const meanMs = recent.reduce((sum, { steadyMs }) => sum + steadyMs, 0) / recent.length;
  let [east, north, spread] = [0, 0, 0];
  for (const place of recent) {
    const { eastM, northM } = offsetBetween(last, place);
    const timeS = (place.steadyMs - meanMs) / SECOND_MS;
    east += timeS * eastM;
    north += timeS * northM;
    spread += timeS * timeS;
  }
  return {
    setDeg: ((Math.atan2(east, north) * 180) / Math.PI + 360) % 360,
    rateKn: Math.hypot(east, north) / spread / METRES_PER_S_PER_KN,
    doubtKn: FIX_ERROR_M / Math.sqrt(spread) / METRES_PER_S_PER_KN,
  };
}

export function predict(fix: TimedPlace, drift: Drift | null, nowMs: number): LatLon & { radiusM: number } {
  const metresPerKn = (METRES_PER_S_PER_KN * (nowMs - fix.steadyMs)) / SECOND_MS;
  const place = moved(fix, drift?.setDeg ?? 0, (drift?.rateKn ?? 0) * metresPerKn);
  const turned = Math.min(1, (OFF_LINE_RAD_PER_HOUR * (nowMs - fix.steadyMs)) / HOUR_MS);
  const doubtKn = drift ? WANDER_KN + drift.doubtKn + turned * drift.rateKn : UNKNOWN_DRIFT_KN;
  return { ...place, radiusM: 2 * FIX_ERROR_M + doubtKn * metresPerKn };
}
