/** Finds the header row of a crew list, under whatever titles stand above it, and what each column holds. */
import type { Cell, Row } from './table.ts';

export type Column =
  'beacon' | 'name' | 'firstName' | 'lastName' | 'model' | 'batteryExpiry' | 'lastTest' | 'lastArmingCheck';

export interface Header {
  rowIndex: number;
  columns: Partial<Record<Column, number>>;
}

/** A heading is the first of these that fits it. Where two headings fit one column, the earlier pattern wins. */
const PATTERNS: readonly (readonly [Column | null, RegExp])[] = [
  ['batteryExpiry', /batt.*(?:exp|due|date|until|replace|life)|(?:exp|due|replace).*batt/],
  [
    null,
    /\b(?:ship|vessel|boat|yacht|group|own|next|due)s?\b|serial|\bs n\b|phone|cabin|employee|passport|medical|visa|certif|licen|batt.*type/,
  ],
  ['lastArmingCheck', /\barm|visual|inspect/],
  ['lastTest', /\btest|selftest/],
  ['batteryExpiry', /batt/],
  ['batteryExpiry', /expir/],
  ['beacon', /mmsi/],
  ['model', /model|\btype\b|\bmake\b|manufactur|brand/],
  ['beacon', /\b(?:beacon|mob|ais|plb|device|unit|self|user|tag) ?(?:id|no|nr|number|identity)\b/],
  ['firstName', /\b(?:first|given|fore) ?names?\b|^(?:vorname|prenom|fornavn)$/],
  ['lastName', /\b(?:last|family|sur) ?name\b|^(?:nachname|etternavn)$/],
  ['name', /^(?:full |crew |crew ?member |wearers? |wearer s )?names?$|^(?:navn|naam|nom|nombre|namn|nome)$/],
  ['name', /wearer|worn by|issued to|assigned to|^(?:crew ?(?:member)?|person|holder|user|owner)s?$/],
  ['beacon', /^(?:beacon|mob|mob beacon|plb|device)$/],
  ['name', /\bname\b/],
  ['beacon', /^(?:id|identity|number)$/],
];
const HEADER_WITHIN_ROWS = 50;

function simplified(cell: Cell): string {
  const letters = String(cell ?? '')
    .slice(0, 100)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '');
  return letters
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, ' ')
    .trim();
}

function columnsOf({ cells }: Row): Header['columns'] {
  const ranks = cells.map(simplified).map((heading) => PATTERNS.findIndex(([, pattern]) => pattern.test(heading)));
  const columns: Header['columns'] = {};
  PATTERNS.forEach(([column], rank) => {
    if (column && ranks.includes(rank)) columns[column] ??= ranks.indexOf(rank);
  });
  return columns;
}

/** A title may name a ship and an MMSI too, so the header is the last row like one before the first beacon. */
export function findHeader(rows: readonly Row[]): Header | null {
  let header: Header | null = null;
  for (const [rowIndex, row] of rows.slice(0, HEADER_WITHIN_ROWS).entries()) {
    if (header && row.cells.some((cell) => /97[024]\d{6}/.test(String(cell).replace(/[\s.,-]/g, '')))) break;
    const columns = columnsOf(row);
    const named = (columns.name ?? columns.firstName ?? columns.lastName) !== undefined;
    if (named && columns.beacon !== undefined) header = { rowIndex, columns };
  }
  return header;
}
