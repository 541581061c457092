import type { Endpoint } from '../links/transport.ts';
import { parseSourceSpec } from '../sources/spec.ts';
import { UsageError } from '../usage-error.ts';

/** An output has the forms of an NMEA source, and `tcp-server:HOST:PORT` for plotters that connect to us. */
export function parseOutput(text: string): Endpoint {
  const serves = /^tcp-server:/i.test(text.trim());
  if (!serves && !/^(?:udp|tcp|serial):/i.test(text.trim())) {
    throw new UsageError(
      `${JSON.stringify(text)} is not an output. Use udp:HOST:PORT, tcp:HOST:PORT, tcp-server:HOST:PORT or serial:PATH.`,
    );
  }
  const spec = parseSourceSpec(serves ? text.replace(/-server/i, '') : text);
  if (spec.kind === 'serial') return spec;
  const { kind, host, port } = spec as Extract<typeof spec, { kind: 'udp' | 'tcp' }>;
  return { kind: serves ? 'tcp-server' : kind === 'udp' ? 'udp-send' : 'tcp', host, port };
}
