import { resolve } from 'node:path';
import { ownMmsiSchema } from '../../app/schemas/settings.ts';
import { defaultDataFolder } from '../data-folder.ts';
import { parseOutput } from '../outputs/output-spec.ts';
import { parseSourceSpec } from '../sources/spec.ts';
import { UsageError } from '../usage-error.ts';
import type { WatchOptions } from '../watch.ts';

export interface WatchFlags {
  source?: string[];
  data?: string;
  mmsi?: string;
  transmit?: true;
  nmeaOut?: string[];
  window: boolean;
  port?: string;
  json?: true;
  /** The log goes in a temporary folder, and is removed at the end. */
  throwAway?: true;
}

export function parseOwnMmsi(text: string): string {
  const { data, error } = ownMmsiSchema.safeParse(text);
  if (error) throw new UsageError(`--mmsi cannot be ${JSON.stringify(text)}. ${error.issues[0].message}.`);
  return data;
}

export function watchOptions({
  source,
  data,
  mmsi,
  transmit,
  nmeaOut,
  port,
  throwAway,
}: WatchFlags): Omit<WatchOptions, 'warn'> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65_536)) {
    throw new UsageError(`--port cannot be ${JSON.stringify(port)}. Give a number up to 65535, or 0 for any.`);
  }
  nmeaOut?.forEach(parseOutput);
  return {
    dataDir: resolve(data ?? defaultDataFolder()),
    throwAway: throwAway ?? false,
    sources: source?.map(parseSourceSpec) ?? null,
    overrides: {
      ...(mmsi !== undefined && { mmsi: parseOwnMmsi(mmsi) }),
      ...(transmit && { transmit }),
      ...(nmeaOut && { outputs: nmeaOut }),
      ...(throwAway && { firstRunDone: true }),
    },
    port: port === undefined ? undefined : Number(port),
  };
}
