import { devicePlans } from '../../app/beacon/other-devices.ts';
import { beaconPlans } from '../../app/beacon/scenario-plans.ts';
import { DEMO_SHIP } from '../../app/beacon/vessels.ts';
import type { OwnFix } from '../../app/log-entry.ts';
import { isScenario, SCENARIOS, type ScenarioName } from '../../app/schemas/scenarios.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import { UsageError } from '../usage-error.ts';
import type { SeaPlan } from './sea.ts';

/** With nobody to turn back for, a ship under way would stand on into the land. */
const SHIP_STOPPED: readonly ScenarioName[] = ['test', 'tags', 'silence'];

export function checkScenario(scenario: string): ScenarioName {
  if (isScenario(scenario)) return scenario;
  throw new UsageError(
    `there is no scenario ${JSON.stringify(scenario)}. Choose one of: ${Object.keys(SCENARIOS).join(', ')}.`,
  );
}

/** The scenario is set around `realShip` where there is one. */
export function planSea(scenario: string, startUtcMs: number, mmsi: Mmsi, realShip: OwnFix | null = null): SeaPlan {
  const name = checkScenario(scenario);
  const ship = realShip ?? (SHIP_STOPPED.includes(name) ? { ...DEMO_SHIP, sogKn: 0 } : DEMO_SHIP);
  const setting = { startUtcMs, ship, mmsi };
  return {
    startUtcMs,
    ship,
    madeUp: realShip === null,
    beacons: beaconPlans(name, setting),
    devices: devicePlans(name, setting),
  };
}
