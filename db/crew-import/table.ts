/** A spreadsheet or a text file, as rows of cells. */
import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import { parse } from 'csv-parse/sync';
import { reasonOf } from '../../app/refusal.ts';
import { readWorkbook } from './workbook.ts';

export type Cell = string | number | Date | null;

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: Cell[];
}

/** The file cannot be imported. Each problem is one line. */
export class ImportError extends Error {
  readonly problems: readonly string[];

  constructor(...problems: string[]) {
    super(problems.join('\n'));
    this.problems = problems;
  }
}

/** A hundred times the longest crew list. */
export const MAX_IMPORT_BYTES = 5 * 1024 * 1024;
const SEPARATORS = [',', ';', '\t', '|'];
/** Names are too few for the detector to tell the Latin code pages apart, so it is believed only about other scripts. */
const OTHER_SCRIPTS = /^(?:windows-125[1356]|KOI8-R|Shift_JIS|EUC-|GB18030|Big5)/i;
const UNDEFINED_IN_WESTERN = /[\x81\x8d\x8f\x90\x9d]/;

/** Each way of reading the file: a workbook's sheets, or a text file under each separator. */
export async function readTables(bytes: Buffer, encoding?: string): Promise<Row[][]> {
  if (bytes.length > MAX_IMPORT_BYTES)
    throw new ImportError('The file is larger than 5 MB. Save only the crew list, as CSV.');
  const start = bytes.toString('latin1', 0, 4);
  if (start === '\xd0\xcf\x11\xe0')
    throw new ImportError('This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.');
  if (start === 'PK\x03\x04') return readSheets(bytes);
  const text = encoding === undefined ? decodeText(bytes) : decodeAs(bytes, encoding);
  if (text.includes('\0'))
    throw new ImportError('This is neither CSV nor an .xlsx workbook. Save the crew list as one of those.');
  return SEPARATORS.map((separator) => readSeparated(text, separator));
}

async function readSheets(bytes: Buffer): Promise<Row[][]> {
  try {
    const sheets = await readWorkbook(bytes);
    return sheets.map(({ data }) =>
      data.map((cells, i) => ({
        number: i + 1,
        cells: cells.map((cell) => (typeof cell === 'boolean' ? String(cell) : (cell as Cell))),
      })),
    );
  } catch (error) {
    throw new ImportError(`The workbook cannot be read (${reasonOf(error)}). Save it again as .xlsx, or as CSV.`);
  }
}

function decodeText(bytes: Buffer): string {
  const zerosAt = (parity: number) => bytes.subarray(0, 400).filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe' || zerosAt(1) > 4 * zerosAt(0) + 2) return new TextDecoder('utf-16le').decode(bytes);
  if (mark === 'feff' || zerosAt(0) > 4 * zerosAt(1) + 2) return new TextDecoder('utf-16be').decode(bytes);
  const utf8 = new TextDecoder().decode(bytes);
  // A legacy code page hardly ever makes valid UTF-8, so a few bad bytes among good letters are only strays.
  const [letters, strays] = [/[^\p{ASCII}\ufffd]/gu, /\ufffd/g].map((pattern) => utf8.match(pattern)?.length ?? 0);
  if (strays === 0) return utf8;
  return letters > 3 * strays ? decodeMixed(bytes) : decodeAs(bytes, legacyEncoding(bytes));
}

/** UTF-8, with a few letters added by an editor that saves in the Western code page. */
function decodeMixed(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const letters = Buffer.from(run, 'latin1');
    return decodeAs(letters, isUtf8(letters) ? 'utf-8' : 'windows-1252');
  });
}

function decodeAs(bytes: Buffer, encoding: string): string {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    throw new ImportError(`There is no encoding "${encoding}". Give one such as utf-8, windows-1250 or gbk.`);
  }
}

function legacyEncoding(bytes: Buffer): string {
  const raw = bytes.toString('latin1');
  // Western names have accented letters among plain ones. Other scripts have whole words of high bytes.
  const words = raw.match(/[\x80-\xff][@-~\x80-\xff]{3,}/g)?.filter((word) => /[\x80-\xff]{3}/.test(word)) ?? [];
  const guess =
    words.length > 0 && analyse(Buffer.from(words.join(' '), 'latin1')).find(({ name }) => OTHER_SCRIPTS.test(name));
  if (guess) return guess.name;
  const oldMac = !raw.includes('\n') && /[\x80-\x9f]/.test(raw);
  return oldMac || UNDEFINED_IN_WESTERN.test(raw) ? 'macintosh' : 'windows-1252';
}

function readSeparated(text: string, delimiter: string): Row[] {
  const options = {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
  };
  try {
    return parse(text, options).map((cells, i) => ({ number: i + 1, cells }));
  } catch (error) {
    const quoteLeftOpen = (error as { code?: string }).code === 'CSV_QUOTE_NOT_CLOSED';
    // Under the wrong separator any file may fail. The header's own separator is the one that counts.
    if (!quoteLeftOpen || !text.slice(0, 2000).includes(delimiter) || (text.match(/"/g)?.length ?? 0) % 2 === 0)
      return [];
    throw new ImportError(
      `Row ${((error as { records?: number }).records ?? 0) + 1}: a quotation mark is never closed.`,
    );
  }
}
