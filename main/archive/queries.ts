/** Everything that is asked of the log afterwards. The command line calls these directly, and the server in a thread. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { reviewOf } from '../../app/review/review.ts';
import type { ExportFormat, RecordSummary, Review } from '../../app/schemas/review.ts';
import { searchCalls } from '../../db/calls.ts';
import type { Database } from '../../db/database.ts';
import { readRecordFile } from '../../db/record-file.ts';
import { countEvidence, importRecord, listRecords, readRecord } from '../../db/records.ts';
import { EXPORTS } from '../../db/reports/exports.ts';
import { writeEvidence } from './evidence.ts';

export const QUERIES = {
  list: listRecords,
  calls: searchCalls,
  review: (database: Database, id: string): Review => reviewOf(readRecord(database, id), countEvidence(database, id)),
  export(database: Database, id: string, format: ExportFormat): string {
    const record = readRecord(database, id);
    return EXPORTS[format].write(record, reviewOf(record));
  },
  evidence(database: Database, id: string, part: 'meta' | 'data'): Uint8Array {
    const folder = mkdtempSync(join(tmpdir(), 'mobwatch-evidence-'));
    try {
      return readFileSync(writeEvidence(database, id, join(folder, 'bursts'))[part]);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
  import(database: Database, bytes: Uint8Array): RecordSummary {
    const record = readRecordFile(bytes);
    importRecord(database, record);
    return record.summary;
  },
};

export type Queries = typeof QUERIES;
