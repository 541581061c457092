import type { BenchStore } from '../app/bench/bench.ts';
import type { BenchReport, FirstFix, RunSummary } from '../app/schemas/bench.ts';
import type { Mmsi } from '../protocol/identity.ts';
import type { Database } from './database.ts';

/** Years of a crew's monthly checks. Older runs stay, and are found by their id. */
const MOST_LISTED = 1000;

export function summaryOf({ id, beacon, title, origin, startedAt, status, verdict }: BenchReport): RunSummary {
  return { id, beacon, title, origin, startedAt, status, verdict };
}

/** A run is kept as its report, so that what a customer was handed never changes with the program. */
export class BenchRuns implements BenchStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  save(report: BenchReport): void {
    const { id, beacon, startedAt, origin, firstFix } = report;
    const counted = origin === 'live' && firstFix ? JSON.stringify(firstFix) : null;
    this.database
      .prepare('INSERT OR REPLACE INTO bench_runs VALUES (?, ?, ?, ?, ?, ?)')
      .run(id, beacon, startedAt, counted, JSON.stringify(summaryOf(report)), JSON.stringify(report));
  }

  list(): RunSummary[] {
    return this.select(`summary FROM bench_runs ORDER BY started_at DESC LIMIT ${MOST_LISTED}`);
  }

  load(id: string): BenchReport | undefined {
    return this.select<BenchReport>('report FROM bench_runs WHERE id = ?', id)[0];
  }

  firstFixes(beacon: Mmsi): FirstFix[] {
    return this.select(
      'first_fix FROM bench_runs WHERE beacon = ? AND first_fix NOT NULL ORDER BY started_at DESC',
      beacon,
    );
  }

  private select<T>(query: string, ...values: string[]): T[] {
    const texts = this.database.prepare<string[], string>(`SELECT ${query}`).pluck();
    return texts.all(...values).map((text) => JSON.parse(text));
  }
}
