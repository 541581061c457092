import type { JSX } from 'preact';
import { formatBearing, formatDuration, formatRange, isAlongside } from '../../app/schemas/figures.ts';
import type { IncidentState } from '../../app/schemas/state.ts';
import { casualtyName } from '../../app/schemas/words.ts';
import { selected } from '../frame/view.ts';

function remark({ status, lost, damaged, drill, crew }: IncidentState): string {
  const remarks = [
    drill && 'DRILL',
    status === 'cancelled' && 'cancelled',
    lost && 'LOST',
    damaged && 'damaged',
    crew === 'stranger' && !drill && 'not our crew',
  ];
  return remarks.filter(Boolean).join(', ');
}

/** A casualty in one line, among several. Its number is the one beside its symbol on the chart. */
export function CasualtyRow({
  incident,
  number,
  isOpen,
}: {
  incident: IncidentState;
  number: number;
  isOpen: boolean;
}): JSX.Element {
  const { id, alarm, bearingDeg, rangeNm, openForS, fix, name, casualty } = incident;
  return (
    <button
      type="button"
      class={`casualty-row ${incident.status}`}
      aria-pressed={isOpen}
      aria-label={casualtyName(incident)}
      onClick={() => {
        selected.value = id;
      }}
    >
      <span class={alarm === 'acknowledged' ? 'number' : 'number flashing'}>{number}</span>
      <span class="name">
        {name ?? casualty ?? casualtyName(incident)} <small>{remark(incident)}</small>
      </span>
      <span class="figure">{bearingDeg === null || isAlongside(rangeNm ?? 0) ? '' : formatBearing(bearingDeg)}</span>
      <span class="figure">{rangeNm === null ? (fix ? '' : 'no fix') : formatRange(rangeNm)}</span>
      <span class="quiet">{formatDuration(openForS)}</span>
    </button>
  );
}
