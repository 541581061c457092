/** The JSON form of an incident, which another installation can import for review. */

import { z } from 'zod';
import type { Entry } from '../app/log-entry.ts';
import { type LogRecord, reviewOf } from '../app/review/review.ts';
import { OUTCOMES } from '../app/schemas/commands.ts';
import type { RecordSummary, Review } from '../app/schemas/review.ts';
import { DAY_MS } from '../app/time.ts';
import { PAYLOAD_PATTERN } from '../protocol/ais/armour.ts';
import { LogError } from './database.ts';

const FORMAT = 'mobwatch-incident';
const VERSION = 1;
/** Some ten days of one beacon. */
export const MAX_RECORD_BYTES = 100 * 1024 * 1024;
/** A record that claims to be longer than this would take too long to review. */
const MAX_SPAN_MS = 100 * 366 * DAY_MS;

const utcMs = z.number().min(0).max(Date.UTC(2200, 0));
const measured = z.number().nullable();
const text = z.string().nullable();
const symbol = z.int().min(0).max(127);
const own = z.object({
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-180).max(180),
  sogKn: measured,
  cogDeg: measured,
  headingDeg: measured,
});
const frame = z.discriminatedUnion('kind', [
  z.looseObject({
    kind: z.literal('ais'),
    channel: z.enum(['A', 'B', '2006']).nullable(),
    payload: z.string().max(1000).regex(PAYLOAD_PATTERN),
    fillBits: z.int().min(0).max(5),
    repaired: z.boolean(),
  }),
  z.looseObject({
    kind: z.literal('dsc'),
    symbols: z.array(symbol.nullable()).max(200),
    expansion: z.array(symbol).max(200).nullable(),
    eccOk: z.boolean(),
  }),
]);

/** A field means the same in every kind of entry that has it. */
const entrySchema = z.looseObject({
  type: z.string(),
  utcMs,
  steadyMs: z.number().min(-MAX_SPAN_MS).max(MAX_SPAN_MS),
  drill: z.boolean(),
  incident: text,
  frame: frame.nullish(),
  signal: z.object({ levelDbfs: measured, snrDb: measured, frequencyErrorHz: measured }).nullish(),
  sentences: z.array(z.string().regex(/^[ -~]*$/)).nullish(),
  own: own.nullish(),
  position: own.pick({ lat: true, lon: true }).nullish(),
  text: z.string().optional(),
  activatedUtcMs: utcMs.optional(),
  delayMs: z.number().optional(),
});

const fileSchema = z.object({
  id: z.string().regex(/^[\w-]{1,100}$/),
  kind: z.enum(['mob', 'sart', 'epirb', 'distress', 'homing', 'absence', 'manual', 'test']),
  casualty: text,
  name: text,
  drill: z.boolean(),
  openedAt: z.iso.datetime(),
  closedAt: z.iso.datetime().nullable(),
  outcome: z.enum(OUTCOMES).nullable(),
  entries: z.array(entrySchema).min(1),
});

/** The entries are the record. The rest is worked out from them, for a reader that wants no more. */
export function writeRecordFile({ summary, entries }: LogRecord, { figures, timeline }: Review): string {
  const { imported: _, ...facts } = summary;
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...facts, figures, timeline, entries })}\n`;
}

/** Throws a LogError for anything but a whole record. */
export function readRecordFile(bytes: Uint8Array): LogRecord {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  const refuse = (why: string) =>
    new LogError(`it is not an incident that can be imported: ${why}. Export it again as JSON.`);
  let file: { format?: unknown; version?: unknown } | null;
  try {
    file = JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch {
    throw refuse('it is not JSON, or is cut short');
  }
  if (file?.format !== FORMAT) throw refuse('mobwatch did not write it');
  if (file.version !== VERSION) throw new LogError('it was exported by a newer mobwatch. Upgrade this one.');
  const { data, error } = fileSchema.safeParse(file);
  if (error) throw refuse(`${error.issues[0].path.join('.')} is not valid`);
  const { entries, ...facts } = data;
  const record = {
    summary: { ...facts, imported: true } satisfies RecordSummary,
    entries: entries as unknown as Entry[],
  };
  try {
    reviewOf(record);
  } catch {
    throw refuse('its entries do not make sense');
  }
  return record;
}
