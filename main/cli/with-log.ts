import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { reasonOf } from '../../app/refusal.ts';
import { type Database, LOG_FILE, LogError, memoryDatabase, openDatabase } from '../../db/database.ts';
import { defaultDataFolder } from '../data-folder.ts';
import { printable } from '../printable.ts';
import { UsageError } from '../usage-error.ts';

/** Opens the log for one piece of work. A watch may be running on it. */
export async function withLog<T>(folder: string | undefined, work: (database: Database) => T | Promise<T>): Promise<T> {
  let database: Database | undefined;
  try {
    database = openDatabase(folder ?? defaultDataFolder());
    return await work(database);
  } catch (error) {
    throw error instanceof LogError ? new UsageError(error.message) : error;
  } finally {
    database?.close();
  }
}

/** The same, but it does not make a log where there is none. */
export function withExistingLog<T>(folder: string | undefined, work: (database: Database) => T): Promise<T> {
  const path = join(folder ?? defaultDataFolder(), LOG_FILE);
  if (!existsSync(path)) throw new UsageError(`there is no log at ${path}. Name its folder with --data.`);
  return withLog(folder, work);
}

/** For a listing: where there is no log, it makes none and lists nothing. */
export async function withLogOrNone<T>(folder: string | undefined, work: (database: Database) => T): Promise<T> {
  const path = join(folder ?? defaultDataFolder(), LOG_FILE);
  if (existsSync(path)) return withLog(folder, work);
  if (folder !== undefined) console.error(printable(`There is no log at ${path}.`));
  return work(memoryDatabase());
}

/** A file that is to be imported. */
export function readInput(file: string, maxBytes: number): Buffer {
  try {
    if (statSync(file).size > maxBytes) throw new Error(`it is larger than ${maxBytes / 1024 ** 2} MB`);
    return readFileSync(file);
  } catch (error) {
    throw new UsageError(printable(`${file} cannot be read (${reasonOf(error)}). Check its name.`));
  }
}
