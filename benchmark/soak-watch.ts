import type { Transmission } from '../app/beacon/beacon.ts';
import { DEMO_SHIP } from '../app/beacon/vessels.ts';
import { DRILL_SHIP } from '../app/drill-ship.ts';
import { Station } from '../app/station.ts';
import { DAY_MS, HOUR_MS, SECOND_MS } from '../app/time.ts';
import { BenchRuns } from '../db/bench-runs.ts';
import type { Database } from '../db/database.ts';
import { openWatchLog } from '../db/watch-log.ts';
import { StateFeed } from '../main/state-feed.ts';
import type { Random } from '../protocol/random.ts';
import { SoakSea, STEP_MS } from './soak-sea.ts';

/** By the hour: how far the wall clock is set wrong. */
const WALL_ERRORS_MS = [0, 0, 0, DAY_MS, DAY_MS, DAY_MS, DAY_MS, -DAY_MS];

/** The real station and log on a simulated clock, with an operator who acknowledges each alarm and counts the faults. */
export class SoakWatch {
  readonly station: Station;
  readonly feed: StateFeed = new StateFeed(() => this.station.state());
  nowMs = 0;
  messages = 0;
  missed = 0;
  private readonly startUtcMs = Date.now();
  private readonly sea: SoakSea;
  private readonly database: Database;
  private readonly firstHeardMs = new Map<string, number>();

  constructor(shipCount: number, folder: string, random: Random) {
    const { store, database } = openWatchLog(folder);
    this.database = database;
    this.sea = new SoakSea(shipCount, this.startUtcMs, random);
    this.station = new Station({
      clock: {
        steadyMs: () => this.nowMs,
        utcMs: () => this.startUtcMs + this.nowMs + (WALL_ERRORS_MS[Math.floor(this.nowMs / HOUR_MS)] ?? 0),
      },
      random,
      store,
      benchStore: new BenchRuns(database),
      overrides: { mmsi: DRILL_SHIP.mmsi, firstRunDone: true },
      expectsRadio: false,
      onChange: () => this.feed.changed(),
      onForward: () => undefined,
      onDrillEnded: () => undefined,
    });
  }

  step(): void {
    const utcMs = this.startUtcMs + this.nowMs;
    this.station.navigate({ position: DEMO_SHIP, sogKn: 0 }, false);
    for (const { id, sent } of this.sea.beaconsAt(utcMs)) {
      this.hear(sent);
      if (sent.length > 0 && !this.firstHeardMs.has(id)) this.expectAlarm(id);
    }
    this.hear(this.sea.trafficAt(utcMs));
    if (this.nowMs % SECOND_MS === 0) this.station.tick();
    this.nowMs += STEP_MS;
  }

  /** Incidents beyond one for each beacon, alerts of any kind, and alarms that have sounded again. */
  falseAlarms(): number {
    const count = this.database.prepare<[string], number>('SELECT count(*) FROM entries WHERE type = ?').pluck();
    const sounding = this.station.state().incidents.filter(({ alarm }) => alarm !== 'acknowledged');
    return (count.get('opened') ?? 0) - this.firstHeardMs.size + (count.get('alert') ?? 0) + sounding.length;
  }

  /** The worst error of a time in the water. */
  timerErrorS(): number {
    const trueS = (casualty: string | null) => (this.nowMs - (this.firstHeardMs.get(casualty ?? '') ?? 0)) / SECOND_MS;
    const { incidents } = this.station.state();
    return Math.max(...incidents.map(({ casualty, openForS }) => Math.abs(openForS - Math.floor(trueS(casualty)))));
  }

  close(): void {
    this.feed.close();
    this.database.close();
  }

  private hear(sent: readonly Transmission[]): void {
    this.messages += sent.length;
    for (const { frame } of sent)
      this.station.hear({ frame, ageMs: 0, signal: null, sentences: null, source: 'soak', drill: false });
  }

  private expectAlarm(beacon: string): void {
    this.firstHeardMs.set(beacon, this.nowMs);
    const { incidents, sound } = this.station.state();
    const incident = incidents.find(({ casualty, alarm }) => casualty === beacon && alarm === 'unacknowledged');
    if (incident && sound?.name === 'distress')
      this.station.execute({ type: 'acknowledge-alarm', incident: incident.id });
    else this.missed++;
  }
}
