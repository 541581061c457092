import type { Navigation } from '../../protocol/nmea/navigation.ts';
import type { OwnFix } from '../log-entry.ts';
import type { OwnShipState } from '../schemas/state.ts';
import { SECOND_MS, secondsSince } from '../time.ts';

/** A receiver reports every second, and an AIS set under way at least every ten. */
const FRESH_MS = 15 * SECOND_MS;

type Readings = { [Name in keyof Navigation]: { value: NonNullable<Navigation[Name]>; steadyMs: number } };

/** The latest reading of each of the ship's instruments. Each goes stale by itself. */
export class OwnShip {
  private readings: Readings = {};

  update(navigation: Navigation, nowMs: number): void {
    for (const [name, value] of Object.entries(navigation))
      Object.assign(this.readings, { [name]: { value, steadyMs: nowMs } });
  }

  clear(): void {
    this.readings = {};
  }

  /** Null unless the position is fresh. */
  fix(nowMs: number): OwnFix | null {
    const view = this.view(nowMs);
    if (view === null || view.stale) return null;
    const { ageS: _, stale: __, ...fix } = view;
    return fix;
  }

  view(nowMs: number): OwnShipState | null {
    const { position, sogKn, cogDeg, headingDeg } = this.readings;
    if (!position) return null;
    const fresh = (reading?: { value: number; steadyMs: number }) =>
      reading && nowMs - reading.steadyMs <= FRESH_MS ? reading.value : null;
    return {
      ...position.value,
      sogKn: fresh(sogKn),
      cogDeg: fresh(cogDeg),
      headingDeg: fresh(headingDeg),
      ageS: secondsSince(position.steadyMs, nowMs),
      stale: nowMs - position.steadyMs > FRESH_MS,
    };
  }
}
