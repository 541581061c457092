import type { JSX } from 'preact';
import { formatBearing, formatDuration, formatRange, isAlongside, rangeFigure } from '../../app/schemas/figures.ts';
import type { IncidentState } from '../../app/schemas/state.ts';
import { formatPosition, METRES_PER_NM } from '../../protocol/position.ts';

function relative(degrees: number): string {
  const whole = Math.round(Math.abs(degrees));
  if (whole <= 2 || whole >= 178) return whole <= 2 ? '▲ Dead ahead' : '▼ Dead astern';
  return degrees < 0 ? `◀ ${whole}° to port` : `${whole}° to starboard ▶`;
}

function closing(closingKn: number): string | null {
  const speed = Math.abs(closingKn).toFixed(1);
  return speed === '0.0' ? null : `${closingKn < 0 ? 'Opening' : 'Closing'} ${speed} kn`;
}

/** To the casualty's position, or until it gives one, to the point of loss. */
export function Figures({ incident }: { incident: IncidentState }): JSX.Element | null {
  const { fix, toPointOfLoss } = incident;
  if (!fix && !toPointOfLoss) return null;
  const { bearingDeg, rangeNm, relativeBearingDeg, closingKn, timeToReachS } = toPointOfLoss ?? incident;
  if (bearingDeg === null || rangeNm === null)
    return <p class="problem">No bearing or range: own position is not known.</p>;
  const [range, alongside] = [rangeFigure(rangeNm), isAlongside(rangeNm)];
  return (
    <div class="figures">
      {toPointOfLoss && <p class="problem aim">No position yet. To the point of loss:</p>}
      <div>
        <dl>
          <dt>Bearing</dt>
          <dd>
            {alongside ? '–––' : formatBearing(bearingDeg)}
            {!alongside && <small>T</small>}
          </dd>
        </dl>
        <p>{alongside ? 'At the ship' : relativeBearingDeg !== null && relative(relativeBearingDeg)}</p>
      </div>
      <div>
        <dl>
          <dt>Range</dt>
          <dd>
            {range.value}
            <small>{range.unit}</small>
          </dd>
        </dl>
        <p>{closingKn !== null && !alongside && closing(closingKn)}</p>
        {timeToReachS !== null && !alongside && <p class="to-go">{formatDuration(timeToReachS)} to go</p>}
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
