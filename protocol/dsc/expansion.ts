/** The expansion of ITU-R M.821: a chain of fields, each a specifier from 100 to 106 and its data. */
import { digitSymbols, readDigits } from './fields.ts';

export const EXPANSION_SPECIFIERS: readonly number[] = [100, 101, 102, 103, 104, 105, 106];
/** Those that are read. 105 refines an area. */
const SPECIFIER = { refinement: 100, source: 101, speed: 102, course: 103, name: 104, persons: 106 } as const;

export interface Expansion {
  /** Four decimals of the latitude's minutes, then four of the longitude's. */
  refinement?: string;
  fixSource?: { device: number; hdop: number; datum: number };
  sogKn?: number;
  cogDeg?: number;
  name?: string;
  persons?: number;
}

/** Symbol 10 is not assigned. */
const NAME_ALPHABET = '0123456789?ABCDEFGHIJKLMNOPQRSTUVWXYZ.,-/ ';

/** Each field's data by its specifier. */
export function splitExpansion(symbols: readonly number[]): Map<number, number[]> {
  const fields = new Map<number, number[]>();
  let data: number[] = [];
  for (const symbol of symbols) {
    if (EXPANSION_SPECIFIERS.includes(symbol)) {
      data = [];
      fields.set(symbol, data);
    } else {
      data.push(symbol);
    }
  }
  return fields;
}

/** A field that is a request, says "no data" or has the wrong length is left out. */
export function decodeExpansion(symbols: readonly number[]): Expansion {
  const fields = splitExpansion(symbols);
  const expansion: Expansion = {};
  const read = (specifier: number, lengths: [number, number], keep: (digits: string, data: number[]) => Expansion) => {
    const data = fields.get(specifier) ?? [];
    const digits = data.length >= lengths[0] && data.length <= lengths[1] ? readDigits(data) : null;
    if (digits !== null) Object.assign(expansion, keep(digits, data));
  };
  read(SPECIFIER.refinement, [4, 4], (refinement) => ({ refinement }));
  read(SPECIFIER.source, [3, 3], (_, [device, hdop, datum]) => ({ fixSource: { device, hdop: hdop / 10, datum } }));
  read(SPECIFIER.speed, [2, 2], (digits) => ({ sogKn: Number(digits) / 10 }));
  read(SPECIFIER.course, [2, 2], (digits) => ({ cogDeg: Number(digits) / 10 }));
  read(SPECIFIER.name, [1, 10], (_, data) => ({ name: data.map((symbol) => NAME_ALPHABET[symbol] ?? '?').join('') }));
  read(SPECIFIER.persons, [2, 2], (digits) => ({ persons: Number(digits) }));
  return expansion;
}

/** Null where there is nothing to send. */
export function encodeExpansion({ refinement, fixSource, sogKn, cogDeg, name, persons }: Expansion): number[] | null {
  const symbols: number[] = [];
  const fourDigits = (value: number) => digitSymbols(String(Math.round(value)).padStart(4, '0'));
  if (refinement) symbols.push(SPECIFIER.refinement, ...digitSymbols(refinement));
  if (fixSource) symbols.push(SPECIFIER.source, fixSource.device, Math.round(fixSource.hdop * 10), fixSource.datum);
  if (sogKn !== undefined) symbols.push(SPECIFIER.speed, ...fourDigits(sogKn * 10));
  if (cogDeg !== undefined) symbols.push(SPECIFIER.course, ...fourDigits(cogDeg * 10));
  if (name) symbols.push(SPECIFIER.name, ...[...name].map((character) => NAME_ALPHABET.indexOf(character)));
  if (persons !== undefined) symbols.push(SPECIFIER.persons, ...fourDigits(persons));
  return symbols.length > 0 ? symbols : null;
}
