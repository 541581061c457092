/** The ships in a simulation: our own, which turns back for the casualty, and others that pass. */
import { armour } from '../../protocol/ais/armour.ts';
import { encodeName, encodePositionReport } from '../../protocol/ais/encode.ts';
import { NAV_STATUS } from '../../protocol/ais/layouts.ts';
import { legBetween, METRES_PER_S_PER_KN, moved } from '../../protocol/geodesy.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import { type LatLon, turnDeg } from '../../protocol/position.ts';
import type { OwnFix } from '../log-entry.ts';
import { SECOND_MS } from '../time.ts';
import { SLOT_MS } from './ais-bursts.ts';
import type { Transmission } from './beacon.ts';

/** Off the Needles, Isle of Wight, where the chart has a coast to show. */
export const DEMO_SHIP: OwnFix = { lat: 50.6602, lon: -1.5712, sogKn: 10, cogDeg: 110, headingDeg: 110 };

const TURN_DEG_PER_S = 3;
/** It slows over the last few hundred metres, and stops this far off. */
const STAND_OFF_M = 20;
const KN_PER_M_TO_GO = 0.03;
const SLOWING_KN_PER_S = 0.15;

/** One second later. With nobody to make for, the ship stands on. */
export function steered(ship: OwnFix, toward: LatLon | null): OwnFix {
  let [course, speed] = [ship.cogDeg ?? 0, ship.sogKn ?? 0];
  if (toward) {
    const { bearingDeg, distanceM } = legBetween(ship, toward);
    const offCourse = turnDeg(course, bearingDeg);
    const wantedKn = Math.min(DEMO_SHIP.sogKn ?? 0, Math.max(0, distanceM - STAND_OFF_M) * KN_PER_M_TO_GO);
    course = (course + Math.max(-TURN_DEG_PER_S, Math.min(TURN_DEG_PER_S, offCourse)) + 360) % 360;
    speed += Math.max(-SLOWING_KN_PER_S, Math.min(SLOWING_KN_PER_S, wantedKn - speed));
  }
  return { ...moved(ship, course, speed * METRES_PER_S_PER_KN), sogKn: speed, cogDeg: course, headingDeg: course };
}

const REPORT_SLOTS = 375;
const REPORTS_PER_NAME = 6;

/** Reports every ten seconds, as a class A ship under way does, and gives its name now and then. */
export class PassingShip {
  readonly id: Mmsi;
  private readonly name: string;
  private readonly start: LatLon & { sogKn: number; cogDeg: number };
  private readonly firstSlot: number;
  private sent = 0;

  constructor(id: Mmsi, name: string, start: LatLon & { sogKn: number; cogDeg: number }, firstUtcMs: number) {
    this.id = id;
    this.name = name;
    this.start = start;
    this.firstSlot = Math.ceil(firstUtcMs / SLOT_MS);
  }

  positionAt(utcMs: number): LatLon {
    const { start } = this;
    return moved(
      start,
      start.cogDeg,
      (start.sogKn * METRES_PER_S_PER_KN * (utcMs - this.firstSlot * SLOT_MS)) / SECOND_MS,
    );
  }

  /** What it sends before `untilMs`. */
  step(untilMs: number): Transmission[] {
    const utcMs = (this.firstSlot + this.sent * REPORT_SLOTS) * SLOT_MS;
    if (utcMs >= untilMs) return [];
    const { sogKn, cogDeg } = this.start;
    const motion = { position: this.positionAt(utcMs), sogKn, cogDeg, headingDeg: Math.floor(cogDeg) };
    const report = encodePositionReport(this.id, {
      ...motion,
      navStatus: NAV_STATUS.underWay,
      timeStamp: new Date(utcMs).getUTCSeconds(),
    });
    const messages = this.sent % REPORTS_PER_NAME === 0 ? [report, encodeName(this.id, this.name)] : [report];
    const channel = this.sent++ % 2 === 0 ? 'A' : 'B';
    return messages.map((bits, i) => ({
      frame: { kind: 'ais', channel, ...armour(bits), repaired: false },
      utcMs: utcMs + 5 * i * SLOT_MS,
    }));
  }
}

export function passingShips(around: LatLon, startUtcMs: number): PassingShip[] {
  const ships = [
    { name: 'DRILL FERRY', bearingDeg: 150, distanceM: 420, sogKn: 14, cogDeg: 285 },
    { name: 'DRILL YACHT', bearingDeg: 305, distanceM: 380, sogKn: 5, cogDeg: 215 },
    { name: 'DRILL TANKER', bearingDeg: 170, distanceM: 3200, sogKn: 11, cogDeg: 135 },
  ];
  return ships.map(({ name, bearingDeg, distanceM, ...motion }, i) => {
    const start = { ...moved(around, bearingDeg, distanceM), ...motion };
    return new PassingShip(`23500010${i}`, name, start, startUtcMs + (0.4 + 0.6 * i) * SECOND_MS);
  });
}
