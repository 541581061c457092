/** Text as editors and terminals save it: with a byte-order mark, as UTF-16, and with any kind of line end. */
import { MAX_LINE_LENGTH } from '../../protocol/nmea/sentence.ts';
import type { ByteReader } from './byte-reader.ts';
import { RecordingError } from './recording.ts';

/** Far beyond any sentence with its tag block. Cutting there bounds the memory that a file without line ends takes. */
const LINE_LIMIT = 4096;
const READ_BYTES = 65_536;
const SENTENCE = /[!$][A-Z][A-Z\d]{3,5},/;
/** Between a checksum and the next sentence or its tag block. */
const AFTER_SENTENCE = /(?<=\*[\dA-F]{2})(?=[!$]|\\[a-z]:)/i;
/** Noise from an 8-bit converter is about half printable; a log with accents or line noise is well above this. */
const PRINTABLE_SHARE = 0.9;

export function textEncoding(head: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[0] && !head[1] && head[2] && head[3] === 0)) return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || (!head[0] && head[1] && !head[2] && head[3])) return 'utf-16be';
  return 'utf-8';
}

export function looksLikeText(head: Uint8Array): boolean {
  const text = new TextDecoder(textEncoding(head)).decode(head);
  if (/[!$][A-Z]{5},[ -~]*\*[\dA-F]{2}/.test(text)) return true;
  const printable = text.replace(/[^\t\r\n -~]/g, '').length;
  return printable >= PRINTABLE_SHARE * text.length && /[ ,\r\n]/.test(text);
}

/** Some senders leave out the line ends. A line that grows too long for that is cut between its sentences. */
function splitLines(text: string): string[] {
  return text.split(/[\r\n]+/).flatMap((line) => (line.length > MAX_LINE_LENGTH ? line.split(AFTER_SENTENCE) : line));
}

/** From the first line that holds a sentence. */
export function* readLines(reader: ByteReader): Generator<string> {
  const decoder = new TextDecoder(textEncoding(reader.peek(4)));
  const bytes = new Uint8Array(READ_BYTES);
  let unfinished = '';
  let sawSentence = false;
  for (let ended = false; !ended; ) {
    const count = reader.read(bytes);
    ended = count === 0;
    const lines = splitLines(unfinished + decoder.decode(bytes.subarray(0, count), { stream: !ended }));
    unfinished = ended ? '' : (lines.pop() ?? '').slice(-LINE_LIMIT);
    for (const line of lines) {
      sawSentence ||= SENTENCE.test(line);
      if (sawSentence && line) yield line;
    }
  }
  if (!sawSentence) {
    throw new RecordingError(
      'it is text without an NMEA sentence. Give a log with lines such as !AIVDM, or a recording.',
    );
  }
}
