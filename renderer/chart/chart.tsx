import './chart.css';
import * as L from 'leaflet';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Settings } from '../../app/schemas/settings.ts';
import type { LatLon } from '../../protocol/position.ts';
import { addCoast } from './coast.ts';
import { keepInView } from './framing.ts';
import { Graticule, ScaleBar } from './grid.tsx';
import { pointer } from './pointed-name.tsx';
import { type Point, Projection } from './projection.ts';
import { useTiles } from './tiles.ts';

interface Props {
  /** What stays in view while `following`. */
  keep: readonly LatLon[];
  closestZoom: number;
  following: boolean;
  onFollowing(following: boolean): void;
  /** The true direction to point up the screen, which holds only while following. */
  upDeg?: number;
  /** The tiles are loaded afresh when these change. */
  settings: Pick<Settings, 'chartFile' | 'onlineTiles'>;
  /** More buttons beside the chart's own. */
  controls?: ComponentChildren;
  /** A click. Symbols take no events themselves, so that a drag or the wheel works on top of any of them. */
  onPick?(view: Projection, point: Point): void;
  /** The symbols, as SVG. */
  draw(view: Projection): ComponentChildren;
}

/** Leaflet pans, zooms and draws the land. Symbols are drawn over it, so that they stay upright when the chart turns. */
export function Chart({
  keep,
  closestZoom,
  following,
  onFollowing,
  upDeg = 0,
  settings,
  controls,
  onPick,
  draw,
}: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const base = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<L.Map | null>(null);
  const [size, setSize] = useState({ x: 0, y: 0 });
  const [, setMoves] = useState(0);
  const turned = following ? upDeg : 0;

  useEffect(() => {
    if (!frame.current || !base.current) return;
    const options = {
      zoomControl: false,
      attributionControl: false,
      zoomAnimation: false,
      inertia: false,
      zoomSnap: 0,
    };
    const made = L.map(base.current, {
      ...options,
      center: [30, 0],
      zoom: 2,
      minZoom: 1,
      maxZoom: 20,
      trackResize: false,
    });
    addCoast(made);
    made.on('move', () => setMoves((moves) => moves + 1));
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ x: contentRect.width, y: contentRect.height }),
    );
    observer.observe(frame.current);
    setMap(made);
    return () => {
      observer.disconnect();
      made.remove();
    };
  }, []);
  useEffect(() => void map?.invalidateSize({ animate: false }), [map, size, turned === 0]);
  useEffect(() => {
    const leave = () => onFollowing(false);
    map?.on('dragstart', leave);
    return () => void map?.off('dragstart', leave);
  }, [map, onFollowing]);
  useEffect(() => {
    if (map && following) keepInView(map, new Projection(map, size, turned), keep, closestZoom);
  });

  const tiles = useTiles(map, settings);
  const view = map && size.x > 0 ? new Projection(map, size, turned) : null;
  const zoomBy = (levels: number) => {
    onFollowing(false);
    map?.setZoom(map.getZoom() + levels);
  };
  const inFrame = ({ clientX, clientY }: MouseEvent): Point => {
    const { left = 0, top = 0 } = frame.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  };
  const hover = (event: PointerEvent) => {
    pointer.value = event.buttons === 0 && event.type !== 'pointerleave' ? inFrame(event) : null;
  };
  // Leaflet's own click, unlike the browser's, does not come at the end of a drag.
  useEffect(() => {
    const pick = ({ originalEvent }: L.LeafletMouseEvent) => view && onPick?.(view, inFrame(originalEvent));
    map?.on('click', pick);
    return () => void map?.off('click', pick);
  });
  // A map that turns is a square on the frame's diagonal, so that no corner is ever bare.
  const side = Math.hypot(size.x, size.y);
  const style =
    turned === 0
      ? {}
      : { inset: `${(size.y - side) / 2}px ${(size.x - side) / 2}px`, transform: `rotate(${-turned}deg)` };
  return (
    <div class="chart" ref={frame} onPointerMove={hover} onPointerLeave={hover}>
      <div class="turntable" style={style}>
        <div
          ref={base}
          role="application"
          aria-label="Chart. Arrow keys pan it."
          onWheel={() => onFollowing(false)}
          onDblClick={() => onFollowing(false)}
          onKeyDown={({ key }) => /^Arrow|^[-+=]$/.test(key) && onFollowing(false)}
        />
      </div>
      {view && (
        <svg class="symbols" role="img" aria-label="Symbols on the chart">
          <Graticule view={view} />
          {draw(view)}
          <ScaleBar view={view} />
        </svg>
      )}
      <div class="chart-controls">
        <button type="button" aria-label="Zoom in" onClick={() => zoomBy(1)}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => zoomBy(-1)}>
          −
        </button>
        <button type="button" aria-pressed={following} onClick={() => onFollowing(!following)}>
          Follow
        </button>
        {controls}
      </div>
      <p class="chart-note">{[tiles?.problem, tiles?.attribution, 'Not for navigation'].filter(Boolean).join(' · ')}</p>
    </div>
  );
}
