/** Distances and bearings on the WGS 84 ellipsoid. */
import geodesic from 'geographiclib-geodesic';
import { type LatLon, METRES_PER_NM, radians } from './position.ts';

const { WGS84 } = geodesic.Geodesic;

export const METRES_PER_S_PER_KN = METRES_PER_NM / 3600;

export interface Leg {
  distanceM: number;
  /** True, at the start. */
  bearingDeg: number;
}

export function legBetween(from: LatLon, to: LatLon): Leg {
  const { s12 = 0, azi1 = 0 } = WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { distanceM: s12, bearingDeg: (azi1 + 360) % 360 };
}

export function moved(from: LatLon, bearingDeg: number, distanceM: number): LatLon {
  const { lat2 = from.lat, lon2 = from.lon } = WGS84.Direct(from.lat, from.lon, bearingDeg, distanceM);
  return { lat: lat2, lon: lon2 };
}

/** Where `to` lies on a plane around `from`. It holds across 180 degrees and near the poles. */
export function offsetBetween(from: LatLon, to: LatLon): { eastM: number; northM: number } {
  const { distanceM, bearingDeg } = legBetween(from, to);
  return { eastM: distanceM * Math.sin(radians(bearingDeg)), northM: distanceM * Math.cos(radians(bearingDeg)) };
}
