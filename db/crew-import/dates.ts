/** Dates as people write them. Nothing is guessed: 03/04/2027 is read only if the order is known. */
import { DAY_MS, isoDay } from '../../app/time.ts';
import type { Cell } from './table.ts';

export type DateOrder = 'dmy' | 'mdy';
export type DateReading = { day: string | null } | { problem: string };

const MONTHS = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
];
const NOTHING = /^(?:|[-–—?]+|n\/?a|none|never|unknown|tbc|tbd)$/i;
const NUMERIC = /^(\d{1,2})([-/. ])\s*(\d{1,2})\2\s*(\d{4}|\d\d)$/;
/** Day 0 of a spreadsheet's count. */
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);

function textOf(cell: Cell): string {
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? 'an invalid date' : isoDay(cell.getTime());
  return String(cell ?? '')
    .replace(/[T\s]+\d{1,2}:\d\d[\d:.]*\s*(?:[AP]M|Z|[+-][\d:]+)?\s*$/i, '')
    .trim();
}

/** The order that a file's own dates prove, such as 25/12/2027, unless they prove both. */
export function provenOrder(cells: readonly Cell[]): DateOrder | undefined {
  const dates = cells
    .flatMap((cell) => textOf(cell).match(NUMERIC)?.slice(1, 4).join('|') ?? [])
    .map((date) => date.split('|'));
  const over12 = (index: number) => dates.some((parts) => Number(parts[index]) > 12);
  return over12(0) === over12(2) ? undefined : over12(0) ? 'dmy' : 'mdy';
}

/** Without a day it is the month's last where `monthEnd`, as on a battery's label, and else its first. */
export function readDate(cell: Cell, order: DateOrder | undefined, monthEnd: boolean): DateReading {
  const text = textOf(cell);
  if (NOTHING.test(text)) return { day: null };
  const parts = partsOf(text.toLowerCase(), order, monthEnd);
  if (parts === 'ambiguous')
    return { problem: `"${text}" could be day first or month first. Write it as 2027-03-31, or say which it is` };
  const [year = Number.NaN, month = Number.NaN, day] = parts ?? [];
  const fullYear = year < 100 ? 2000 + year : year;
  const date = new Date(
    day === undefined && monthEnd ? Date.UTC(fullYear, month, 0) : Date.UTC(fullYear, month - 1, day ?? 1),
  );
  const real = date.getUTCMonth() + 1 === month && fullYear >= 1990 && fullYear < 2100;
  return real
    ? { day: isoDay(date.getTime()) }
    : { problem: `"${text.slice(0, 40)}" is not a date. Write it as 2027-03-31` };
}

/** Year, month and, if there is one, day. */
function partsOf(text: string, order: DateOrder | undefined, monthEnd: boolean): number[] | 'ambiguous' | null {
  const iso = text.match(/^(\d{4})[-/.](\d{1,2})(?:[-/.](\d{1,2}))?$/) ?? text.match(/^(\d{4})(\d\d)(\d\d)$/);
  if (iso) return iso.slice(1).filter(Boolean).map(Number);
  if (/^\d{5}(?:\.\d+)?$/.test(text))
    return isoDay(SERIAL_EPOCH_MS + Number(text) * DAY_MS)
      .split('-')
      .map(Number);
  const monthAndYear = text.match(/^(\d{1,2})[-/.](\d{4})$/) ?? (monthEnd ? text.match(/^(\d\d)\/([2-9]\d)$/) : null);
  if (monthAndYear) return [Number(monthAndYear[2]), Number(monthAndYear[1])];
  const numeric = text.match(NUMERIC);
  if (numeric) {
    const [first, second, year] = [numeric[1], numeric[3], numeric[4]].map(Number);
    // Unless the order is known, full stops mean that the day comes first.
    const dayFirst =
      first > 12 || (second <= 12 && (first === second || (order ? order === 'dmy' : numeric[2] === '.' || null)));
    return dayFirst === null ? 'ambiguous' : dayFirst ? [year, second, first] : [year, first, second];
  }
  const word = text.match(/[a-z]{3,}/)?.[0] ?? '?';
  const month = MONTHS.findIndex((name) => name.startsWith(word)) + 1;
  const numbers = text.match(/\d+/g)?.map(Number) ?? [];
  if (month === 0 || numbers.length === 0 || numbers.length > 2) return null;
  // A spreadsheet writes a month and a year as Mar-27, and a day without its year as 27-Mar.
  if (numbers.length === 1) return numbers[0] <= 31 && /^\d/.test(text) ? null : [numbers[0], month];
  return numbers[0] > 31 ? [numbers[0], month, numbers[1]] : [numbers[1], month, numbers[0]];
}
