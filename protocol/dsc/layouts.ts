/**
 * The VHF calls of ITU-R M.493, annex 1, tables A1-4.1 to A1-4.9. Each is
 *
 *   format, format, [address], [category], from, [telecommand], body..., EOS, ECC
 *
 * where an alert has none of the three in brackets, and a call to all ships has no address.
 */
import type { DscSymbol } from '../frame.ts';
import { EOS, EOS_SYMBOLS, errorCheck, NO_INFORMATION } from './framing.ts';
import { CATEGORY, FORMAT, TELECOMMAND } from './symbols.ts';

const FIELD_LENGTHS = {
  address: 5,
  category: 1,
  from: 5,
  telecommand: 1,
  casualty: 5,
  nature: 1,
  position: 5,
  time: 2,
  subsequent: 1,
  secondTelecommand: 1,
  channel: 6,
  filler: 1,
} as const;

export type FieldName = keyof typeof FIELD_LENGTHS;
export type Fields = Partial<Record<FieldName, DscSymbol[]>>;

export type DistressCallName = 'distress-alert' | 'distress-ack' | 'distress-relay' | 'distress-relay-ack';
export type OtherCallName =
  | 'test'
  | 'test-ack'
  | 'position-request'
  | 'position-reply'
  | 'polling'
  | 'polling-ack'
  | 'unable-to-comply'
  | 'individual'
  | 'individual-ack'
  | 'group'
  | 'area'
  | 'all-ships';

export interface CallLayout {
  call: DistressCallName | OtherCallName;
  formats: readonly number[];
  /** Left out where any first telecommand will do. */
  telecommand?: number;
  body: readonly FieldName[];
  eos: readonly number[];
}

const { request, acknowledgement, other } = EOS;
const { individual, group, area, 'all-ships': allShips } = FORMAT;
const INFORMATION = ['nature', 'position', 'time', 'subsequent'] as const;
const RELAYED = ['casualty', ...INFORMATION] as const;
const WORKING = ['secondTelecommand', 'channel'] as const;
const REPLY = ['secondTelecommand', 'position', 'filler', 'time'] as const;
const RELAY = { formats: [individual, group, area, allShips], telecommand: TELECOMMAND.distressRelay, body: RELAYED };

/** Where damage leaves several possible, the first counts, so the graver reading stands first. */
const DISTRESS_LAYOUTS: readonly CallLayout[] = [
  { call: 'distress-alert', formats: [FORMAT.distress], body: INFORMATION, eos: [other, request, acknowledgement] },
  { call: 'distress-relay', ...RELAY, eos: [request, other] },
  { call: 'distress-relay-ack', ...RELAY, eos: [acknowledgement] },
  {
    call: 'distress-ack',
    formats: [allShips],
    telecommand: TELECOMMAND.distressAck,
    body: RELAYED,
    eos: [other, acknowledgement],
  },
];

const toOne = (call: OtherCallName, telecommand: number | undefined, eos: number): CallLayout => ({
  call,
  formats: [individual],
  telecommand,
  body: WORKING,
  eos: [eos],
});

const OTHER_LAYOUTS: readonly CallLayout[] = [
  toOne('test', TELECOMMAND.test, request),
  toOne('test-ack', TELECOMMAND.test, acknowledgement),
  toOne('position-request', TELECOMMAND.position, request),
  { ...toOne('position-reply', TELECOMMAND.position, acknowledgement), body: REPLY },
  toOne('polling', TELECOMMAND.polling, request),
  toOne('polling-ack', TELECOMMAND.polling, acknowledgement),
  toOne('unable-to-comply', TELECOMMAND.unable, acknowledgement),
  toOne('individual', undefined, request),
  toOne('individual-ack', undefined, acknowledgement),
  { call: 'group', formats: [group], body: WORKING, eos: [other] },
  { call: 'area', formats: [area], body: WORKING, eos: [other] },
  { call: 'all-ships', formats: [allShips], body: WORKING, eos: [other] },
];

export function layoutOf(call: CallLayout['call']): CallLayout {
  return [...DISTRESS_LAYOUTS, ...OTHER_LAYOUTS].find((layout) => layout.call === call) as CallLayout;
}

function fieldNames(format: DscSymbol, body: readonly FieldName[]): FieldName[] {
  if (format === FORMAT.distress) return ['from', ...body];
  return [...(format === allShips ? [] : (['address'] as const)), 'category', 'from', 'telecommand', ...body];
}

/** The count of symbols in a whole call of this layout, from the first format specifier to the ECC. */
export function callLength(format: number, layout: CallLayout): number {
  return fieldNames(format, layout.body).reduce((sum, name) => sum + FIELD_LENGTHS[name], 4);
}

/** Null unless the symbols are as many as a call of this layout has, with an EOS in its place. */
export function eosOf(symbols: readonly DscSymbol[], format: number, layout: CallLayout): DscSymbol {
  if (symbols.length !== callLength(format, layout)) return null;
  return EOS_SYMBOLS.find((eos) => eos === symbols.at(-2)) ?? null;
}

export interface SplitCall {
  format: DscSymbol;
  /** Null for a call that is in none of the tables; `fields` then holds only what every call begins with. */
  layout: CallLayout | null;
  fields: Fields;
}

/** Finds a call's layout and cuts it into fields. Unreadable symbols, and those of a call cut short, are null. */
export function splitCall(symbols: readonly DscSymbol[]): SplitCall {
  const format = symbols[0] ?? symbols[1] ?? null;
  if (format === null || !Object.values<number>(FORMAT).includes(format)) return { format, layout: null, fields: {} };
  const cut = (body: readonly FieldName[]): Fields => {
    let next = 2;
    const take = (name: FieldName) => Array.from({ length: FIELD_LENGTHS[name] }, () => symbols[next++] ?? null);
    return Object.fromEntries(fieldNames(format, body).map((name) => [name, take(name)]));
  };
  const head = cut([]);
  const [category, telecommand] = [head.category?.[0] ?? null, head.telecommand?.[0] ?? null];
  const isDistress =
    format === FORMAT.distress ||
    category === CATEGORY.distress ||
    (category === null && (telecommand === TELECOMMAND.distressRelay || telecommand === TELECOMMAND.distressAck));
  const layout = (isDistress ? DISTRESS_LAYOUTS : OTHER_LAYOUTS).find((candidate) => {
    const eos = eosOf(symbols, format, candidate);
    // A distress call is placed even where these two could not be read.
    const eosFits = eos === null ? isDistress : candidate.eos.includes(eos);
    const telecommandFits =
      candidate.telecommand === undefined ||
      (telecommand === null ? isDistress : candidate.telecommand === telecommand);
    return candidate.formats.includes(format) && eosFits && telecommandFits;
  });
  return { format, layout: layout ?? null, fields: layout ? cut(layout.body) : head };
}

/** The symbols of a whole call. A field that is left out is sent as "no information". */
export function joinCall(format: number, layout: CallLayout, fields: Fields, eos: number): DscSymbol[] {
  const given: Fields = layout.telecommand === undefined ? fields : { ...fields, telecommand: [layout.telecommand] };
  const content = fieldNames(format, layout.body).flatMap((name) =>
    Array.from({ length: FIELD_LENGTHS[name] }, (_, i) =>
      given[name]?.[i] === undefined ? NO_INFORMATION : given[name][i],
    ),
  );
  const checked = [format, ...content, eos];
  return [format, ...checked, checked.includes(null) ? null : errorCheck(checked as number[])];
}
