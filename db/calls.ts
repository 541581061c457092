/** The searchable log of every message: routine traffic, and those kept with incidents, tests and notices. */
import { messageState, sentCall } from '../app/recent-messages.ts';
import type { CallFilter, CallPage } from '../app/schemas/review.ts';
import type { MessageState } from '../app/schemas/state.ts';
import { decodeFrame } from '../protocol/message.ts';
import type { Database } from './database.ts';
import { type EntryRow, fromRow } from './entry-rows.ts';
import { dayRange, searchForm } from './records.ts';

type Row = EntryRow & { id: number };

const PAGE_CALLS = 100;
/** Words are searched for by decoding. A page ends after this many messages, about a second's work, found or not. */
const MOST_DECODED = 50_000;

function callOf(row: Row): MessageState | null {
  const entry = fromRow(row);
  const listed = entry.type === 'message' ? entry : sentCall(entry);
  const message = listed && decodeFrame(listed.frame);
  return listed && message ? messageState(row.id, message, listed) : null;
}

export function searchCalls(database: Database, filter: CallFilter): CallPage {
  const { only, cursor } = filter;
  const words = searchForm(filter.search ?? '');
  const before = cursor?.split('-').map(Number) ?? [Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];
  const kind = only === undefined ? '' : only === 'dsc' ? 'AND sender IS NULL' : 'AND sender IS NOT NULL';
  // An AIS message is filed under its sender. A DSC call may name an MMSI in any of its fields, so all are read.
  const who = /^\d{9}$/.test(words) && only !== 'dsc' ? 'AND (sender = @words OR sender IS NULL)' : '';
  const streams = [
    { table: 'entries', types: "AND type IN ('message', 'transmission')" },
    { table: 'traffic', types: '' },
  ].map(({ table, types }, i) => {
    const sql = `SELECT * FROM ${table} WHERE id < @before AND utc_ms >= @fromMs AND utc_ms < @toMs ${types} ${kind} ${who} ORDER BY id DESC`;
    const rows = database.prepare<object, Row>(sql).iterate({ ...dayRange(filter), words, before: before[i] });
    return { rows, head: rows.next().value as Row | undefined, before: before[i] };
  });

  const calls: MessageState[] = [];
  try {
    for (let decoded = 0; calls.length < PAGE_CALLS && decoded < MOST_DECODED; decoded++) {
      const [newest] = streams
        .filter(({ head }) => head)
        .sort((a, b) => (b.head?.steady_ms ?? 0) - (a.head?.steady_ms ?? 0));
      if (!newest?.head) break;
      const call = callOf(newest.head);
      if (call && searchForm(call.text).includes(words)) calls.push(call);
      newest.before = newest.head.id;
      newest.head = newest.rows.next().value;
    }
  } finally {
    for (const { rows } of streams) rows.return?.();
  }
  return { calls, next: streams.some(({ head }) => head) ? streams.map((stream) => stream.before).join('-') : null };
}
