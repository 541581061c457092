/** The simulator's homing beacon, tags and tender. */
import { armour } from '../../protocol/ais/armour.ts';
import { encodeTagReport, type TagReport } from '../../protocol/amrd/encode.ts';
import { type Battery, type DeviceType, TAG_BURST } from '../../protocol/amrd/layouts.ts';
import { moved } from '../../protocol/geodesy.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { WatchOrder } from '../schemas/devices.ts';
import type { ScenarioName } from '../schemas/scenarios.ts';
import { SECOND_MS } from '../time.ts';
import type { Transmission } from './beacon.ts';
import type { Setting } from './scenario-plans.ts';

export interface TagPlan {
  id: Mmsi;
  name: string;
  deviceType: DeviceType;
  battery: Battery;
  to: Mmsi | null;
  position: LatLon;
  firstUtcMs: number;
  /** How many minutes it goes on for. Null is for ever. */
  minutes: number | null;
}

export interface DevicePlans {
  /** Where a 121.5 MHz beacon lies. */
  homer: LatLon | null;
  tags: TagPlan[];
  tender: { id: Mmsi; name: string; start: LatLon & { sogKn: number; cogDeg: number } } | null;
  /** What the drill puts on watch for silence. */
  watched: WatchOrder[];
}

/** Its name goes in the gaps of every sixth burst of positions. */
const MINUTES_PER_NAME = 6;
const TENDER_ID = '982350001';
/** Enough for one burst a minute, and short enough for a drill. */
const DIVER_LIMIT_S = 70;

export function devicePlans(scenario: ScenarioName, { startUtcMs, ship, mmsi }: Setting): DevicePlans {
  const tag = (index: number, name: string, deviceType: DeviceType, changes: Partial<TagPlan> = {}): TagPlan => ({
    id: `97900000${index}`,
    name,
    deviceType,
    battery: 'good',
    to: mmsi,
    position: moved(ship, 20 + 75 * index, 110 + 45 * index),
    firstUtcMs: startUtcMs + (0.5 + 0.2 * index) * SECOND_MS,
    minutes: null,
    ...changes,
  });
  const none: DevicePlans = { homer: null, tags: [], tender: null, watched: [] };
  if (scenario === 'homing') return { ...none, homer: moved(ship, (ship.cogDeg ?? 0) + 55, 900) };
  const divers = [tag(1, 'DIVER A', 'diver'), tag(2, 'DIVER B', 'diver', { battery: 'low' })];
  if (scenario === 'tags') {
    const net = tag(3, 'FISHNET 235000101A', 'fishing-net', { to: null, position: moved(ship, 200, 1500) });
    return { ...none, tags: [...divers, net] };
  }
  if (scenario !== 'silence') return none;
  const tags = [...divers, tag(3, 'DIVER C', 'diver', { minutes: 1 })];
  return {
    ...none,
    tags,
    tender: { id: TENDER_ID, name: 'TENDER', start: { ...moved(ship, 140, 130), sogKn: 20, cogDeg: 140 } },
    watched: [
      ...tags.map(({ id }) => ({ id, name: null, limitS: DIVER_LIMIT_S, rangeM: null })),
      { id: TENDER_ID, name: null, limitS: 35, rangeM: 300 },
    ],
  };
}

/** What a tag sends from `fromMs` up to `untilMs`. */
export function tagTransmissions(plan: TagPlan, fromMs: number, untilMs: number): Transmission[] {
  const { id, name, deviceType, battery, to, position, firstUtcMs, minutes } = plan;
  const minute = Math.floor((untilMs - firstUtcMs) / (TAG_BURST.everyS * SECOND_MS));
  if (minute < 0 || minute >= (minutes ?? Number.POSITIVE_INFINITY)) return [];
  const beganMs = firstUtcMs + minute * TAG_BURST.everyS * SECOND_MS;
  const timeStamp = new Date(beganMs).getUTCSeconds();
  const firstPage = { page: 2, unit: Number(id.slice(-1)) } as const;
  const burst = (report: TagReport, afterS: number) =>
    Array.from({ length: TAG_BURST.copies }, (_, copy) => beganMs + (afterS + copy * TAG_BURST.spacingS) * SECOND_MS)
      .filter((utcMs) => utcMs >= fromMs && utcMs < untilMs)
      .map(
        (utcMs): Transmission => ({
          frame: { kind: 'ais', channel: '2006', ...armour(encodeTagReport(id, report)), repaired: false },
          utcMs,
        }),
      );
  return [
    ...burst({ part: 'A', to, position, timeStamp, deviceType, battery, mobile: deviceType === 'diver', firstPage }, 0),
    ...(minute % MINUTES_PER_NAME === 0 ? burst({ part: 'B', to, name }, TAG_BURST.spacingS / 2) : []),
  ];
}
