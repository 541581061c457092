import { z } from 'zod';
import { type Command, commandSchema } from '../../app/schemas/commands.ts';
import type { HomingAudio } from '../../app/schemas/devices.ts';
import type { State } from '../../app/schemas/state.ts';
import type { DateOrder } from '../../db/crew-import/dates.ts';
import type { ImportResult } from '../../db/crew-import/import-crew.ts';
import { ImportError, MAX_IMPORT_BYTES } from '../../db/crew-import/table.ts';
import { Content, HttpError, type Routes, readBody } from './http.ts';
import type { Tiles } from './tiles.ts';
import type { Uploads } from './uploads.ts';

const MAX_COMMAND_BYTES = 64 * 1024;

export interface ApiHost {
  state(): State;
  execute(command: Command): void;
  importCrew(bytes: Buffer, order?: DateOrder): Promise<ImportResult>;
  homingAudio(incident: string, from: number | null): HomingAudio | null;
  tiles: Tiles;
  uploads: Uploads;
}

/** docs/interface.md describes each route. */
export function apiRoutes(host: ApiHost): Routes {
  return {
    'GET /api/state': () => host.state(),
    'POST /api/commands': async ({ request }) => host.execute(parseCommand(await readBody(request, MAX_COMMAND_BYTES))),
    'POST /api/crew': async ({ request, query }) => {
      const order = (['dmy', 'mdy'] as const).find((name) => name === query.get('dates'));
      return host.importCrew(await readBody(request, MAX_IMPORT_BYTES), order).catch((error) => {
        throw error instanceof ImportError ? new HttpError(400, error.message) : error;
      });
    },
    'GET /api/homing-audio/:incident': ({ parts: [incident], query }) => {
      const from = query.get('from');
      if (from !== null && !/^\d{1,12}$/.test(from))
        throw new HttpError(400, '"from" is the "next" of the last answer.');
      const audio = host.homingAudio(incident, from === null ? null : Number(from));
      if (!audio) throw new HttpError(404, 'There is no homing incident with that id.');
      return audio;
    },
    'GET /api/chart': () => host.tiles.info(),
    'GET /api/tiles/:z/:x/:y': async ({ parts }) => {
      const [zoom, x, y] = parts.map(Number);
      if (!parts.every((part) => /^\d{1,9}$/.test(part)))
        throw new HttpError(400, 'A tile is named by three whole numbers.');
      const tile = await host.tiles.tile(zoom, x, y);
      // A missing tile is usual at a chart's edge, and no error.
      return new Content(tile?.type ?? 'image/png', tile?.bytes ?? '');
    },
    'POST /api/recordings': async ({ request, query }) => ({
      path: await host.uploads.save(query.get('name') ?? '', request),
    }),
  };
}

function parseCommand(body: Buffer): Command {
  try {
    return commandSchema.parse(JSON.parse(body.toString()));
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw new HttpError(400, 'The command is not JSON.');
    const [{ path, message }] = error.issues;
    throw new HttpError(
      400,
      path[0] === 'type' ? 'There is no such command.' : `${path.join('.') || 'The command'}: ${message}`,
    );
  }
}
