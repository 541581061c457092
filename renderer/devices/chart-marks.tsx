import './devices.css';
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { HomingState, TagState } from '../../app/schemas/devices.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { Projection } from '../chart/projection.ts';

/** Whether the chart shows tags. A missing one is a casualty, and is shown regardless. */
export const tagLayer = signal(true);

/** More names than this would hide the chart, so only ours are then named. */
const MOST_NAMED_TAGS = 15;
const DOT_PX = { least: 3, most: 13 };
/** The dots are sized between the weakest and the strongest, but noise alone must not spread them. */
const LEAST_SPREAD_DB = 10;

export function TagLayerButton(): JSX.Element {
  const toggle = () => {
    tagLayer.value = !tagLayer.value;
  };
  return (
    <button type="button" aria-pressed={tagLayer.value} onClick={toggle}>
      Tags
    </button>
  );
}

export function TagMarks({ view, tags }: { view: Projection; tags: readonly (TagState & LatLon)[] }): JSX.Element {
  const shown = tags.filter((tag) => view.shows(tag));
  return (
    <g>
      {shown.map((tag) => (
        <g key={`${tag.drill}${tag.id}`} class={tag.ours ? 'tag-mark ours' : 'tag-mark'} transform={view.place(tag)}>
          <rect x={-5} y={-5} width={10} height={10} />
          {(tag.ours || shown.length <= MOST_NAMED_TAGS) && (
            <text x={9} y={4}>{`${tag.drill ? 'DRILL ' : ''}${tag.name ?? tag.id}${tag.ours ? ' (ours)' : ''}`}</text>
          )}
        </g>
      ))}
    </g>
  );
}

/** A dot where the ship was at each reading: the larger, the stronger. */
export function StrengthTrack({ view, track }: { view: Projection } & Pick<HomingState, 'track'>): JSX.Element {
  const levels = track.map(([, , level]) => level);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const radius = (level: number) =>
    DOT_PX.least + ((DOT_PX.most - DOT_PX.least) * (level - low)) / Math.max(LEAST_SPREAD_DB, high - low);
  return (
    <g class="strength-track">
      {track.map(([lat, lon, level], i) => (
        <g key={i} transform={view.place({ lat, lon })}>
          <circle r={radius(level)} />
          {i === levels.lastIndexOf(high) && high > low && (
            <text y={-DOT_PX.most - 8} text-anchor="middle">
              Strongest
            </text>
          )}
        </g>
      ))}
    </g>
  );
}
