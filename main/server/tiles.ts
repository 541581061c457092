import { reasonOf } from '../../app/refusal.ts';
import type { ChartInfo } from '../../app/schemas/chart.ts';
import type { Settings } from '../../app/schemas/settings.ts';
import { asTile, MbTiles, type Tile } from '../../db/mbtiles.ts';

type ChartSettings = Pick<Settings, 'chartFile' | 'onlineTiles'>;

const ONLINE_MAX_ZOOM = 18;
const ONLINE_TIMEOUT_MS = 10_000;
/** Some 30 MB, so that a chart that follows the ship does not ask for the same tiles again. */
const ONLINE_CACHE_TILES = 1500;

/** The pictures under the chart: from the user's file, and else, if that is turned on, from the internet. */
export class Tiles {
  private readonly settings: () => ChartSettings;
  private readonly fetched = new Map<string, Tile>();
  private file: { path: string; tiles: MbTiles } | null = null;

  constructor(settings: () => ChartSettings) {
    this.settings = settings;
  }

  info(): ChartInfo {
    const { onlineTiles } = this.settings();
    const online = onlineTiles?.includes('openstreetmap.org')
      ? '© OpenStreetMap contributors'
      : (URL.parse(onlineTiles ?? '')?.host ?? '');
    const describe = (file: MbTiles | null, problem: string | null) => ({
      maxZoom: onlineTiles ? Math.max(ONLINE_MAX_ZOOM, file?.maxZoom ?? 0) : (file?.maxZoom ?? null),
      attribution: [file?.attribution, online].filter(Boolean).join(' · '),
      problem,
    });
    try {
      return describe(this.open(), null);
    } catch (error) {
      return describe(null, reasonOf(error));
    }
  }

  async tile(zoom: number, x: number, y: number): Promise<Tile | null> {
    if (this.file?.path !== this.settings().chartFile) this.info();
    const own = this.file?.tiles.tile(zoom, x, y);
    const template = this.settings().onlineTiles;
    if (own || !template || zoom > ONLINE_MAX_ZOOM) return own ?? null;
    const url = template.replace('{z}', `${zoom}`).replace('{x}', `${x}`).replace('{y}', `${y}`);
    const tile = this.fetched.get(url) ?? (await fetchTile(url));
    if (tile) this.fetched.set(url, tile);
    if (this.fetched.size > ONLINE_CACHE_TILES) this.fetched.delete(this.fetched.keys().next().value as string);
    return tile;
  }

  close(): void {
    this.file?.tiles.close();
    this.file = null;
  }

  private open(): MbTiles | null {
    const path = this.settings().chartFile;
    if (this.file?.path !== path) this.close();
    if (path !== null) this.file ??= { path, tiles: new MbTiles(path) };
    return this.file?.tiles ?? null;
  }
}

/** At sea there is often no connection, and then the bundled coastline shows. */
async function fetchTile(url: string): Promise<Tile | null> {
  try {
    const response = await fetch(url, {
      headers: { 'User-Agent': 'mobwatch' },
      signal: AbortSignal.timeout(ONLINE_TIMEOUT_MS),
    });
    return response.ok ? asTile(new Uint8Array(await response.arrayBuffer())) : null;
  } catch {
    return null;
  }
}
