import type { Clock } from '../app/ports.ts';
import type { Stamp } from '../app/time.ts';

/**
 * The steady clock goes on from the log's last entry, so that ages hold across a restart. Only the time between two runs
 * has to be taken from the wall clock, and it is never taken as less than nothing.
 */
export function systemClock(last: Stamp | undefined): Clock {
  const startMs = last ? last.steadyMs + Math.max(0, Date.now() - last.utcMs) : 0;
  const originMs = startMs - performance.now();
  return { utcMs: () => Date.now(), steadyMs: () => originMs + performance.now() };
}
