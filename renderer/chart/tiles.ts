import * as L from 'leaflet';
import { useEffect } from 'preact/hooks';
import type { ChartInfo } from '../../app/schemas/chart.ts';
import type { Settings } from '../../app/schemas/settings.ts';
import { useFetched } from '../parts/use-fetched.ts';
import { call } from '../station.ts';

const TILE_PX = 256;
/** Where a chart has no tile, one from up to this many levels further out is enlarged. */
const FALLBACK_LEVELS = 4;

async function paint(canvas: HTMLCanvasElement, { x, y, z }: L.Coords): Promise<void> {
  for (let out = 0; out <= Math.min(z, FALLBACK_LEVELS); out++) {
    const picture = await (await call(`/tiles/${z - out}/${x >> out}/${y >> out}`)).blob();
    if (picture.size === 0) continue;
    const bitmap = await createImageBitmap(picture);
    const side = bitmap.width >> out;
    canvas
      .getContext('2d')
      ?.drawImage(bitmap, (x % 2 ** out) * side, (y % 2 ** out) * side, side, side, 0, 0, TILE_PX, TILE_PX);
    return;
  }
}

/** Tiles come through the station with the page's token, which an image's address could not carry. */
class StationTiles extends L.GridLayer {
  override createTile(coords: L.Coords, done: L.DoneCallback): HTMLElement {
    const canvas = Object.assign(document.createElement('canvas'), { width: TILE_PX, height: TILE_PX });
    paint(canvas, coords).then(
      () => done(undefined, canvas),
      (error) => done(error, canvas),
    );
    return canvas;
  }
}

/** Lays the user's chart, or the online one, over the coastline. */
export function useTiles(
  map: L.Map | null,
  { chartFile, onlineTiles }: Pick<Settings, 'chartFile' | 'onlineTiles'>,
): ChartInfo | null {
  const info = useFetched<ChartInfo>('/chart', `${chartFile} ${onlineTiles}`).value;
  useEffect(() => {
    if (!map || !info || info.maxZoom === null) return undefined;
    const layer = new StationTiles({ maxNativeZoom: info.maxZoom, maxZoom: map.getMaxZoom() }).addTo(map);
    return () => void layer.remove();
  }, [map, info]);
  return info;
}
