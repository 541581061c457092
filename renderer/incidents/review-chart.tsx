import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatBearing, formatRange } from '../../app/schemas/figures.ts';
import type { Review } from '../../app/schemas/review.ts';
import type { Settings } from '../../app/schemas/settings.ts';
import { countUntil, pointAt, thinned } from '../../app/schemas/tracks.ts';
import { legBetween } from '../../protocol/geodesy.ts';
import { METRES_PER_NM } from '../../protocol/position.ts';
import { Chart } from '../chart/chart.tsx';
import type { Projection } from '../chart/projection.ts';
import { BeaconMark, OwnShipMark } from '../chart/symbols.tsx';

const TRACK_POINTS = 500;

/** Both tracks, as far as they had come by `timeS`. Nothing here flashes or sounds: it is over. */
export function ReviewChart({
  review,
  timeS,
  settings,
}: {
  review: Review;
  timeS: number;
  settings: Settings;
}): JSX.Element {
  const [following, setFollowing] = useState(true);
  const tracks = useMemo(
    () => [review.casualtyTrack, review.ownTrack].map((track) => thinned(track, TRACK_POINTS)),
    [review],
  );
  const [casualty, own] = [pointAt(review.casualtyTrack, timeS), pointAt(review.ownTrack, timeS)];
  const leg = own && casualty && legBetween(own, casualty);
  const label = `REPLAY${leg ? ` ${formatBearing(leg.bearingDeg)} ${formatRange(leg.distanceM / METRES_PER_NM)}` : ''}`;
  const draw = (view: Projection) => (
    <>
      {tracks.map((track, i) => (
        <g key={i} class={i === 0 ? 'track' : 'own-track'}>
          <polyline class="to-come" points={view.line(track)} />
          <polyline points={view.line(track.slice(0, countUntil(track, timeS)))} />
        </g>
      ))}
      {own && (
        <OwnShipMark
          view={view}
          at={own}
          motion={{ sogKn: 0, cogDeg: null, headingDeg: own.cogDeg ?? null }}
          label=""
        />
      )}
      {casualty && (
        <BeaconMark view={view} at={casualty} look={review.kind === 'test' ? 'test' : 'active'} label={label} />
      )}
    </>
  );
  return (
    <Chart
      keep={tracks.flat()}
      closestZoom={18}
      following={following}
      onFollowing={setFollowing}
      settings={settings}
      draw={draw}
    />
  );
}
