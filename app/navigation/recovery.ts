/** What the helm needs to get back to a casualty. */
import { legBetween } from '../../protocol/geodesy.ts';
import { type LatLon, METRES_PER_NM, radians, turnDeg } from '../../protocol/position.ts';
import type { Fix } from '../incidents/best-fix.ts';
import type { OwnFix } from '../log-entry.ts';
import type { ApproachState, RecoveryState } from '../schemas/state.ts';
import { SECOND_MS } from '../time.ts';
import { estimateDrift, predict } from './drift.ts';

/** A beacon reports once a minute, so after this long a burst has been missed. */
const QUIET_MS = 75 * SECOND_MS;
/** Below this a course over the ground says nothing of where the bow points, nor a closing speed of when we arrive. */
const STEERAGE_KN = 0.5;

const along = (speedKn: number, directionDeg: number, bearingDeg: number) =>
  speedKn * Math.cos(radians(directionDeg - bearingDeg));

export function approachTo(own: OwnFix | null, place: LatLon | null, drift: RecoveryState['drift']): ApproachState {
  const leg = own && place && legBetween(own, place);
  const rangeNm = leg && leg.distanceM / METRES_PER_NM;
  const bowDeg = own?.headingDeg ?? ((own?.sogKn ?? 0) >= STEERAGE_KN ? own?.cogDeg : null) ?? null;
  const motionKnown = own !== null && own.sogKn !== null && (own.cogDeg !== null || own.sogKn < STEERAGE_KN);
  const closingKn =
    leg && motionKnown
      ? along(own.cogDeg === null ? 0 : (own.sogKn ?? 0), own.cogDeg ?? 0, leg.bearingDeg) -
        along(drift?.rateKn ?? 0, drift?.setDeg ?? 0, leg.bearingDeg)
      : null;
  return {
    rangeNm,
    bearingDeg: leg?.bearingDeg ?? null,
    relativeBearingDeg: leg && bowDeg !== null ? turnDeg(bowDeg, leg.bearingDeg) : null,
    closingKn,
    timeToReachS:
      rangeNm !== null && closingKn !== null && closingKn >= STEERAGE_KN
        ? Math.round((3600 * rangeNm) / closingKn)
        : null,
  };
}

export function recoveryOf(own: OwnFix | null, fix: Fix | null, track: readonly Fix[], nowMs: number): RecoveryState {
  const drift = estimateDrift(track);
  const quiet = fix?.precision === 'fine' && !fix.doubtful && nowMs - fix.steadyMs > QUIET_MS;
  const predicted = quiet ? predict(fix, drift, nowMs) : null;
  const { rangeNm, bearingDeg } = approachTo(own, predicted, null);
  return {
    ...approachTo(own, fix, drift),
    drift: drift && { setDeg: drift.setDeg, rateKn: drift.rateKn },
    predicted: predicted && { ...predicted, rangeNm, bearingDeg },
  };
}
