import type { Statement } from 'better-sqlite3';
import type { Entry } from '../app/log-entry.ts';
import type { Store } from '../app/ports.ts';
import type { CrewMember } from '../app/schemas/crew.ts';
import { DEFAULT_SETTINGS, type Settings, settingsSchema } from '../app/schemas/settings.ts';
import type { Stamp } from '../app/time.ts';
import type { Database } from './database.ts';
import { type EntryRow, fromRow, toRow } from './entry-rows.ts';

const COLUMNS =
  '(utc_ms, steady_ms, drill, incident, type, body) VALUES (@utc_ms, @steady_ms, @drill, @incident, @type, @body)';

export class SqliteStore implements Store {
  private readonly database: Database;
  private readonly addEntry: Statement;
  private readonly addTraffic: Statement;
  private readonly indexIncident: Statement;

  constructor(database: Database) {
    this.database = database;
    this.addEntry = database.prepare(`INSERT INTO entries ${COLUMNS}`);
    this.addTraffic = database.prepare(`INSERT INTO traffic ${COLUMNS}`);
    this.indexIncident = database.prepare(`
      INSERT INTO incidents VALUES (@incident, @type = 'closed', @steady_ms)
      ON CONFLICT DO UPDATE SET closed = closed OR excluded.closed, changed_steady_ms = excluded.changed_steady_ms`);
  }

  append(entries: readonly Entry[], durable: boolean): void {
    const write = this.database.transaction(() => {
      for (const entry of entries) {
        const row = toRow(entry);
        (entry.type === 'message' && entry.role === 'routine' ? this.addTraffic : this.addEntry).run(row);
        if (row.incident !== null) this.indexIncident.run(row);
      }
    });
    if (!durable) this.database.pragma('synchronous = NORMAL');
    try {
      write.immediate();
    } finally {
      if (!durable) this.database.pragma('synchronous = FULL');
    }
  }

  entriesInUse(sinceSteadyMs: number): Entry[] {
    const query = this.database.prepare<{ since: number }, EntryRow>(`
      SELECT * FROM entries WHERE incident IN (SELECT id FROM incidents WHERE NOT closed OR changed_steady_ms >= @since)
      UNION ALL SELECT * FROM entries INDEXED BY entries_by_time WHERE steady_ms >= @since AND incident IS NULL
      ORDER BY id`);
    return query.all({ since: sinceSteadyMs }).map(fromRow);
  }

  /** The latest moment in the log, from which the steady clock goes on. */
  lastStamp(): Stamp | undefined {
    return this.database
      .prepare<[], Stamp>('SELECT utc_ms AS utcMs, steady_ms AS steadyMs FROM entries ORDER BY steady_ms DESC LIMIT 1')
      .get();
  }

  /** A stored value that is not valid gives way to the default. */
  loadSettings(): Settings {
    const rows = this.database.prepare<[], { name: string; value: string }>('SELECT name, value FROM settings').all();
    const valid = rows.map(({ name, value }) => settingsSchema.partial().safeParse({ [name]: JSON.parse(value) }).data);
    return Object.assign({ ...DEFAULT_SETTINGS }, ...valid);
  }

  saveSettings(settings: Settings): void {
    const save = this.database.prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)');
    this.database.transaction(() => {
      for (const [name, value] of Object.entries(settings)) save.run(name, JSON.stringify(value));
    })();
  }

  loadCrew(): CrewMember[] {
    const query = this.database.prepare<[], CrewMember>(`
      SELECT beacon, name, model, battery_expiry AS batteryExpiry, last_test AS lastTest, last_arming_check AS lastArmingCheck
      FROM crew ORDER BY name COLLATE NOCASE, beacon`);
    return query.all();
  }

  saveCrew(members: readonly CrewMember[]): void {
    const save = this.database.prepare(
      'INSERT OR REPLACE INTO crew VALUES (@beacon, @name, @model, @batteryExpiry, @lastTest, @lastArmingCheck)',
    );
    this.database.transaction(() => {
      for (const member of members) save.run(member);
    })();
  }

  removeCrew(beacon: string): void {
    this.database.prepare('DELETE FROM crew WHERE beacon = ?').run(beacon);
  }
}
