import { Beacon, type Transmission } from '../app/beacon/beacon.ts';
import { beaconPlans } from '../app/beacon/scenario-plans.ts';
import { DEMO_SHIP, PassingShip } from '../app/beacon/vessels.ts';
import { DRILL_SHIP } from '../app/drill-ship.ts';
import { MINUTE_MS, SECOND_MS } from '../app/time.ts';
import { moved } from '../protocol/geodesy.ts';
import type { Random } from '../protocol/random.ts';

export const STEP_MS = 500;
const BEACON_EVERY_MS = 15 * MINUTE_MS;
const TRAFFIC_RADIUS_M = 20_000;

/** Twenty beacons, which go active one after another and never stop, among slow ships that stay in range all day. */
export class SoakSea {
  private readonly beacons: Beacon[];
  private readonly ships: PassingShip[];

  constructor(shipCount: number, startUtcMs: number, random: Random) {
    this.beacons = beaconPlans('twenty', { startUtcMs, ship: DEMO_SHIP, mmsi: DRILL_SHIP.mmsi }).map((plan, i) => {
      const activatedMs = startUtcMs + i * BEACON_EVERY_MS;
      const drift = { ...plan.drift, rateKn: 0.3 };
      return new Beacon({ ...plan, activatedMs, fixMs: activatedMs + 40 * SECOND_MS, drift }, random);
    });
    this.ships = Array.from({ length: shipCount }, (_, i) => {
      const place = moved(DEMO_SHIP, 360 * random(), TRAFFIC_RADIUS_M * Math.sqrt(random()));
      const start = { ...place, sogKn: random(), cogDeg: 359 * random() };
      return new PassingShip(String(211_000_000 + i), `SHIP ${i}`, start, startUtcMs + 10 * SECOND_MS * random());
    });
  }

  /** What each beacon sends in the step that begins at `utcMs`. */
  beaconsAt(utcMs: number): { id: string; sent: Transmission[] }[] {
    const channel = { durationMs: STEP_MS, busy: false, afterGap: false };
    return this.beacons.map((beacon) => ({ id: beacon.plan.id, sent: beacon.step(utcMs, channel) }));
  }

  trafficAt(utcMs: number): Transmission[] {
    return this.ships.flatMap((ship) => ship.step(utcMs + STEP_MS));
  }
}
