/** Opens the log for a watch, which must start whatever state the log is in. */
import { existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { reasonOf } from '../app/refusal.ts';
import { isoTime } from '../app/time.ts';
import { type Database, LOG_FILE, LogError, memoryDatabase, openDatabase, refuseNewer } from './database.ts';
import { SqliteStore } from './sqlite-store.ts';

export interface WatchLog {
  database: Database;
  store: SqliteStore;
  /** What the operator must be told. */
  warning: string | null;
}

/** Left by a watch that met damage while it ran, for the next start to act on. */
const DAMAGE_MARK = 'log-is-damaged';
/** A larger log would take too long to check at each start, so there damage is found when it is met. */
const CHECKED_WHOLE_BYTES = 100 * 1024 * 1024;

/** Another program may hold the log locked. The station waits only this long for it, and holds its entries meanwhile. */
const LOCKED_MS = 100;

const codeOf = (error: unknown) => (error as { code?: string } | undefined)?.code ?? '';
const isDamage = (error: unknown) => error instanceof SyntaxError || /^SQLITE_(?:CORRUPT|NOTADB)/.test(codeOf(error));

/** Read-only, so that a damaged file stays exactly as it was found. */
function findDamage(path: string): string | null {
  let database: Database | undefined;
  try {
    refuseNewer(path);
    database = new Sqlite(path, { readonly: true });
    const verdict =
      statSync(path).size < CHECKED_WHOLE_BYTES ? database.pragma('quick_check(1)', { simple: true }) : 'ok';
    return verdict === 'ok' ? null : 'its pages do not agree';
  } catch (error) {
    if (error instanceof LogError) throw error;
    return isDamage(error) ? reasonOf(error) : null;
  } finally {
    database?.close();
  }
}

function setAside(folder: string): string {
  const stem = join(folder, `damaged-${isoTime(Date.now()).replace(/\D/g, '')}`);
  let aside = `${stem}.db`;
  for (let n = 2; existsSync(aside); n++) aside = `${stem}-${n}.db`;
  for (const suffix of ['-wal', '-shm', '']) {
    if (existsSync(join(folder, LOG_FILE + suffix))) renameSync(join(folder, LOG_FILE + suffix), aside + suffix);
  }
  rmSync(join(folder, DAMAGE_MARK), { force: true });
  return aside;
}

/** Takes over whatever can still be read of the settings, the crew and the open incidents. Gives what was saved. */
function salvage(path: string, into: SqliteStore): string[] {
  const parts: Record<string, (from: SqliteStore) => void> = {
    settings: (from) => into.saveSettings(from.loadSettings()),
    crew: (from) => into.saveCrew(from.loadCrew()),
    'open incidents': (from) => into.append(from.entriesInUse(Number.MAX_SAFE_INTEGER), true),
  };
  return Object.keys(parts).filter((part) => {
    let database: Database | undefined;
    try {
      database = new Sqlite(path, { readonly: true });
      parts[part](new SqliteStore(database));
      return true;
    } catch {
      return false;
    } finally {
      database?.close();
    }
  });
}

function open(folder: string, database: Database): Omit<WatchLog, 'warning'> {
  const onFailure = (error: unknown) => isDamage(error) && writeFileSync(join(folder, DAMAGE_MARK), '');
  try {
    database.pragma(`busy_timeout = ${LOCKED_MS}`);
    const store = new SqliteStore(database, onFailure);
    // All that a watch reads as it starts.
    store.entriesInUse(store.lastStamp()?.steadyMs ?? 0);
    store.loadSettings();
    return { database, store };
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Throws a LogError only for a log from a newer version. */
export function openWatchLog(folder: string): WatchLog {
  const path = join(folder, LOG_FILE);
  let damage = existsSync(join(folder, DAMAGE_MARK))
    ? 'a write to it failed'
    : existsSync(path)
      ? findDamage(path)
      : null;
  let earlier = path;
  const rescued = (log: Omit<WatchLog, 'warning'>, news: string) => ({
    ...log,
    warning: `${news} Taken over from it: ${salvage(earlier, log.store).join(', ') || 'nothing'}.`,
  });
  try {
    try {
      if (damage === null) return { ...open(folder, openDatabase(folder)), warning: null };
    } catch (error) {
      const cause = error instanceof LogError ? error.cause : error;
      if (!isDamage(cause)) throw error;
      damage = reasonOf(cause);
    }
    earlier = setAside(folder);
    return rescued(
      open(folder, openDatabase(folder)),
      `The log was damaged (${damage}), and has been set aside as ${earlier}.`,
    );
  } catch (error) {
    const why = reasonOf(error instanceof LogError ? error.cause : error);
    return rescued(
      open(folder, memoryDatabase()),
      `Nothing is being kept, because the log cannot be written (${why}). Alarms still sound. Free some disk space and start again.`,
    );
  }
}
