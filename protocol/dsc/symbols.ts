/** What the symbols mean (ITU-R M.493, annex 1, table A1-3). */

export const FORMAT = { area: 102, distress: 112, group: 114, 'all-ships': 116, individual: 120 } as const;
export const CATEGORY = { routine: 100, safety: 108, urgency: 110, distress: 112 } as const;
export const TELECOMMAND = {
  voice: 100,
  polling: 103,
  unable: 104,
  distressAck: 110,
  distressRelay: 112,
  test: 118,
  position: 121,
} as const;

export type Addressing = keyof typeof FORMAT;
export type Category = keyof typeof CATEGORY;

export const UNDESIGNATED = 107;
export const MAN_OVERBOARD = 110;

const NATURES: Readonly<Record<number, string>> = {
  100: 'fire or explosion',
  101: 'flooding',
  102: 'collision',
  103: 'grounding',
  104: 'listing',
  105: 'sinking',
  106: 'disabled and adrift',
  [UNDESIGNATED]: 'undesignated distress',
  108: 'abandoning ship',
  109: 'piracy',
  [MAN_OVERBOARD]: 'man overboard',
  112: 'EPIRB signal',
};

export function natureName(nature: number | null): string {
  return NATURES[nature ?? 0] ?? 'nature unknown';
}

export function nameOf<Name extends string>(table: Readonly<Record<Name, number>>, symbol: number | null): Name | null {
  return (Object.keys(table) as Name[]).find((name) => table[name] === symbol) ?? null;
}
