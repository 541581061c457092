import { closeSync, existsSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { reasonOf } from '../../app/refusal.ts';
import { type ExportFormat, recordFilterSchema } from '../../app/schemas/review.ts';
import { dateAndTime, figureLines, recordKind, recordName, recordOutcome } from '../../app/schemas/review-words.ts';
import { LogError } from '../../db/database.ts';
import { MAX_RECORD_BYTES } from '../../db/record-file.ts';
import { writeEvidence } from '../archive/evidence.ts';
import { QUERIES } from '../archive/queries.ts';
import { printable } from '../printable.ts';
import { UsageError } from '../usage-error.ts';
import { readInput, withExistingLog, withLog, withLogOrNone } from './with-log.ts';

export interface IncidentFlags {
  data?: string;
  output?: 'text' | 'json';
  format: ExportFormat | 'sigmf';
  out?: string;
}

/** Enough of a file's beginning to tell its format, and too little to reach what differs between incidents. */
const TELLING_BYTES = 24;

const print = (...columns: string[]) => console.log(printable(columns.join('  ').trimEnd()));

function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw error instanceof LogError
      ? error
      : new UsageError(`${path} cannot be written (${reasonOf(error)}). Choose another place with --out.`);
  }
}

/** It replaces a file that begins as it does, such as an earlier export, but never a log, a recording or a crew list. */
function writeExport(path: string, text: string): void {
  const bytes = Buffer.from(text);
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) {
    const [head, descriptor] = [Buffer.alloc(TELLING_BYTES), openSync(path, 'r')];
    const length = readSync(descriptor, head);
    closeSync(descriptor);
    if (!head.subarray(0, length).equals(bytes.subarray(0, length)))
      throw new Error('it exists, and is not an earlier export in this format');
  }
  writeFileSync(path, bytes);
}

export async function listIncidents(flags: IncidentFlags): Promise<void> {
  const { data: filter, error } = recordFilterSchema.safeParse(flags);
  if (error) throw new UsageError(`--${String(error.issues[0].path[0])}: ${error.issues[0].message}.`);
  const records = await withLogOrNone(flags.data, (database) => QUERIES.list(database, filter));
  if (flags.output === 'json') console.log(JSON.stringify(records));
  else if (records.length === 0) console.error('No incident or test was found.');
  else
    for (const record of records)
      print(
        record.id,
        recordKind(record).padEnd(19),
        (record.casualty ?? '').padEnd(9),
        recordOutcome(record).padEnd(16),
        [record.name, record.imported && '(imported)'].filter(Boolean).join(' '),
      );
}

export async function showIncident(id: string, { data, output }: IncidentFlags): Promise<void> {
  const review = await withExistingLog(data, (database) => QUERIES.review(database, id));
  if (output === 'json') {
    console.log(JSON.stringify(review));
    return;
  }
  print(`${recordKind(review)}: ${recordName(review)}`, recordOutcome(review));
  for (const [label, value] of figureLines(review.figures)) print('', label.padEnd(32), value);
  for (const { at, text } of review.timeline) print(dateAndTime(at), text);
}

export async function exportIncident(id: string, { data, format, out }: IncidentFlags): Promise<void> {
  if (format === 'sigmf') {
    if (!out) throw new UsageError('SigMF is two files. Name them with --out.');
    const paths = await withExistingLog(data, (database) => writing(out, () => writeEvidence(database, id, out)));
    console.log(`${paths.meta}\n${paths.data}`);
    return;
  }
  const text = await withExistingLog(data, (database) => QUERIES.export(database, id, format));
  if (out) writing(out, () => writeExport(out, text));
  else process.stdout.write(text);
}

export async function importIncident(file: string, { data }: IncidentFlags): Promise<void> {
  const bytes = readInput(file, MAX_RECORD_BYTES);
  console.log((await withLog(data, (database) => QUERIES.import(database, bytes))).id);
}

export async function backUp({ data, out = '' }: IncidentFlags): Promise<void> {
  if (existsSync(out))
    throw new UsageError(`${out} exists already, and a backup overwrites nothing. Choose another name.`);
  await withExistingLog(data, (database) => writing(out, () => database.prepare('VACUUM INTO ?').run(out)));
  console.log(out);
}
