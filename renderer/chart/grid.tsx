import type { JSX } from 'preact';
import { formatCoordinate, type LatLon, METRES_PER_NM, radians } from '../../protocol/position.ts';
import { nearLongitude } from './coast.ts';
import type { Projection } from './projection.ts';

const STEPS_MINUTES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600];
const LINE_GAP_PX = 130;
const LENGTHS_M = [
  10,
  20,
  50,
  100,
  200,
  500,
  ...[0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000].map((nm) => nm * METRES_PER_NM),
];
const SCALE_BAR_PX = 170;

function gridLines(from: number, to: number, degreesPerPixel: number): { degrees: number; decimals: number }[] {
  const minutes = STEPS_MINUTES.find((step) => step / 60 >= LINE_GAP_PX * degreesPerPixel) ?? 3600;
  const [step, decimals] = [minutes / 60, minutes < 0.1 ? 2 : minutes < 1 ? 1 : 0];
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, i) => ({
    degrees: (first + i) * step,
    decimals,
  }));
}

export function Graticule({ view }: { view: Projection }): JSX.Element {
  const { bounds, metresPerPixel, upDeg, width, height } = view;
  const [south, north, west, east] = [bounds.getSouth(), bounds.getNorth(), bounds.getWest(), bounds.getEast()];
  const latPerPixel = metresPerPixel / (60 * METRES_PER_NM);
  const lonPerPixel = latPerPixel / Math.cos(radians(bounds.getCenter().lat));
  const parallels = gridLines(south, north, latPerPixel).map(({ degrees: lat, decimals }) => ({
    ends: [view.atUnwrapped({ lat, lon: west }), view.atUnwrapped({ lat, lon: east })],
    label: formatCoordinate(lat, 'lat', decimals),
    isParallel: true,
  }));
  const meridians = gridLines(west, east, lonPerPixel).map(({ degrees: lon, decimals }) => ({
    ends: [view.atUnwrapped({ lat: south, lon }), view.atUnwrapped({ lat: north, lon })],
    label: formatCoordinate(nearLongitude(lon, 0), 'lon', decimals),
    isParallel: false,
  }));
  return (
    <g class="graticule">
      {[...parallels, ...meridians].map(({ ends: [from, to], label, isParallel }) => {
        const clear = isParallel ? from.y > 40 && from.y < height - 50 : from.x > 10 && from.x < width - 90;
        return (
          <g key={`${label}${from.x}`}>
            <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} />
            {upDeg === 0 && clear && (
              <text x={isParallel ? 6 : from.x + 5} y={isParallel ? from.y - 5 : 16}>
                {label}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}

/** The longest round length that takes up no more than so many pixels. */
function roundLength({ metresPerPixel }: Projection, mostPx: number): { metres: number; pixels: number } {
  const metres = LENGTHS_M.findLast((length) => length / metresPerPixel <= mostPx) ?? LENGTHS_M[0];
  return { metres, pixels: metres / metresPerPixel };
}

function formatLength(metres: number): string {
  return Number.isInteger(metres / 10) && metres <= 2000 ? `${metres} m` : `${metres / METRES_PER_NM} NM`;
}

export function ScaleBar({ view }: { view: Projection }): JSX.Element {
  const { metres, pixels } = roundLength(view, SCALE_BAR_PX);
  return (
    <g class="scale-bar" transform={`translate(14 ${view.height - 14})`}>
      <path d={`M0 -7V0H${pixels}V-7`} />
      <text x={6} y={-7}>
        {formatLength(metres)}
      </text>
      {view.upDeg !== 0 && (
        <g class="north" transform={`translate(20 -56) rotate(${-view.upDeg})`}>
          <path d="M0 14V-8M-5 -1L0 -9L5 -1" />
          <text y={-13} text-anchor="middle">
            N
          </text>
        </g>
      )}
    </g>
  );
}

export function RangeRings({ view, at }: { view: Projection; at: LatLon }): JSX.Element {
  const { metres, pixels } = roundLength(view, Math.min(view.width, view.height) / 3);
  return (
    <g class="range-rings" transform={view.place(at)}>
      {[1, 2, 3].map((ring) => (
        <g key={ring}>
          <circle r={ring * pixels} />
          <text y={ring * pixels - 4} text-anchor="middle">
            {formatLength(ring * metres)}
          </text>
        </g>
      ))}
    </g>
  );
}
