import { vi } from 'vitest';

/** A sink that keeps all that it is given. */
export function collectingSink() {
  const got = { heard: [], statuses: [], reports: [], transmitters: [], removed: [] };
  const sink = {
    heard: (heard) => got.heard.push(heard),
    status: (status) => got.statuses.push(structuredClone(status)),
    channel70: (_, report) => got.reports.push(report),
    transmitter: (_, transmitter) => got.transmitters.push(transmitter),
    removed: (source) => got.removed.push(source),
  };
  const status = (id) => got.statuses.findLast((each) => id === undefined || each.id === id);
  return { ...got, sink, status };
}

/** Waits for an assertion to hold. The limit only ends a hang. */
export function eventually(assertion) {
  return vi.waitFor(assertion, { timeout: 40_000, interval: 20 });
}
