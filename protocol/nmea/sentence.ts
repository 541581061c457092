/** One NMEA 0183 sentence: `$` or `!`, a talker, a type, fields, `*` and a checksum. */

export interface Sentence {
  talker: string;
  type: string;
  fields: string[];
  /** The sentence alone, without whatever a logger put around it. */
  text: string;
  /** A logger's time stamp: from a tag block, from before the sentence, or from after it. */
  utcMs: number | null;
}

/** Twelve times the standard's 82 characters, which leaves room for any logger's additions. */
export const MAX_LINE_LENGTH = 1024;

/** The fields may hold any printable character but `!`, `$`, `*` and `\`. */
const SENTENCE = /[$!]([A-Z][A-Z0-9])([A-Z]{3}),([ "#%-)+-[\]-~]*)\*([0-9A-Fa-f]{2})/g;

function checksum(body: string): number {
  let sum = 0;
  for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i);
  return sum;
}

/** The sentences with a good checksum in one line: usually one, but some senders leave out the line breaks. */
export function parseSentences(line: string): Sentence[] {
  if (line.length > MAX_LINE_LENGTH || line.trimStart().startsWith('#')) return [];
  return [...line.matchAll(SENTENCE)]
    .filter(([text, , , , sum]) => checksum(text.slice(1, -3)) === Number.parseInt(sum, 16))
    .map(({ 0: text, 1: talker, 2: type, 3: fields, index }) => ({
      talker,
      type,
      fields: fields.split(','),
      text,
      utcMs: timeStamp(line.slice(0, index), line.slice(index + text.length)),
    }));
}

/** Whether a line begins a sentence that carries a message, and holds none with a good checksum. */
export function isDamagedMessage(line: string): boolean {
  return /^[^#]*?[$!][A-Z][A-Z0-9](?:VD[MO]|DS[CE]),/.test(line) && parseSentences(line).length === 0;
}

/** Unix time is ten digits of seconds, or thirteen of milliseconds. */
function timeStamp(before: string, after: string): number | null {
  const unix =
    before.match(/(?:^|[\\,]c:)(\d{13}|\d{10}(?:\.\d+)?)(?!\d)/) ?? after.match(/[,; \t](\d{13}|\d{10}(?:\.\d+)?)\s*$/);
  if (unix) return Math.round(Number(unix[1]) * (/^\d{13}$/.test(unix[1]) ? 1 : 1000));
  const written = before.match(/(\d{4})[-/](\d\d)[-/](\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?)(Z|[+-]\d\d:\d\d)?/);
  if (!written) return null;
  const [, year, month, day, time, zone = 'Z'] = written;
  return Date.parse(`${year}-${month}-${day}T${time}${zone}`) || null;
}

/** `address` is such as `!AIVDM`. Characters that would end a field or a sentence become spaces. */
export function formatSentence(address: string, fields: readonly (string | number | null)[]): string {
  const cleaned = fields.map((field) => String(field ?? '').replace(/[^ -}]|[!$*,\\^]/g, ' '));
  const body = [address.slice(1), ...cleaned].join(',');
  return `${address[0]}${body}*${checksum(body).toString(16).toUpperCase().padStart(2, '0')}`;
}
