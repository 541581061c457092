import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { LatLon } from '../../protocol/position.ts';
import type { Point, Projection } from './projection.ts';

/** Where the pointer rests in the chart's frame. */
export const pointer = signal<Point | null>(null);

const REACH_PX = 12;

type Station = LatLon & { id: string; name: string | null };

/** Names the station that is nearest to the pointer. */
export function PointedName({
  view,
  stations,
}: {
  view: Projection;
  stations: readonly Station[];
}): JSX.Element | null {
  const station = pointer.value && view.nearest(stations, pointer.value, REACH_PX);
  if (!station) return null;
  const leftward = view.at(station).x > view.width / 2;
  return (
    <g class="pointed-name" transform={view.place(station)}>
      <circle r={REACH_PX} />
      <text x={leftward ? -REACH_PX : REACH_PX} y={-REACH_PX} text-anchor={leftward ? 'end' : 'start'}>
        {[station.name, station.id].filter(Boolean).join(' · ')}
      </text>
    </g>
  );
}
