import type { LatLon } from '../../protocol/position.ts';

/** A casualty, a test or a tag, which may not have said where it is. */
interface MaybePlaced {
  lat: number | null;
  lon: number | null;
}

export function isPlaced<Thing extends MaybePlaced>(thing: Thing): thing is Thing & LatLon {
  return thing.lat !== null && thing.lon !== null;
}

export function placeOf({ lat, lon }: MaybePlaced): LatLon | null {
  return lat === null || lon === null ? null : { lat, lon };
}
