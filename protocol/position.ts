/** WGS 84, in decimal degrees, north and east positive. */
export interface LatLon {
  lat: number;
  lon: number;
}

export const METRES_PER_NM = 1852;

/** Null unless the pair is a place on the Earth. */
export function checkedPosition(lat: number, lon: number): LatLon | null {
  // Adding zero turns -0 into 0.
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat: lat + 0, lon: lon + 0 } : null;
}

/** From one bearing or longitude to another the short way round: positive is clockwise, or east. */
export function turnDeg(fromDeg: number, toDeg: number): number {
  return ((toDeg - fromDeg + 540) % 360) - 180;
}

export function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

export interface DegreesMinutes {
  degrees: string;
  minutes: string;
  hemisphere: 'N' | 'S' | 'E' | 'W';
}

export function degreesMinutes(value: number, axis: keyof LatLon, decimals: number): DegreesMinutes {
  const perMinute = 10 ** decimals;
  const steps = Math.round(Math.abs(value) * 60 * perMinute);
  const [positive, negative] = axis === 'lat' ? (['N', 'S'] as const) : (['E', 'W'] as const);
  return {
    degrees: String(Math.floor(steps / (60 * perMinute))).padStart(axis === 'lat' ? 2 : 3, '0'),
    minutes: ((steps % (60 * perMinute)) / perMinute).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, '0'),
    hemisphere: value < 0 ? negative : positive,
  };
}

/** Such as 50°27.649′N. */
export function formatCoordinate(value: number, axis: keyof LatLon, decimals = 3): string {
  const { degrees, minutes, hemisphere } = degreesMinutes(value, axis, decimals);
  return `${degrees}°${minutes}′${hemisphere}`;
}

export function formatPosition({ lat, lon }: LatLon, decimals = 3): string {
  return `${formatCoordinate(lat, 'lat', decimals)} ${formatCoordinate(lon, 'lon', decimals)}`;
}

const COORDINATE = String.raw`([+-]?\d{1,3}(?:\.\d+)?)(?:[°\s]\s*(\d{1,2}(?:\.\d+)?)(?:['′\s]\s*(\d{1,2}(?:\.\d+)?))?)?[°'′"″\s]*`;
const WITH_HEMISPHERES = new RegExp(`^${COORDINATE}([NS])[,\\s]*${COORDINATE}([EW])$`, 'i');
const SIGNED = /^([+-]?\d+(?:\.\d+)?)°?[,\s]+([+-]?\d+(?:\.\d+)?)°?$/;

/** As people type it: signed degrees, or degrees with minutes and seconds before N or S, and E or W. */
export function parsePosition(text: string): LatLon | null {
  const signed = text.trim().match(SIGNED);
  if (signed) return checkedPosition(Number(signed[1]), Number(signed[2]));
  const parts = text.trim().match(WITH_HEMISPHERES);
  if (!parts) return null;
  const [lat, lon] = [parts.slice(1, 5), parts.slice(5)].map(([degrees, minutes = '0', seconds = '0', side]) => {
    const valid = Number(degrees) >= 0 && Number(minutes) < 60 && Number(seconds) < 60;
    return valid
      ? (Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600) * (/[SW]/i.test(side) ? -1 : 1)
      : Number.NaN;
  });
  return checkedPosition(lat, lon);
}
