import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { reasonOf } from '../app/refusal.ts';
import { MIGRATIONS } from './migrations.ts';

export type Database = Sqlite.Database;

/** The log cannot be used. The message is one line, with the cause and the cure. */
export class LogError extends Error {}

export const LOG_FILE = 'mobwatch.db';
const LOCK_FILE = 'watch.lock';

/** Opens the log in a folder, making or upgrading it as needed. */
export function openDatabase(folder: string): Database {
  const path = join(folder, LOG_FILE);
  let database: Database | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    if (existsSync(path)) refuseNewer(path);
    database = new Sqlite(path);
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    migrate(database);
    return database;
  } catch (error) {
    database?.close();
    if (error instanceof LogError) throw error;
    throw new LogError(`the log ${path} cannot be opened (${reasonOf(error)}). Choose another folder with --data.`, {
      cause: error,
    });
  }
}

/** A log that is kept nowhere. */
export function memoryDatabase(): Database {
  const database = new Sqlite(':memory:');
  migrate(database);
  return database;
}

const versionOf = (database: Database) => database.pragma('user_version', { simple: true }) as number;

/** Read-only, since even closing a writable connection would fold the write-ahead log into the file. */
export function refuseNewer(path: string): void {
  const database = new Sqlite(path, { readonly: true });
  try {
    const version = versionOf(database);
    if (version <= MIGRATIONS.length) return;
    throw new LogError(
      `the log ${path} is from a newer mobwatch (format ${version}; this one reads up to ${MIGRATIONS.length}), and was left untouched. Upgrade, or choose another folder with --data.`,
    );
  } finally {
    database.close();
  }
}

function migrate(database: Database): void {
  if (versionOf(database) === MIGRATIONS.length) return;
  const upgrade = database.transaction(() => {
    for (const step of MIGRATIONS.slice(versionOf(database))) database.exec(step);
    database.pragma(`user_version = ${MIGRATIONS.length}`);
  });
  upgrade.immediate();
}

/**
 * Claims a folder for one watch, and gives the function that lets it go. The lock is SQLite's, on a file of its own: the
 * system drops it when the process dies, however it dies, and other commands can still read the log.
 */
export function lockFolder(folder: string): () => void {
  let lock: Database | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    // A watch that has just been killed may take a moment to go.
    lock = new Sqlite(join(folder, LOCK_FILE), { timeout: 1000 });
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    lock?.close();
    const busy = error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY';
    const cause = busy
      ? `another mobwatch is already on watch with ${folder}. Use that one, or`
      : `the folder ${folder} cannot be used (${reasonOf(error)}):`;
    throw new LogError(`${cause} choose another folder with --data.`);
  }
  return () => lock.close();
}
