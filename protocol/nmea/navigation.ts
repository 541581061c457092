/** What the ship's own instruments say: RMC, GGA, GLL, VTG, HDT, HDG and ZDA, and its own AIS reports. */
import type { AisMessage } from '../ais/decode.ts';
import { TIME_STAMP } from '../ais/layouts.ts';
import { checkedPosition, type LatLon } from '../position.ts';
import type { Sentence } from './sentence.ts';

/** A value is left out where the sentence lacks it or marks it invalid. Angles are true. */
export interface Navigation {
  position?: LatLon;
  sogKn?: number;
  cogDeg?: number;
  headingDeg?: number;
  utcMs?: number;
}

function decimal(field = ''): number | undefined {
  return /^\d{1,6}(?:\.\d*)?$/.test(field) ? Number(field) : undefined;
}

function angle(field?: string): number | undefined {
  const value = decimal(field);
  return value !== undefined && value <= 360 ? value % 360 : undefined;
}

function eastward(field?: string, side?: string): number | undefined {
  const value = decimal(field);
  return value === undefined || (side !== 'E' && side !== 'W') ? undefined : value * (side === 'E' ? 1 : -1);
}

function coordinate(field = '', side = '', sides = ''): number {
  const parts = field.match(/^(\d{0,3})([0-5]\d(?:\.\d*)?)$/);
  if (!parts || side.length !== 1 || !sides.includes(side)) return Number.NaN;
  return (Number(parts[1]) + Number(parts[2]) / 60) * (side === sides[0] ? 1 : -1);
}

function position([lat, northSouth, lon, eastWest]: string[]): LatLon | undefined {
  return checkedPosition(coordinate(lat, northSouth, 'NS'), coordinate(lon, eastWest, 'EW')) ?? undefined;
}

function utc(year = '', month = '', day = '', time = ''): number | undefined {
  const iso = `${year}-${month}-${day}T${time.slice(0, 2)}:${time.slice(2, 4)}:${time.slice(4)}Z`;
  return /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z$/.test(iso) ? Date.parse(iso) || undefined : undefined;
}

/** The mode letter N means "not valid". */
const READERS: Readonly<Record<string, (fields: string[]) => Navigation>> = {
  RMC(fields) {
    if (fields[1] !== 'A' || fields[11] === 'N') return {};
    const date = fields[8] ?? '';
    return {
      position: position(fields.slice(2)),
      sogKn: decimal(fields[6]),
      cogDeg: angle(fields[7]),
      utcMs: utc(`20${date.slice(4)}`, date.slice(2, 4), date.slice(0, 2), fields[0]),
    };
  },
  GGA: (fields) => (decimal(fields[5]) ? { position: position(fields.slice(1)) } : {}),
  GLL: (fields) => (fields[5] === 'V' || fields[6] === 'N' ? {} : { position: position(fields) }),
  VTG: (fields) => (fields[8] === 'N' ? {} : { cogDeg: angle(fields[0]), sogKn: decimal(fields[4]) }),
  HDT: (fields) => ({ headingDeg: angle(fields[0]) }),
  HDG(fields) {
    const [magnetic, variation] = [angle(fields[0]), eastward(fields[3], fields[4])];
    if (magnetic === undefined || variation === undefined) return {};
    return { headingDeg: (magnetic + (eastward(fields[1], fields[2]) ?? 0) + variation + 720) % 360 };
  },
  ZDA: (fields) => ({ utcMs: utc(fields[3], fields[2], fields[1], fields[0]) }),
};

/** Null for any other sentence, and for one that says nothing. */
export function readNavigation({ type, fields }: Sentence): Navigation | null {
  return Object.hasOwn(READERS, type) ? withoutGaps(READERS[type](fields)) : null;
}

/** From a message that came in a VDO sentence. */
export function ownAisNavigation(message: AisMessage): Navigation | null {
  if (!('headingDeg' in message) || message.timeStamp === TIME_STAMP.fixLost) return null;
  return withoutGaps({
    position: message.position ?? undefined,
    sogKn: message.sogKn ?? undefined,
    cogDeg: message.cogDeg ?? undefined,
    headingDeg: message.headingDeg ?? undefined,
  });
}

function withoutGaps(navigation: Navigation): Navigation | null {
  const given = Object.entries(navigation).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : null;
}
