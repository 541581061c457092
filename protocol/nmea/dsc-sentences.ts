/**
 * `$--DSC,format,sender,category,nature or telecommand,second telecommand,position or channel,time,casualty,nature,EOS,E`
 * `$--DSE,total,number,flag,sender,code,data,...`
 *
 * Symbols are written as their last two digits. The addressee of a received call is not in the sentence.
 */
import { splitExpansion } from '../dsc/expansion.ts';
import { digitSymbols, readDigits, UNKNOWN_POSITION, UNKNOWN_TIME } from '../dsc/fields.ts';
import { EOS, NO_INFORMATION } from '../dsc/framing.ts';
import { type CallLayout, type Fields, joinCall, layoutOf, splitCall } from '../dsc/layouts.ts';
import { CATEGORY, FORMAT, TELECOMMAND } from '../dsc/symbols.ts';
import type { DscFrame, DscSymbol } from '../frame.ts';
import { formatSentence } from './sentence.ts';

const EOS_LETTERS = new Map<string, number>([
  ['R', EOS.request],
  ['B', EOS.acknowledgement],
  ['S', EOS.other],
]);

/** Some software writes all three digits. */
function readSymbol(field = ''): DscSymbol {
  const symbol = /^1?\d\d$|^\d$/.test(field) ? 100 + (Number(field) % 100) : null;
  return symbol !== null && symbol < 128 ? symbol : null;
}

/** Ten digits by the standard, but some sets leave out the final zero. */
function readId(field = ''): DscSymbol[] | undefined {
  return /^\d{9,10}$/.test(field) ? digitSymbols(field.padEnd(10, '0')) : undefined;
}

/** The call that a DSC sentence reports. The set that printed it has checked the ECC. */
export function readDscSentence(sentence: readonly string[]): DscFrame | null {
  const [formatCode, sender, categoryCode, firstCode, secondCode, ...rest] = sentence;
  const [place = '', time = '', casualty, natureCode, eosLetter = ''] = rest;
  const codes = [formatCode, categoryCode, firstCode, secondCode, natureCode];
  const [format, category, first, second, nature] = codes.map((code) => readSymbol(code));
  const from = readId(sender);
  if (format === null || from === undefined) return null;
  const fields: Fields = {
    address: [null, null, null, null, null],
    category: [category],
    from,
    telecommand: [first],
    secondTelecommand: [second ?? NO_INFORMATION],
    channel: /^(?:\d{6}){1,2}$/.test(place) ? digitSymbols(place) : [],
    casualty: readId(casualty),
    nature: [nature],
    position: digitSymbols(/^\d{10}$/.test(place) ? place : UNKNOWN_POSITION),
    time: digitSymbols(/^\d{4}$/.test(time) ? time : UNKNOWN_TIME),
    subsequent: [second ?? NO_INFORMATION],
  };
  const eos = EOS_LETTERS.get(eosLetter) ?? (format === FORMAT.individual ? EOS.request : EOS.other);
  const frame = (symbols: DscSymbol[]): DscFrame => ({ kind: 'dsc', symbols, expansion: null, eccOk: true });

  if (format === FORMAT.distress) {
    const alert = { ...fields, category: [CATEGORY.distress], nature: [first] };
    // One set prints a self-cancel as an alert whose casualty is the sender.
    const cancels = fields.casualty?.join() === from.join();
    if (cancels) return frame(joinCall(FORMAT['all-ships'], layoutOf('distress-ack'), alert, EOS.other));
    return frame(joinCall(format, layoutOf('distress-alert'), alert, EOS.other));
  }
  const layout = { ...layoutOf(shapeOf(category, first, eos)), telecommand: undefined };
  return frame(joinCall(format, layout, fields, eos));
}

/** A call with the same fields as the one that these symbols begin. */
function shapeOf(category: DscSymbol, telecommand: DscSymbol, eos: number): CallLayout['call'] {
  const relayed = telecommand === TELECOMMAND.distressRelay || telecommand === TELECOMMAND.distressAck;
  if (category === CATEGORY.distress || (category === null && relayed)) return 'distress-relay';
  return telecommand === TELECOMMAND.position && eos === EOS.acknowledgement ? 'position-reply' : 'individual';
}

/** The expansion symbols in a DSE sentence's pairs of code and data. */
export function readDseSentence(sentence: readonly string[]): number[] {
  const symbols: number[] = [];
  for (let i = 4; i + 1 < sentence.length; i += 2) {
    const [code, data] = [sentence[i], sentence[i + 1]];
    if (/^0[0-6]$/.test(code) && /^(?:\d\d)+$/.test(data)) symbols.push(100 + Number(code), ...digitSymbols(data));
  }
  return symbols;
}

/** Nothing for a call that a DSC sentence cannot carry: a damaged or unknown one. */
export function dscSentences(frame: DscFrame): string[] {
  const { format, layout, fields } = splitCall(frame.symbols);
  const sender = readDigits(fields.from);
  if (!frame.eccOk || !layout || sender === null) return [];
  const symbol = (value: DscSymbol | undefined) => (value ? String(value).slice(-2) : null);
  const isAlert = format === FORMAT.distress;
  const expansion = [...splitExpansion(frame.expansion ?? [])].flatMap(([specifier, data]) => {
    const digits = readDigits(data);
    return digits === null ? [] : [[symbol(specifier), digits]];
  });
  const call = formatSentence('$CDDSC', [
    symbol(format),
    sender,
    symbol(fields.nature ? CATEGORY.distress : fields.category?.[0]),
    symbol((isAlert ? fields.nature : fields.telecommand)?.[0]),
    symbol((fields.subsequent ?? fields.secondTelecommand)?.[0]),
    readDigits(fields.position) ?? readDigits(fields.channel) ?? readDigits(fields.channel?.slice(0, 3)),
    readDigits(fields.time),
    readDigits(fields.casualty),
    isAlert ? null : symbol(fields.nature?.[0]),
    [...EOS_LETTERS].find(([, eos]) => eos === frame.symbols.at(-2))?.[0] ?? null,
    expansion.length > 0 ? 'E' : null,
  ]);
  return [
    call,
    ...expansion.map((pair, i) => formatSentence('$CDDSE', [expansion.length, i + 1, 'A', sender, ...pair])),
  ];
}
