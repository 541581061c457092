import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Spectrum } from '../../app/schemas/radio.ts';
import { CHANNEL_HZ, CHANNEL_NAMES, type Channel } from '../../protocol/frame.ts';
import { Waterfall } from './waterfall.tsx';

/** About all that an 8-bit converter can show above its noise. */
const RANGE_DB = 60;
const GRID_DB = 20;
/** The scale moves only when the noise has left this much room below it, or less than the least. */
const FLOOR_ROOM_DB = { least: 3, most: 18 };

const megahertz = (hz: number) => (hz / 1e6).toFixed(3);
const points = (levels: number[]) => levels.map((dbfs, i) => `${i + 0.5},${-dbfs}`).join(' ');

/** One band's spectrum over its waterfall, with the channels marked across both. */
export function BandView({ spectrum }: { spectrum: Spectrum }): JSX.Element {
  const { centreHz, spanHz, meanDbfs, peakDbfs } = spectrum;
  const noiseDbfs = meanDbfs.toSorted((a, b) => a - b)[meanDbfs.length >> 1];
  const bottom = useRef(Number.NEGATIVE_INFINITY);
  const roomDb = noiseDbfs - bottom.current;
  if (roomDb < FLOOR_ROOM_DB.least || roomDb > FLOOR_ROOM_DB.most) bottom.current = 10 * Math.round(noiseDbfs / 10 - 1);
  const topDbfs = bottom.current + RANGE_DB;
  const marks = (Object.keys(CHANNEL_HZ) as Channel[])
    .map((channel) => ({ channel, share: 0.5 + (CHANNEL_HZ[channel] - centreHz) / spanHz + 0.5 / meanDbfs.length }))
    .filter(({ share }) => share > 0 && share < 1);
  return (
    <figure class="band">
      <div class="band-plot">
        <svg
          viewBox={`0 ${-topDbfs} ${meanDbfs.length} ${RANGE_DB}`}
          preserveAspectRatio="none"
          role="img"
          aria-label={`Spectrum round ${megahertz(centreHz)} MHz`}
        >
          {[1, 2].map((line) => (
            <path key={line} class="grid" d={`M0 ${GRID_DB * line - topDbfs}h${meanDbfs.length}`} />
          ))}
          <polyline class="peak" points={points(peakDbfs)} />
          <polyline class="mean" points={points(meanDbfs)} />
        </svg>
        <Waterfall spectrum={spectrum} noiseDbfs={noiseDbfs} />
        {[1, 2].map((line) => (
          <span key={line} class={`band-level line-${line}`}>
            {topDbfs - GRID_DB * line} dBFS
          </span>
        ))}
        {marks.map(({ channel, share }) => (
          <span
            key={channel}
            class={channel === 'B' || channel === '70' ? 'band-mark' : 'band-mark leftward'}
            style={{ left: `${100 * share}%` }}
          >
            <span>{CHANNEL_NAMES[channel]}</span>
          </span>
        ))}
      </div>
      <figcaption class="quiet">
        <span>{megahertz(centreHz - spanHz / 2)}</span>
        <span>{megahertz(centreHz)} MHz</span>
        <span>{megahertz(centreHz + spanHz / 2)}</span>
      </figcaption>
    </figure>
  );
}
