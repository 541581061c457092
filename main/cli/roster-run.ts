import { crewState } from '../../app/crew/roster.ts';
import { crewWarnings } from '../../app/schemas/words.ts';

import { type ImportOptions, importCrew } from '../../db/crew-import/import-crew.ts';
import { ImportError, MAX_IMPORT_BYTES } from '../../db/crew-import/table.ts';
import { SqliteStore } from '../../db/sqlite-store.ts';
import { printable } from '../printable.ts';
import { UsageError } from '../usage-error.ts';
import { readInput, withLog, withLogOrNone } from './with-log.ts';

export interface RosterFlags extends ImportOptions {
  data?: string;
  output?: 'text' | 'json';
}

export async function importRoster(file: string, { data, ...options }: RosterFlags): Promise<void> {
  const bytes = readInput(file, MAX_IMPORT_BYTES);
  try {
    const { added, updated } = await withLog(data, (database) => importCrew(new SqliteStore(database), bytes, options));
    console.log(`${added} added, ${updated} updated.`);
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    const problems = error.problems.map((problem) => problem.replace('say which it is', 'give --dates dmy or mdy'));
    throw new UsageError(printable(`${file} was not imported. ${problems.join(' ')}`));
  }
}

export async function listRoster({ data, output }: RosterFlags): Promise<void> {
  const crew = (await withLogOrNone(data, (database) => new SqliteStore(database).loadCrew())).map((member) =>
    crewState(member, Date.now()),
  );
  if (output === 'json') console.log(JSON.stringify(crew));
  else if (crew.length === 0) console.error('The crew list is empty. Add to it with "mobwatch roster import FILE".');
  else
    for (const member of crew)
      console.log(printable([member.beacon, member.name.padEnd(24), ...crewWarnings(member)].join('  ').trimEnd()));
}
