/** Keeps the log within bounds. Only routine traffic and IQ are ever removed, oldest first. */
import { DAY_MS } from '../app/time.ts';
import type { Database } from './database.ts';

export interface Limits {
  trafficAgeMs: number;
  trafficMessages: number;
  evidenceBytes: number;
}

const LIMITS: Limits = { trafficAgeMs: 30 * DAY_MS, trafficMessages: 5_000_000, evidenceBytes: 1024 ** 3 };

/** Far more than arrive between two calls, and few enough that an alarm never waits long for the log. */
const BATCH_MESSAGES = 1000;
const BATCH_BURSTS = 20;

/** Ages are on the steady clock, so that a wrong date cannot empty the log. */
export function prune(database: Database, steadyMs: number, limits = LIMITS): void {
  const oldTraffic = `
    DELETE FROM traffic WHERE id < (SELECT min(id) FROM traffic) + ${BATCH_MESSAGES}
    AND (steady_ms < ? OR id <= (SELECT max(id) FROM traffic) - ?)`;
  database.prepare(oldTraffic).run(steadyMs - limits.trafficAgeMs, limits.trafficMessages);
  const oldEvidence = `
    DELETE FROM evidence WHERE id < (SELECT min(id) FROM evidence) + ${BATCH_BURSTS}
    AND running_bytes - length(bytes) < (SELECT running_bytes FROM evidence ORDER BY id DESC LIMIT 1) - ?`;
  database.prepare(oldEvidence).run(limits.evidenceBytes);
}
