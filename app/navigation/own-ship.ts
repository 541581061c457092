import type { Navigation } from '../../protocol/nmea/navigation.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { OwnFix } from '../log-entry.ts';
import { MOST_PRESSED_AGO_S } from '../schemas/commands.ts';
import type { OwnShipState } from '../schemas/state.ts';
import { MINUTE_MS, SECOND_MS, type Stamp, secondsSince } from '../time.ts';

/** A receiver reports every second, and an AIS set under way at least every ten. */
const FRESH_MS = 15 * SECOND_MS;
const TIME_FRESH_MS = MINUTE_MS;
/** A sentence comes up to a second or two after the time that it gives, so a smaller difference is no error. */
const CLOCK_ERROR_MS = 3 * SECOND_MS;
/** An old receiver whose week number has rolled over gives a date some twenty years before this. */
const EARLIEST_UTC_MS = Date.UTC(2026, 0, 1);
/** RMC gives two digits of the year, and a receiver that has just started may say 1980. */
const LATEST_UTC_MS = Date.UTC(2080, 0, 1);

/** Long enough to give a fresh position for the earliest moment that the MOB button can mark. */
const WAKE_MS = MOST_PRESSED_AGO_S * SECOND_MS + FRESH_MS;

type Readings = { [Name in keyof Navigation]: { value: NonNullable<Navigation[Name]>; steadyMs: number } };

/** The latest reading of each of the ship's instruments. Each goes stale by itself. */
export class OwnShip {
  private readonly typedPosition: () => LatLon | null;
  private readings: Readings = {};
  /** The last position of each recent second, oldest first. */
  private wake: { fix: OwnFix; steadyMs: number }[] = [];

  /** A typed position serves only until a receiver has given one: a ship whose fix fails has left its quay. */
  constructor(typedPosition: () => LatLon | null) {
    this.typedPosition = typedPosition;
  }

  update(navigation: Navigation, nowMs: number): void {
    for (const [name, value] of Object.entries(navigation))
      Object.assign(this.readings, { [name]: { value, steadyMs: nowMs } });
    const fix = navigation.position && this.fix(nowMs);
    if (!fix) return;
    const secondBeganMs = nowMs - (nowMs % SECOND_MS);
    this.wake = this.wake.filter(({ steadyMs }) => nowMs - steadyMs <= WAKE_MS && steadyMs < secondBeganMs);
    this.wake.push({ fix, steadyMs: nowMs });
  }

  clear(): void {
    this.readings = {};
    this.wake = [];
  }

  /** What must be added to this computer's clock to give the receiver's time. Zero where they agree, or there is none. */
  clockCorrectionMs({ utcMs, steadyMs }: Stamp): number {
    const time = this.readings.utcMs;
    if (!time || time.value < EARLIEST_UTC_MS || time.value > LATEST_UTC_MS || steadyMs - time.steadyMs > TIME_FRESH_MS)
      return 0;
    const correctionMs = time.value + (steadyMs - time.steadyMs) - utcMs;
    return Math.abs(correctionMs) > CLOCK_ERROR_MS ? correctionMs : 0;
  }

  /** Null unless the position is fresh. */
  fix(nowMs: number): OwnFix | null {
    const view = this.view(nowMs);
    if (view === null || view.stale) return null;
    const { lat, lon, sogKn, cogDeg, headingDeg } = view;
    return { lat, lon, sogKn, cogDeg, headingDeg };
  }

  /** Null unless a receiver's position was fresh at that recent moment. */
  fixAt(thenMs: number): OwnFix | null {
    const last = this.wake.findLast(({ steadyMs }) => steadyMs <= thenMs);
    return last && thenMs - last.steadyMs <= FRESH_MS ? last.fix : null;
  }

  view(nowMs: number): OwnShipState | null {
    const { position, sogKn, cogDeg, headingDeg } = this.readings;
    const fresh = (reading?: { value: number; steadyMs: number }) =>
      reading && nowMs - reading.steadyMs <= FRESH_MS ? reading.value : null;
    const motion = { sogKn: fresh(sogKn), cogDeg: fresh(cogDeg), headingDeg: fresh(headingDeg) };
    if (!position) {
      const typed = this.typedPosition();
      return typed && { ...typed, ...motion, ageS: 0, stale: false, typed: true };
    }
    const stale = nowMs - position.steadyMs > FRESH_MS;
    return { ...position.value, ...motion, ageS: secondsSince(position.steadyMs, nowMs), stale, typed: false };
  }
}
