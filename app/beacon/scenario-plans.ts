import { METRES_PER_S_PER_KN, moved } from '../../protocol/geodesy.ts';
import { type Mmsi, toMmsi } from '../../protocol/identity.ts';
import { DRILL_SHIP } from '../drill-ship.ts';
import type { OwnFix } from '../log-entry.ts';
import type { ScenarioName } from '../schemas/scenarios.ts';
import { SECOND_MS } from '../time.ts';
import type { BeaconPlan } from './beacon.ts';
import { CLASS_M } from './class-m.ts';

/** Where and when a scenario begins, and whose beacons they are. */
export interface Setting {
  startUtcMs: number;
  ship: OwnFix;
  mmsi: Mmsi;
}

/** The first person fell in this long before the scenario begins, so that the first call comes 3 s into it. */
const HEAD_START_S = 7;
/** A warm start, so that nobody waits long at a demonstration. */
const FIX_AFTER_S = 15;
/** Ids with maker 00 are for tests and trials. */
const FIRST_ID = 972_000_001;

export function beaconPlans(scenario: ScenarioName, { startUtcMs, ship, mmsi }: Setting): BeaconPlan[] {
  const at = (seconds: number) => startUtcMs + seconds * SECOND_MS;
  const beacon = (index: number, laterS: number, changes: Partial<BeaconPlan> = {}): BeaconPlan => {
    const fallS = laterS - HEAD_START_S;
    const alongTrack = moved(ship, ship.cogDeg ?? 0, fallS * (ship.sogKn ?? 0) * METRES_PER_S_PER_KN);
    return {
      id: toMmsi(FIRST_ID + index),
      mode: 'closed-loop',
      destination: mmsi,
      activatedMs: at(fallS),
      delayMs: CLASS_M.leastDelayMs,
      fixMs: at(fallS + FIX_AFTER_S),
      start: moved(alongTrack, (ship.cogDeg ?? 0) + 120, 40 + 25 * (index % 7)),
      drift: { setDeg: 250 - 4 * index, rateKn: 1.2 },
      ...changes,
    };
  };
  const plans: Record<ScenarioName, () => BeaconPlan[]> = {
    mob: () => [beacon(0, 0)],
    group: () => [beacon(0, 0, { destination: DRILL_SHIP.group })],
    'open-loop': () => [beacon(0, 0, { mode: 'open-loop' })],
    'self-cancel': () => [beacon(0, 0, { mode: 'open-loop', switchedOffMs: at(40) })],
    test: () => [beacon(0, 0, { mode: 'test', fixMs: at(1) })],
    'lost-fix': () => [beacon(0, 0, { fixLostMs: at(60) })],
    'lost-beacon': () => [beacon(0, 0, { failsMs: at(150) })],
    two: () => [beacon(0, 0), beacon(1, 20, { mode: 'open-loop' })],
    twenty: () => Array.from({ length: 20 }, (_, index) => beacon(index, 1.45 * index)),
    homing: () => [],
    tags: () => [],
    silence: () => [],
  };
  return plans[scenario]();
}
