import { type Database, LogError, openDatabase } from '../../db/database.ts';
import { defaultDataFolder } from '../data-folder.ts';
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
