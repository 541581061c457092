import type { Statement } from 'better-sqlite3';
import type { Entry } from '../app/log-entry.ts';
import type { Evidence, Store } from '../app/ports.ts';
import type { CrewMember } from '../app/schemas/crew.ts';
import { DEFAULT_SETTINGS, type Settings, settingsSchema } from '../app/schemas/settings.ts';
import type { Stamp } from '../app/time.ts';
import type { Database } from './database.ts';
import { type EntryRow, fromRow, toRow } from './entry-rows.ts';
import { prune } from './pruning.ts';

const COLUMNS =
  '(utc_ms, steady_ms, drill, incident, type, body, sender) VALUES (@utc_ms, @steady_ms, @drill, @incident, @type, @body, @sender)';

export class SqliteStore implements Store {
  private readonly database: Database;
  private readonly onFailure: (error: unknown) => void;
  private readonly statements = new Map<string, Statement>();

  /** `onFailure` sees each error in writing, before it is thrown on. */
  constructor(database: Database, onFailure: (error: unknown) => void = () => undefined) {
    this.database = database;
    this.onFailure = onFailure;
  }

  append(entries: readonly Entry[], durable: boolean): void {
    this.write(durable, () => {
      for (const entry of entries) {
        const routine = entry.type === 'message' && entry.role === 'routine';
        this.run(`INSERT INTO ${routine ? 'traffic' : 'entries'} ${COLUMNS}`, toRow(entry));
        if (entry.incident !== null) this.index(entry);
      }
    });
  }

  keepEvidence(bursts: readonly Evidence[]): void {
    const sql = `
      INSERT INTO evidence VALUES (NULL, @incident, round(@utcMs), @steadyMs, @sampleRateHz, @centreHz, @leadS,
      coalesce((SELECT running_bytes FROM evidence ORDER BY id DESC LIMIT 1), 0) + length(@bytes), @bytes)`;
    this.write(false, () => {
      for (const burst of bursts) this.run(sql, burst);
    });
  }

  prune(steadyMs: number): void {
    this.write(false, () => prune(this.database, steadyMs));
  }

  recordOf(id: string): { drill: boolean; openedUtcMs: number } | undefined {
    const row = this.database
      .prepare<[string], { drill: number; opened_utc_ms: number }>('SELECT * FROM incidents WHERE id = ?')
      .get(id);
    return row && { drill: row.drill === 1, openedUtcMs: row.opened_utc_ms };
  }

  entriesInUse(sinceSteadyMs: number): Entry[] {
    const query = this.database.prepare<{ since: number }, EntryRow>(`
      SELECT * FROM entries WHERE incident IN (
        SELECT id FROM incidents WHERE NOT imported AND ((closed_utc_ms IS NULL AND kind != 'test') OR changed_steady_ms >= @since)
      )
      UNION ALL SELECT * FROM entries INDEXED BY station_entries WHERE steady_ms >= @since AND incident IS NULL
      ORDER BY id`);
    return query.all({ since: sinceSteadyMs }).map(fromRow);
  }

  /** The latest moment in the log, from which the steady clock goes on. */
  lastStamp(): Stamp | undefined {
    return this.database
      .prepare<[], Stamp>(
        'SELECT written_ms AS utcMs, steady_ms AS steadyMs FROM entries ORDER BY steady_ms DESC LIMIT 1',
      )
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
      SELECT beacon, name, model, battery_expiry AS batteryExpiry, last_test AS lastTest, last_arming_check AS lastArmingCheck,
        bench_verdict AS benchVerdict
      FROM crew ORDER BY name COLLATE NOCASE, beacon`);
    return query.all();
  }

  saveCrew(members: readonly CrewMember[]): void {
    const save = this.database.prepare(
      'INSERT OR REPLACE INTO crew VALUES (@beacon, @name, @model, @batteryExpiry, @lastTest, @lastArmingCheck, @benchVerdict)',
    );
    this.database.transaction(() => {
      for (const member of members) save.run(member);
    })();
  }

  removeCrew(beacon: string): void {
    this.database.prepare('DELETE FROM crew WHERE beacon = ?').run(beacon);
  }

  private index(entry: Entry): void {
    const row = { ...toRow(entry), name: null, ...entry, drill: Number(entry.drill) };
    if (entry.type === 'opened' || entry.type === 'test-began') {
      const subject = entry.type === 'opened' ? {} : { kind: 'test', casualty: entry.beacon };
      this.run(
        'INSERT INTO incidents VALUES (@incident, @kind, @casualty, @name, @drill, 0, @utc_ms, NULL, NULL, @steady_ms)',
        { ...row, ...subject },
      );
    } else if (entry.type !== 'note' && entry.type !== 'activation') {
      const closing = entry.type === 'closed' ? ', closed_utc_ms = @utc_ms, outcome = @outcome' : '';
      this.run(`UPDATE incidents SET changed_steady_ms = @steady_ms ${closing} WHERE id = @incident`, row);
    }
  }

  private run(sql: string, values: object): void {
    if (!this.statements.has(sql)) this.statements.set(sql, this.database.prepare(sql));
    this.statements.get(sql)?.run(values);
  }

  private write(durable: boolean, work: () => void): void {
    try {
      this.database.pragma(`synchronous = ${durable ? 'FULL' : 'NORMAL'}`);
      this.database.transaction(work).immediate();
    } catch (error) {
      this.onFailure(error);
      throw error;
    } finally {
      this.database.pragma('synchronous = FULL');
    }
  }
}
