import type { JSX } from 'preact';
import { formatBearing, formatDuration, formatRange, rangeFigure } from '../../app/schemas/figures.ts';
import type { IncidentState } from '../../app/schemas/state.ts';
import { formatPosition, METRES_PER_NM } from '../../protocol/position.ts';

function relative(degrees: number): string {
  const whole = Math.round(Math.abs(degrees));
  if (whole <= 2 || whole >= 178) return whole <= 2 ? '▲ Dead ahead' : '▼ Dead astern';
  return degrees < 0 ? `◀ ${whole}° to port` : `${whole}° to starboard ▶`;
}

function approach(closingKn: number, timeToReachS: number | null): string {
  const speed = `${closingKn < 0 ? 'Opening' : 'Closing'} ${Math.abs(closingKn).toFixed(1)} kn`;
  return timeToReachS === null ? speed : `${speed} · ${formatDuration(timeToReachS)}`;
}

export function Figures({ incident }: { incident: IncidentState }): JSX.Element | null {
  const { fix, bearingDeg, rangeNm, relativeBearingDeg, closingKn, timeToReachS } = incident;
  if (!fix) return null;
  if (bearingDeg === null || rangeNm === null)
    return <p class="problem">No bearing or range: own position is not known.</p>;
  const range = rangeFigure(rangeNm);
  return (
    <div class="figures">
      <div>
        <dl>
          <dt>Bearing</dt>
          <dd>
            {formatBearing(bearingDeg)}
            <small>T</small>
          </dd>
        </dl>
        <p>{relativeBearingDeg !== null && relative(relativeBearingDeg)}</p>
      </div>
      <div>
        <dl>
          <dt>Range</dt>
          <dd>
            {range.value}
            <small>{range.unit}</small>
          </dd>
        </dl>
        <p title="Closing speed, and the time to reach the casualty">
          {closingKn !== null && approach(closingKn, timeToReachS)}
        </p>
      </div>
    </div>
  );
}

export function Drift({ incident: { drift, predicted } }: { incident: IncidentState }): JSX.Element {
  const { bearingDeg = null, rangeNm = null } = predicted ?? {};
  return (
    <>
      {drift && (
        <p>
          Drifting {formatBearing(drift.setDeg)} at {drift.rateKn.toFixed(1)} kn.
        </p>
      )}
      {predicted && (
        <p class="callout">
          <strong>Predicted, not reported:</strong> within {formatRange(predicted.radiusM / METRES_PER_NM)} of{' '}
          {formatPosition(predicted)}
          {bearingDeg !== null &&
            rangeNm !== null &&
            `, ${formatBearing(bearingDeg)} and ${formatRange(rangeNm)} from the ship`}
          .
        </p>
      )}
    </>
  );
}
