import type { JSX } from 'preact';
import { type LatLon, METRES_PER_NM } from '../../protocol/position.ts';
import { CircleAndCross } from '../parts/beacon-symbol.tsx';
import type { Projection } from './projection.ts';

/** 5 mm across at 96 pixels to the inch, and a little more, to be seen from two metres. */
const BEACON_RADIUS_PX = 12;
const LETTER_PX = 11;
/** A vector shows where a vessel will be in this time. */
const VECTOR_MINUTES = 1;

interface Placed {
  view: Projection;
  at: LatLon;
}

interface BeaconProps extends Placed {
  /** Class names: `active`, `cancelled` or `test`, and any of `lost` and `chosen`. */
  look: string;
  flashing?: boolean;
  label: string;
}

export function BeaconMark({ view, at, look, flashing, label }: BeaconProps): JSX.Element {
  const { x } = view.at(at);
  // The label goes on the side away from the middle, where the ship is not, if there is room for it there.
  const roomPx = label.length * LETTER_PX + 2 * BEACON_RADIUS_PX;
  const leftward = x < view.width / 2 ? x > roomPx : x > view.width - roomPx;
  return (
    <g class={`beacon-mark ${look}`} transform={view.place(at)}>
      <circle class="halo" r={BEACON_RADIUS_PX + 3} />
      <g class={flashing ? 'glyph flashing' : 'glyph'}>
        <CircleAndCross radius={BEACON_RADIUS_PX} />
      </g>
      <text x={(leftward ? -1 : 1) * (BEACON_RADIUS_PX + 6)} y={-12} text-anchor={leftward ? 'end' : 'start'}>
        {label}
      </text>
    </g>
  );
}

export function vectorPx({ metresPerPixel }: Projection, sogKn: number | null): number {
  return ((sogKn ?? 0) * METRES_PER_NM * VECTOR_MINUTES) / 60 / metresPerPixel;
}

interface ShipProps extends Placed {
  motion: { sogKn: number | null; cogDeg: number | null; headingDeg: number | null };
  label: string;
  stale?: boolean;
}

export function OwnShipMark({ view, at, motion: { sogKn, cogDeg, headingDeg }, label, stale }: ShipProps): JSX.Element {
  const pointing = headingDeg ?? cogDeg;
  return (
    <g class={stale ? 'own-ship stale' : 'own-ship'}>
      {cogDeg !== null && (
        <path class="vector" transform={view.place(at, cogDeg)} d={`M0 0V${-vectorPx(view, sogKn)}`} />
      )}
      <g transform={view.place(at, pointing)}>
        {pointing === null ? <circle r={8} /> : <path d="M0 -17C6 -10 7 -3 7 13H-7C-7 -3 -6 -10 0 -17Z" />}
      </g>
      <text transform={view.place(at)} y={34} text-anchor="middle">
        {label}
      </text>
    </g>
  );
}

export function LossMark({ view, at, named }: Placed & { named: boolean }): JSX.Element {
  return (
    <g class="loss-mark" transform={view.place(at)}>
      <path d="M-8 0H8M0 -8V8" />
      {named && (
        <text x={11} y={-7}>
          Point of loss
        </text>
      )}
    </g>
  );
}

/** A whole-minute position says only that the casualty is in this box, which lies away from zero. */
export function MinuteBox({ view, at: { lat, lon } }: Placed): JSX.Element {
  const [farLat, farLon] = [lat + (lat < 0 ? -1 : 1) / 60, lon + (lon < 0 ? -1 : 1) / 60];
  return (
    <polygon
      class="minute-box"
      points={view.line([
        { lat, lon },
        { lat, lon: farLon },
        { lat: farLat, lon: farLon },
        { lat: farLat, lon },
      ])}
    />
  );
}

/** Dashed, hollow and in another colour, so that it is never taken for a reported position. */
export function PredictedMark({
  view,
  from,
  at,
  radiusM,
  named,
}: Placed & { from: LatLon; radiusM: number; named: boolean }): JSX.Element {
  const radiusPx = Math.max(6, radiusM / view.metresPerPixel);
  return (
    <g class="predicted">
      <polyline points={view.line([from, at])} />
      <g transform={view.place(at)}>
        <circle r={radiusPx} />
        <path d="M0 -5L5 0L0 5L-5 0Z" />
        {named && (
          <text y={Math.min(radiusPx, 60) + 16} text-anchor="middle">
            Predicted
          </text>
        )}
      </g>
    </g>
  );
}
