import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');
export const MATERIAL = join(ROOT, '../shared/usb');
export const RUN = join(MATERIAL, 'run');

if (!existsSync(RUN)) throw new Error(`The pretend radios are missing: ${RUN}`);

/** A trace's whole lines, even while it is being written. */
export function readTrace(path) {
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n').slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line));
}

export function vendorRequests(trace) {
  return trace.filter(({ op, bmRequestType }) => op === 'control' && bmRequestType & 0x40);
}

export function hackrfModes(path) {
  return vendorRequests(readTrace(path)).flatMap(({ dev, request, value }) =>
    dev === 'hackrf' && request === 1 ? value : [],
  );
}
