import { UsageError } from '../usage-error.ts';

export type SpecOptions = Partial<Record<string, string>>;

export function checkKeys(options: SpecOptions, known: string[]): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new UsageError(`${unknown} is not an option of this source. It takes ${known.join(', ')}.`);
}

/** HOST:PORT, with an IPv6 host in brackets. */
export function parseAddress(where: string, example: string): { host: string; port: number } {
  const parts = /^(?:\/\/)?(?:\[([\da-f:.]+(?:%\w+)?)\]|([\w.-]+)):(\d{1,5})$/i.exec(where);
  const port = Number(parts?.[3]);
  if (parts && port >= 1 && port <= 65_535) return { host: parts[1] ?? parts[2], port };
  throw new UsageError(`it needs a host, and a port from 1 to 65535, as in ${example}.`);
}
