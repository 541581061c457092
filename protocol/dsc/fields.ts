/** DSC fields of decimal digits, two to a symbol (ITU-R M.493, annex 1, 5.2, 5.3, 8.1 and 8.3). */
import type { DscSymbol } from '../frame.ts';
import type { Mmsi } from '../identity.ts';
import { checkedPosition, degreesMinutes, type LatLon } from '../position.ts';

type Symbols = readonly DscSymbol[] | undefined;

/** Null unless every symbol is a pair of digits. */
export function readDigits(symbols: Symbols): string | null {
  if (!symbols?.length || symbols.some((symbol) => symbol === null || symbol > 99)) return null;
  return symbols.map((symbol) => String(symbol).padStart(2, '0')).join('');
}

export function digitSymbols(digits: string): number[] {
  return (digits.match(/\d\d/g) ?? []).map(Number);
}

export function readIdentity(symbols: Symbols): Mmsi | null {
  return readDigits(symbols)?.slice(0, 9) ?? null;
}

export function identitySymbols(id: Mmsi): number[] {
  return digitSymbols(`${id}0`);
}

/** Quadrants are 0 north-east, 1 north-west, 2 south-east and 3 south-west. */
function inQuadrant(quadrant: number, lat: number, lon: number): LatLon | null {
  return quadrant > 3 ? null : checkedPosition(quadrant & 2 ? -lat : lat, quadrant & 1 ? -lon : lon);
}

function quadrantOf({ lat, lon }: LatLon): number {
  return (lat < 0 ? 2 : 0) + (lon < 0 ? 1 : 0);
}

/**
 * `refinement` is the expansion's four decimals of each minute. An unknown position is ten nines by the standard, but
 * stations also send other values that are out of range, and 0 N 0 W.
 */
export function readPosition(symbols: Symbols, refinement: string | null): LatLon | null {
  const parts = readDigits(symbols)?.match(/^(\d)(\d\d)([0-5]\d)(\d{3})([0-5]\d)$/);
  if (!parts) return null;
  const [quadrant, latDegrees, latMinutes, lonDegrees, lonMinutes] = parts.slice(1).map(Number);
  const decimals = (start: number) => Number(refinement?.slice(start, start + 4) ?? 0) / 10_000;
  const lat = latDegrees + (latMinutes + decimals(0)) / 60;
  const lon = lonDegrees + (lonMinutes + decimals(4)) / 60;
  return lat === 0 && lon === 0 ? null : inQuadrant(quadrant, lat, lon);
}

export const UNKNOWN_POSITION = '9999999999';

/** The call carries whole minutes, cut off and never rounded, since the refinement is added to them. */
export function positionDigits(position: LatLon | null): { coarse: string; refinement: string | null } {
  if (!position) return { coarse: UNKNOWN_POSITION, refinement: null };
  const [lat, lon] = [degreesMinutes(position.lat, 'lat', 4), degreesMinutes(position.lon, 'lon', 4)];
  return {
    coarse: `${quadrantOf(position)}${lat.degrees}${lat.minutes.slice(0, 2)}${lon.degrees}${lon.minutes.slice(0, 2)}`,
    refinement: lat.minutes.slice(3) + lon.minutes.slice(3),
  };
}

export const UNKNOWN_TIME = '8888';

/** UTC as hhmm. */
export function readTime(symbols: Symbols): string | null {
  return readDigits(symbols)?.match(/^(?:[01]\d|2[0-3])[0-5]\d$/)?.[0] ?? null;
}

export interface Area {
  northWest: LatLon;
  southwardDeg: number;
  eastwardDeg: number;
}

export function readArea(symbols: Symbols): Area | null {
  const parts = readDigits(symbols)?.match(/^(\d)(\d\d)(\d{3})(\d\d)(\d\d)$/);
  if (!parts) return null;
  const [quadrant, lat, lon, southwardDeg, eastwardDeg] = parts.slice(1).map(Number);
  const northWest = inQuadrant(quadrant, lat, lon);
  return northWest && { northWest, southwardDeg, eastwardDeg };
}

export function areaSymbols({ northWest, southwardDeg, eastwardDeg }: Area): number[] {
  const pad = (value: number, width: number) => String(Math.abs(value)).padStart(width, '0');
  const corner = `${quadrantOf(northWest)}${pad(northWest.lat, 2)}${pad(northWest.lon, 3)}`;
  return [...digitSymbols(corner), southwardDeg, eastwardDeg];
}

const VHF_CHANNEL_MARK = 90;

/** A VHF channel's number, such as 16 or 1019. */
export function readChannel(symbols: Symbols): number | null {
  const digits = symbols?.[0] === VHF_CHANNEL_MARK ? readDigits(symbols.slice(1, 3)) : null;
  return digits === null ? null : Number(digits);
}

export function channelSymbols(channel: number): number[] {
  return [VHF_CHANNEL_MARK, Math.floor(channel / 100), channel % 100];
}
