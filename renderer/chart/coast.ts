/** The bundled coastline (Natural Earth, 1:10 million), clipped to the view: drawing it whole takes seconds. */
import * as L from 'leaflet';
import { feature } from 'topojson-client';
import landUrl from 'world-atlas/land-10m.json?url';

interface Ring {
  /** x is longitude, unwrapped so that it never jumps; y is latitude. */
  points: L.Point[];
  bounds: L.Bounds;
}

/** A ring that is smaller than this on the screen is left out. */
const LEAST_PIXELS = 3;

let loading: Promise<Ring[]> | undefined;

async function loadRings(): Promise<Ring[]> {
  const topology = await (await fetch(landUrl)).json();
  const land = feature(topology, topology.objects.land) as unknown as GeoJSON.FeatureCollection<GeoJSON.MultiPolygon>;
  return land.features
    .flatMap(({ geometry }) => geometry.coordinates.flat())
    .map((ring) => {
      let lastLon = ring[0][0];
      const points = ring.map(([lon, lat]) => {
        lastLon = nearLongitude(lon, lastLon);
        return L.point(lastLon, lat);
      });
      // Antarctica's coast goes right round the Earth, and is closed by way of the pole.
      if (Math.abs(lastLon - ring[0][0]) > 180) points.push(L.point(lastLon, -90), L.point(ring[0][0], -90));
      return { points, bounds: L.bounds(points) };
    });
}

/** The same meridian, written within 180 degrees of `reference`. */
export function nearLongitude(lon: number, reference: number): number {
  return lon + 360 * Math.round((reference - lon) / 360);
}

function ringsInView(rings: readonly Ring[], view: L.LatLngBounds, degreesPerPixel: number): L.LatLngTuple[][] {
  const world = 360 * Math.round(view.getCenter().lng / 360);
  return [world - 360, world, world + 360].flatMap((shift) => {
    const box = L.bounds([view.getWest() - shift, view.getSouth()], [view.getEast() - shift, view.getNorth()]);
    return rings
      .filter(
        ({ bounds }) =>
          bounds.intersects(box) && bounds.getSize().x + bounds.getSize().y > LEAST_PIXELS * degreesPerPixel,
      )
      .map(({ points }) => L.PolyUtil.clipPolygon(L.LineUtil.simplify(points, degreesPerPixel / 2), box))
      .filter((points) => points.length > 2)
      .map((points) => points.map(({ x, y }): L.LatLngTuple => [y, x + shift]));
  });
}

export function addCoast(map: L.Map): void {
  // Below the tiles, so that the user's own chart covers it.
  map.createPane('coast').style.zIndex = '150';
  const land = L.polygon([], { pane: 'coast', className: 'land', interactive: false }).addTo(map);
  let drawn: { view: L.LatLngBounds; zoom: number } | null = null;
  let removed = false;
  const draw = async () => {
    loading ??= loadRings();
    const rings = await loading;
    if (removed || (drawn?.view.contains(map.getBounds()) && Math.abs(drawn.zoom - map.getZoom()) < 1)) return;
    drawn = { view: map.getBounds().pad(1), zoom: map.getZoom() };
    land.setLatLngs(ringsInView(rings, drawn.view, 360 / (256 * 2 ** drawn.zoom)));
  };
  map.on('moveend', draw).on('unload', () => {
    removed = true;
  });
  void draw();
}
