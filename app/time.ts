export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** One moment on both clocks. */
export interface Stamp {
  utcMs: number;
  steadyMs: number;
}

export function isoTime(utcMs: number): string {
  return new Date(utcMs).toISOString();
}

export function secondsSince(thenMs: number, nowMs: number): number {
  return Math.max(0, Math.floor((nowMs - thenMs) / SECOND_MS));
}

export function secondsUntil(thenMs: number, nowMs: number): number {
  return Math.max(0, Math.ceil((thenMs - nowMs) / SECOND_MS));
}

/** The UTC date, such as 2027-03-31. */
export function isoDay(utcMs: number): string {
  return isoTime(utcMs).slice(0, 10);
}

/** From midnight to a time that is written as DSC has it, such as 1435. */
export function msOfDay(hhmm: string): number {
  return Number(hhmm.slice(0, 2)) * HOUR_MS + Number(hhmm.slice(2)) * MINUTE_MS;
}
