import type { Store } from '../../app/ports.ts';
import { type CrewMember, crewMemberSchema, MAX_CREW } from '../../app/schemas/crew.ts';
import { DAY_MS, isoDay } from '../../app/time.ts';
import { type Column, findHeader, type Header } from './columns.ts';
import { type DateOrder, provenOrder, readDate } from './dates.ts';
import { type Cell, ImportError, type Row, readTables } from './table.ts';

/** For what the file itself cannot show. */
export interface ImportOptions {
  dates?: DateOrder;
  encoding?: string;
}

export interface ImportResult {
  added: number;
  updated: number;
}

const DATE_COLUMNS = {
  batteryExpiry: 'battery expiry',
  lastTest: 'last test',
  lastArmingCheck: 'last arming check',
} as const;
const MAX_PROBLEMS = 50;

/**
 * Adds a file's beacons to the crew list, and updates those that are on it. An empty cell leaves what is stored. Throws
 * an ImportError that names every faulty row, and then changes nothing.
 */
export async function importCrew(
  store: Pick<Store, 'loadCrew' | 'saveCrew'>,
  bytes: Buffer,
  { dates, encoding }: ImportOptions = {},
): Promise<ImportResult> {
  const tables = (await readTables(bytes, encoding)).map((rows) => ({ rows, header: findHeader(rows) }));
  const width = ({ header }: (typeof tables)[number]) => Object.keys(header?.columns ?? {}).length;
  const [{ rows = [], header = null } = {}] = tables.sort((a, b) => width(b) - width(a));
  if (!header)
    throw new ImportError(
      'No header row was found. The file needs a column headed "Name" and one headed "Beacon MMSI".',
    );

  const stored = new Map(store.loadCrew().map((member) => [member.beacon, member]));
  const members = readMembers(rows, header, stored, dates);
  const added = members.filter(({ beacon }) => !stored.has(beacon)).length;
  if (members.length === 0) throw new ImportError('There is nobody under the header row.');
  if (stored.size + added > MAX_CREW) throw new ImportError(`The crew list holds at most ${MAX_CREW} beacons.`);
  store.saveCrew(members);
  return { added, updated: members.length - added };
}

/** On one line, without control characters or the invisible ones that pasting brings. */
function words(cell: Cell): string {
  return String(cell ?? '')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
}

/** Spreadsheets add quotes, an apostrophe, separators or decimals to keep a number as it was typed. */
function beaconId(cell: Cell): string {
  if (/^\d[.,]\d{8}0*e\+?0?8$/i.test(words(cell))) return words(cell).replace(/\D/g, '').slice(0, 9);
  return words(cell)
    .normalize('NFKC')
    .replace(/^=?["']|"$/g, '')
    .replace(/[.,]00?$/, '')
    .replace(/[\s.,'’-]/g, '');
}

function readMembers(
  all: readonly Row[],
  header: Header,
  stored: Map<string, CrewMember>,
  given?: DateOrder,
): CrewMember[] {
  const cellOf = ({ cells }: Row, column: Column) => cells[header.columns[column] ?? -1] ?? null;
  const headings = all[header.rowIndex].cells.join();
  // A long list may repeat its header on each printed page.
  const rows = all.slice(header.rowIndex + 1).filter(({ cells }) => cells.some(words) && cells.join() !== headings);
  const dateColumns = Object.keys(DATE_COLUMNS) as (keyof typeof DATE_COLUMNS)[];
  const order = given ?? provenOrder(rows.flatMap((row) => dateColumns.map((column) => cellOf(row, column))));
  const firstRows = new Map<string, number>();
  const problems: string[] = [];

  const members = rows.flatMap((row) => {
    const fault = (problem: string) => problems.push(`Row ${row.number}: ${problem}.`);
    const beacon = beaconId(cellOf(row, 'beacon'));
    const before = stored.get(beacon);
    const parts = [words(cellOf(row, 'firstName')), words(cellOf(row, 'name')), words(cellOf(row, 'lastName'))];
    const name = (parts[0] && parts[2] ? [parts[0], parts[2]] : parts).filter(Boolean).join(' ');
    const dates = dateColumns.map((column) => {
      const reading = readDate(cellOf(row, column), order, column === 'batteryExpiry');
      if ('problem' in reading) fault(`${DATE_COLUMNS[column]}: ${reading.problem}`);
      const [day, kept] = ['day' in reading ? reading.day : null, before?.[column] ?? null];
      if (column !== 'batteryExpiry' && day && day > isoDay(Date.now() + DAY_MS))
        fault(`${DATE_COLUMNS[column]}: ${day} has not come yet`);
      // A test that the station has heard since the file was saved stands.
      return [column, column !== 'batteryExpiry' && day && kept && kept > day ? kept : (day ?? kept)];
    });
    const model = words(cellOf(row, 'model')) || (before?.model ?? null);
    const { data, error } = crewMemberSchema.safeParse({
      ...before,
      beacon,
      name,
      model,
      ...Object.fromEntries(dates),
    });
    for (const { path, message } of error?.issues ?? []) {
      const typed = words(cellOf(row, 'beacon')).slice(0, 40);
      const shown = path[0] !== 'beacon' ? '' : typed ? `"${typed}" is not a beacon id. ` : 'It has no beacon id. ';
      fault(
        /\de\+?\d/i.test(shown)
          ? `${shown}The spreadsheet has rounded it: format that column as text`
          : shown + message,
      );
    }
    if (data && firstRows.has(beacon)) fault(`beacon ${beacon} is also in row ${firstRows.get(beacon)}`);
    if (!firstRows.has(beacon)) firstRows.set(beacon, row.number);
    return data ?? [];
  });
  const more = problems.length > MAX_PROBLEMS ? [`And ${problems.length - MAX_PROBLEMS} more.`] : [];
  if (problems.length > 0) throw new ImportError(...problems.slice(0, MAX_PROBLEMS), ...more);
  return members;
}
