import { z } from 'zod';
import { type Command, commandSchema } from '../../app/schemas/commands.ts';
import type { State } from '../../app/schemas/state.ts';
import { HttpError, type Routes, readBody } from './http.ts';
import type { Uploads } from './uploads.ts';

const MAX_COMMAND_BYTES = 64 * 1024;

export interface ApiHost {
  state(): State;
  execute(command: Command): Promise<void>;
  uploads: Uploads;
}

/** docs/interface.md describes each route. */
export function apiRoutes(host: ApiHost): Routes {
  return {
    'GET /api/state': () => host.state(),
    'POST /api/commands': async ({ request }) => host.execute(parseCommand(await readBody(request, MAX_COMMAND_BYTES))),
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
