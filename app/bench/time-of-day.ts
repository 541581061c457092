import { DAY_MS, MINUTE_MS } from '../time.ts';

const MINUTES_PER_DAY = DAY_MS / MINUTE_MS;

/** Between two times of day, the short way round. Each is in minutes from any midnight. */
export function minutesApart(first: number, second: number): number {
  const apart = Math.abs(first - second) % MINUTES_PER_DAY;
  return Math.min(apart, MINUTES_PER_DAY - apart);
}
