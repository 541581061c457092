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
