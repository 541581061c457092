/** Figures as a bridge writes them, the same on the page and in reports. */
import { METRES_PER_NM } from '../../protocol/position.ts';

/** Closer than this, a range is given in metres. */
const CLOSE_NM = 0.5;

/** Closer than two positions' errors, a bearing is noise. */
const ALONGSIDE_NM = 5 / METRES_PER_NM;

const twoDigits = (value: number) => String(Math.floor(value)).padStart(2, '0');

export function rangeFigure(rangeNm: number): { value: string; unit: 'm' | 'NM' } {
  if (rangeNm < CLOSE_NM) return { value: (rangeNm * METRES_PER_NM).toFixed(0), unit: 'm' };
  return { value: rangeNm.toFixed(rangeNm < 10 ? 2 : rangeNm < 100 ? 1 : 0), unit: 'NM' };
}

export function formatRange(rangeNm: number): string {
  const { value, unit } = rangeFigure(rangeNm);
  return `${value} ${unit}`;
}

export function formatBearing(degrees: number): string {
  return `${String(Math.round(degrees) % 360).padStart(3, '0')}°`;
}

export function isAlongside(rangeNm: number): boolean {
  return rangeNm < ALONGSIDE_NM;
}

/** Null where either is unknown. */
export function formatLeg({
  bearingDeg,
  rangeNm,
}: {
  bearingDeg: number | null;
  rangeNm: number | null;
}): string | null {
  if (bearingDeg === null || rangeNm === null) return null;
  return isAlongside(rangeNm) ? 'at the ship' : `${formatBearing(bearingDeg)} ${formatRange(rangeNm)}`;
}

/** 4:05, or 1:04:05. */
export function formatDuration(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(seconds % 60)}`;
}

export function formatAge(seconds: number): string {
  if (seconds < 120) return `${Math.floor(seconds)} s`;
  return seconds < 7200 ? `${Math.floor(seconds / 60)} min` : `${Math.floor(seconds / 3600)} h`;
}

/** The time of day in an ISO 8601 time. */
export function timeOfDay(iso: string): string {
  return iso.slice(11, 19);
}

/** The date in an ISO 8601 time. */
export function dayOf(iso: string): string {
  return iso.slice(0, 10);
}

/** For a figure that may be unknown, in JSON or in a spreadsheet. */
export function rounded(value: number | null | undefined, decimals: number): number | null {
  return typeof value === 'number' ? Number(value.toFixed(decimals)) : null;
}
