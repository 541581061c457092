import { createWriteStream, mkdtempSync, rmSync, statfsSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { HttpError } from './http.ts';

/** The log may be on the same disk, and must never find it full. */
const SPARE_BYTES = 1024 ** 3;

/** Copies of the recordings that the page opens, since a page is never told where a file is. */
export class Uploads {
  private folder: string | null = null;

  /** The name is kept, because it may say the rate and the frequency. Gives the copy's path. */
  async save(name: string, request: IncomingMessage): Promise<string> {
    if (!/^[^/\\:\0]{1,200}$/.test(name) || /^\.+$/.test(name))
      throw new HttpError(400, "Give the file's name, without folders, as ?name=.");
    const size = Number(request.headers['content-length'] ?? Number.NaN);
    if (Number.isNaN(size)) throw new HttpError(411, 'The request must state its length.');
    this.folder ??= mkdtempSync(join(tmpdir(), 'mobwatch-recordings-'));
    const { bavail, bsize } = statfsSync(this.folder);
    if (size > bavail * bsize - SPARE_BYTES) {
      throw new HttpError(413, 'There is no room for a copy of it. Start mobwatch with --source file:PATH instead.');
    }
    const path = join(this.folder, name);
    // A recording of the same name may still be playing from the old file.
    rmSync(path, { force: true });
    await pipeline(request, createWriteStream(path));
    return path;
  }

  clear(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    this.folder = null;
  }
}
