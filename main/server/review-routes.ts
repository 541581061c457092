import { z } from 'zod';
import { callFilterSchema, EXPORT_FORMATS, recordFilterSchema } from '../../app/schemas/review.ts';
import { MAX_RECORD_BYTES } from '../../db/record-file.ts';
import { EXPORTS } from '../../db/reports/exports.ts';
import type { Archive } from '../archive/archive.ts';
import { Content, HttpError, type Routes, readBody } from './http.ts';

const exportSchema = z.object({ format: z.enum([...EXPORT_FORMATS, 'sigmf-meta', 'sigmf-data']) });

function parseQuery<Shape>(schema: z.ZodType<Shape>, query: URLSearchParams): Shape {
  const { data, error } = schema.safeParse(Object.fromEntries([...query].filter(([, value]) => value !== '')));
  if (error) throw new HttpError(400, `${error.issues[0].path.join('.')}: ${error.issues[0].message}`);
  return data;
}

/** docs/interface.md describes each route. */
export function reviewRoutes(archive: Archive): Routes {
  const json = async (answer: Promise<Uint8Array>) => new Content('application/json', await answer);
  return {
    'GET /api/incidents': ({ query }) => json(archive.ask('list', parseQuery(recordFilterSchema, query))),
    'POST /api/incidents': async ({ request }) =>
      json(archive.ask('import', await readBody(request, MAX_RECORD_BYTES))),
    'GET /api/incidents/:id': ({ parts: [id] }) => json(archive.ask('review', id)),
    'GET /api/incidents/:id/export': async ({ parts: [id], query }) => {
      const { format } = parseQuery(exportSchema, query);
      if (format === 'sigmf-meta') return json(archive.ask('evidence', id, 'meta'));
      if (format === 'sigmf-data')
        return new Content('application/octet-stream', await archive.ask('evidence', id, 'data'));
      return new Content(EXPORTS[format].type, await archive.ask('export', id, format));
    },
    'GET /api/calls': ({ query }) => json(archive.ask('calls', parseQuery(callFilterSchema, query))),
  };
}
