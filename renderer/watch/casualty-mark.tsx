import type { JSX } from 'preact';
import { placeOf } from '../../app/schemas/places.ts';
import type { IncidentState } from '../../app/schemas/state.ts';
import { casualtyName, shortened } from '../../app/schemas/words.ts';
import type { Projection } from '../chart/projection.ts';
import { BeaconMark, LossMark, MinuteBox, PredictedMark } from '../chart/symbols.tsx';

/** Nearer to the casualty than this, the point of loss goes unnamed, since the two labels would overlap. */
const LABEL_ROOM_PX = 40;

export function CasualtyMark({
  view,
  incident,
  number,
  isOpen,
}: {
  view: Projection;
  incident: IncidentState;
  number: number | null;
  isOpen: boolean;
}): JSX.Element {
  const { drill, status, lost, alarm, fix, track, pointOfLoss, predicted } = incident;
  const at = placeOf(incident);
  const words = [
    number,
    isOpen && drill && 'DRILL',
    isOpen && shortened(casualtyName(incident)),
    lost && 'LOST',
    status === 'cancelled' && 'CANCELLED',
  ];
  const look = [status, lost && 'lost', isOpen && 'chosen'].filter(Boolean).join(' ');
  const covered = at && pointOfLoss && view.nearest([at], view.at(pointOfLoss), LABEL_ROOM_PX);
  return (
    <g>
      {pointOfLoss && !incident.homing && fix?.source !== 'manual' && (isOpen || !at) && (
        <LossMark view={view} at={pointOfLoss} named={isOpen && !covered} />
      )}
      <polyline class="track" points={view.line(track.map(([lat, lon]) => ({ lat, lon })))} />
      {at && predicted && (
        <PredictedMark view={view} from={at} at={predicted} radiusM={predicted.radiusM} named={isOpen} />
      )}
      {at && fix?.precision === 'minute' && <MinuteBox view={view} at={at} />}
      {at && (
        <BeaconMark
          view={view}
          at={at}
          look={look}
          flashing={alarm !== 'acknowledged'}
          label={words.filter(Boolean).join(' ')}
        />
      )}
    </g>
  );
}
