import Sqlite from 'better-sqlite3';
import { reasonOf } from '../app/refusal.ts';

export interface Tile {
  type: string;
  bytes: Uint8Array;
}

const PICTURES: readonly (readonly [string, RegExp])[] = [
  ['image/png', /^\x89PNG/],
  ['image/jpeg', /^\xff\xd8/],
  ['image/webp', /^RIFF....WEBP/s],
];

/** Null for anything but a picture, whatever it was said to be. */
export function asTile(bytes: Uint8Array): Tile | null {
  const start = Buffer.from(bytes.subarray(0, 12)).toString('latin1');
  const type = PICTURES.find(([, pattern]) => pattern.test(start))?.[0];
  return type ? { type, bytes } : null;
}

/** A chart of pictures in an MBTiles file. The constructor throws, with the cause and the cure, for any other file. */
export class MbTiles {
  readonly attribution: string;
  readonly maxZoom: number;
  private readonly database: Sqlite.Database;
  private readonly query: Sqlite.Statement<number[], Uint8Array>;

  constructor(path: string) {
    let database: Sqlite.Database | undefined;
    try {
      database = new Sqlite(path, { readonly: true, fileMustExist: true });
      const value = <T>(sql: string) => database?.prepare<[], T>(sql).pluck().get();
      if (!asTile(value<Uint8Array>('SELECT tile_data FROM tiles LIMIT 1') ?? new Uint8Array()))
        throw new Error('it holds no pictures');
      this.maxZoom = value<number>('SELECT max(zoom_level) FROM tiles') ?? 0;
      const credit = value<string>("SELECT value FROM metadata WHERE name = 'attribution'") ?? '';
      this.attribution = String(credit)
        .replace(/<[^>]*>/g, '')
        .replaceAll('&copy;', '©')
        .slice(0, 200);
      this.query = database
        .prepare<number[], Uint8Array>(
          'SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?',
        )
        .pluck();
      this.database = database;
    } catch (error) {
      database?.close();
      throw new Error(
        `${path} cannot be used as a chart (${reasonOf(error)}). Give the full path of a raster MBTiles file.`,
      );
    }
  }

  /** `y` counts from the north, as on the web. The file counts from the south. */
  tile(zoom: number, x: number, y: number): Tile | null {
    const bytes = this.query.get(zoom, x, 2 ** zoom - 1 - y);
    return bytes ? asTile(bytes) : null;
  }

  close(): void {
    this.database.close();
  }
}
