/** Incidents and tests, read back from the log for review. */
import type { Entry } from '../app/log-entry.ts';
import type { LogRecord } from '../app/review/review.ts';
import type { RecordFilter, RecordSummary } from '../app/schemas/review.ts';
import { recordKind, recordName } from '../app/schemas/review-words.ts';
import { DAY_MS, isoTime } from '../app/time.ts';
import { type Database, LogError } from './database.ts';
import { type EntryRow, fromRow } from './entry-rows.ts';

interface IndexRow extends Pick<RecordSummary, 'id' | 'kind' | 'casualty' | 'name' | 'outcome'> {
  drill: number;
  imported: number;
  opened_utc_ms: number;
  closed_utc_ms: number | null;
}

/** The name is the one at the time, and else today's. */
const INDEX = `
  SELECT id, kind, casualty, coalesce(incidents.name, crew.name) AS name, drill, imported, opened_utc_ms, closed_utc_ms, outcome
  FROM incidents LEFT JOIN crew ON crew.beacon = casualty AND NOT imported`;

function summaryOf({ drill, imported, opened_utc_ms, closed_utc_ms, ...same }: IndexRow): RecordSummary {
  const closedAt = closed_utc_ms === null ? null : isoTime(closed_utc_ms);
  return { ...same, drill: drill === 1, imported: imported === 1, openedAt: isoTime(opened_utc_ms), closedAt };
}

/** Without regard to case or accents. */
export function searchForm(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().trim();
}

function searchText(record: RecordSummary): string {
  return searchForm(`${recordKind(record)} ${recordName(record)} ${record.casualty ?? ''} ${record.id}`);
}

/** Whole UTC days, from the first to the last. */
export function dayRange({ from, to }: { from?: string; to?: string }): { fromMs: number; toMs: number } {
  return { fromMs: from ? Date.parse(from) : 0, toMs: to ? Date.parse(to) + DAY_MS : Number.MAX_SAFE_INTEGER };
}

/** Newest first. */
export function listRecords(database: Database, filter: RecordFilter): RecordSummary[] {
  const { search = '', outcome, only, limit } = filter;
  const query = database.prepare<object, IndexRow>(
    `${INDEX} WHERE opened_utc_ms >= @fromMs AND opened_utc_ms < @toMs ORDER BY opened_utc_ms DESC`,
  );
  const words = searchForm(search);
  const matches = (row: IndexRow) => {
    const group = row.drill ? 'drill' : row.kind === 'test' ? 'test' : 'real';
    const state = row.outcome ?? (row.kind === 'test' ? null : 'open');
    return (
      (only ?? group) === group &&
      (outcome ?? state) === state &&
      (words === '' || searchText(summaryOf(row)).includes(words))
    );
  };
  return query.all(dayRange(filter)).filter(matches).slice(0, limit).map(summaryOf);
}

export function readRecord(database: Database, id: string): LogRecord {
  const row = database.prepare<[string], IndexRow>(`${INDEX} WHERE id = ?`).get(id);
  if (!row)
    throw new LogError(`there is no incident ${JSON.stringify(id)}. "mobwatch incidents list" gives their ids.`);
  const summary = summaryOf(row);
  const own = database
    .prepare<[string], EntryRow & { id: number }>('SELECT * FROM entries WHERE incident = ? ORDER BY id')
    .all(id);
  if (!summary.imported)
    return {
      summary,
      entries: [...own, ...stationRows(database, summary, own)].sort((a, b) => a.id - b.id).map(fromRow),
    };
  const imported: Entry[] = JSON.parse(
    database.prepare<[string], string>('SELECT entries FROM imports WHERE id = ?').pluck().get(id) ?? '[]',
  );
  // Notes added here are timed on our steady clock, which means nothing on the other installation's.
  const [first] = imported;
  const notes = own.map(fromRow).map((note) => ({ ...note, steadyMs: first.steadyMs + note.utcMs - first.utcMs }));
  return { summary, entries: [...imported, ...notes] };
}

/** What the station as a whole logged meanwhile, and which of its inputs were deaf already. */
function stationRows(
  database: Database,
  { kind, closedAt, drill }: RecordSummary,
  own: (EntryRow & { id: number })[],
): (EntryRow & { id: number })[] {
  const fromMs = own[0].steady_ms;
  const lastMs = own.findLast(({ type }) => type !== 'note' && type !== 'activation')?.steady_ms ?? fromMs;
  const span = {
    fromMs,
    toMs: closedAt === null && kind !== 'test' ? Number.MAX_SAFE_INTEGER : lastMs,
    drill: Number(drill),
  };
  const meanwhile = database.prepare<object, EntryRow & { id: number }>(`
    SELECT * FROM entries INDEXED BY station_entries WHERE incident IS NULL AND steady_ms BETWEEN @fromMs AND @toMs
    AND (type = 'silenced' OR type = 'watch' OR (drill = @drill AND type IN ('hearing', 'transmitter', 'own-ship')))`);
  const deafAlready = database.prepare<object, EntryRow & { id: number }>(`
    SELECT * FROM (
      SELECT *, max(steady_ms) FROM entries INDEXED BY station_entries_by_type
      WHERE incident IS NULL AND type = 'hearing' AND drill = @drill AND steady_ms < @fromMs AND steady_ms >= coalesce(
        (SELECT steady_ms FROM entries INDEXED BY station_entries_by_type WHERE incident IS NULL AND type = 'watch' AND steady_ms < @fromMs ORDER BY steady_ms DESC LIMIT 1), 0)
      GROUP BY body ->> 'source'
    ) WHERE body ->> 'change' = 'deaf'`);
  return [...deafAlready.all(span), ...meanwhile.all(span)];
}

/** It is kept apart from the entries, so that no watch can ever take it up. Importing it again replaces it. */
export function importRecord(database: Database, { summary, entries }: LogRecord): void {
  const { id, kind, casualty, name, drill, openedAt, closedAt, outcome } = summary;
  const save = database.transaction(() => {
    if (database.prepare('SELECT 1 FROM incidents WHERE id = ? AND NOT imported').get(id))
      throw new LogError(`incident ${id} is in this log already.`);
    const times = [Date.parse(openedAt), closedAt === null ? null : Date.parse(closedAt)];
    database
      .prepare('INSERT OR REPLACE INTO incidents VALUES (?, ?, ?, ?, ?, 1, ?, ?, ?, 0)')
      .run(id, kind, casualty, name, Number(drill), ...times, outcome);
    database.prepare('INSERT OR REPLACE INTO imports VALUES (?, ?)').run(id, JSON.stringify(entries));
  });
  save.immediate();
}

export interface EvidenceRow {
  utc_ms: number;
  steady_ms: number;
  sample_rate_hz: number;
  centre_hz: number;
  lead_s: number;
  bytes: Uint8Array;
}

export function countEvidence(database: Database, id: string): number {
  return database.prepare<[string], number>('SELECT count(*) FROM evidence WHERE incident = ?').pluck().get(id) ?? 0;
}

export function readEvidence(database: Database, id: string): IterableIterator<EvidenceRow> {
  return database
    .prepare<[string], EvidenceRow>('SELECT * FROM evidence WHERE incident = ? ORDER BY steady_ms')
    .iterate(id);
}
