import { parentPort, workerData } from 'node:worker_threads';
import { reasonOf } from '../../app/refusal.ts';
import { type Database, LogError, openDatabase } from '../../db/database.ts';
import { QUERIES, type Queries } from './queries.ts';

export type Answer = { bytes: Uint8Array<ArrayBuffer> } | { error: string; isRefusal: boolean };

let database: Database | undefined;

/** The answer is bytes that are ready to send, so that the station's thread has nothing to copy or to encode. */
function answer(name: keyof Queries, args: unknown[]): Answer {
  try {
    database ??= openDatabase(workerData);
    const result = (QUERIES[name] as (database: Database, ...args: unknown[]) => unknown)(database, ...args);
    if (result instanceof Uint8Array) return { bytes: new Uint8Array(result) };
    return { bytes: new TextEncoder().encode(typeof result === 'string' ? result : JSON.stringify(result)) };
  } catch (error) {
    return { error: reasonOf(error), isRefusal: error instanceof LogError };
  }
}

parentPort?.on('message', ({ name, args }: { name: keyof Queries; args: unknown[] }) => {
  const reply = answer(name, args);
  parentPort?.postMessage(reply, 'bytes' in reply ? [reply.bytes.buffer] : []);
});
