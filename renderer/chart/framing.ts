import * as L from 'leaflet';
import type { LatLon } from '../../protocol/position.ts';
import { nearLongitude } from './coast.ts';
import type { Projection } from './projection.ts';

/** Room at the edge for a symbol, clear of the chart's buttons. */
const MARGIN_PX = 62;
/** The view is left alone until a closer one would be this many zoom levels better, so that it does not creep. */
const ZOOM_SLACK = 1;
/** A new view leaves this much room to move, in zoom levels. */
const ZOOM_ROOM = 0.4;

/** Keeps every place in view, and as large as it can be up to `closestZoom`. */
export function keepInView(map: L.Map, view: Projection, places: readonly LatLon[], closestZoom: number): void {
  if (places.length === 0 || view.width === 0) return;
  const box = L.bounds(places.map(({ lat, lon }) => map.project([lat, nearLongitude(lon, places[0].lon)], 0)));
  const size = box.getSize();
  const [width, height] = [view.width, view.height].map((side) => Math.max(MARGIN_PX, side - 2 * MARGIN_PX));
  // A chart that turns must have room for the places at any angle.
  const scale =
    view.upDeg === 0 ? Math.min(width / size.x, height / size.y) : Math.min(width, height) / Math.hypot(size.x, size.y);
  const zoom = Math.max(map.getMinZoom(), Math.min(closestZoom, Math.log2(scale) - ZOOM_ROOM));
  const fits = places.every((place) => view.shows(place, MARGIN_PX));
  if (fits && Math.abs(zoom - map.getZoom()) < ZOOM_SLACK) return;
  const centre = map.unproject(box.getCenter(), 0);
  // Places that no view can hold, such as a pole, must not move the map for ever.
  if (zoom !== map.getZoom() || map.project(centre).distanceTo(map.project(map.getCenter())) > 2)
    map.setView(centre, zoom, { animate: false });
}
