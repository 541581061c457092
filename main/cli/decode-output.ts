/** The three forms in which `decode` prints a message. */

import { rounded } from '../../app/schemas/figures.ts';
import { describeMessage } from '../../protocol/describe.ts';
import { isDistressCall } from '../../protocol/dsc/call.ts';
import { channelOf, type KnownChannel } from '../../protocol/frame.ts';
import { describeHoming } from '../../protocol/homing/describe.ts';
import type { HomingReport } from '../../protocol/homing/homer.ts';
import { positionIn } from '../../protocol/homing/morse.ts';
import { decodeFrame, type Message } from '../../protocol/message.ts';
import { toSentences } from '../../protocol/nmea/writer.ts';
import type { Found } from '../../sdr/recordings/replay.ts';
import { printable } from '../printable.ts';

export type Decoded = Found | HomingReport;
export type OutputForm = 'text' | 'json' | 'nmea';

function commonFields(
  file: string,
  { offsetS, signal }: Decoded,
  channel: KnownChannel | null,
  { kind, from, position }: { kind: string } & Pick<Message, 'from' | 'position'>,
): object {
  return {
    kind,
    file,
    offsetS: rounded(offsetS, 5),
    channel,
    from,
    lat: rounded(position?.lat, 7),
    lon: rounded(position?.lon, 7),
    levelDbfs: rounded(signal?.levelDbfs, 1),
    snrDb: rounded(signal?.snrDb, 1),
    frequencyErrorHz: rounded(signal?.frequencyErrorHz, 0),
  };
}

function asObject(file: string, found: Found, message: Message, nmea: string[]): object {
  const { frame } = found;
  const { kind: _kind, position: _position, ...fields } = message;
  const common = commonFields(file, found, channelOf(frame), message);
  if (frame.kind === 'ais') return { ...common, ...fields, nmea, repaired: frame.repaired };
  const distress = message.kind === 'dsc' && isDistressCall(message) ? {} : { casualty: null, nature: null };
  const { symbols, expansion, eccOk } = frame;
  return { ...common, ...fields, ...distress, symbols, expansion, eccOk, nmea };
}

const timeColumn = (offsetS: number): string => `${offsetS.toFixed(3).padStart(9)} s`;

function asText({ frame, offsetS, signal }: Found, message: Message): string {
  const notes = [
    typeof signal?.snrDb === 'number' && `${signal.snrDb.toFixed(0)} dB`,
    frame.kind === 'ais' && frame.repaired && 'repaired',
  ].filter(Boolean);
  return [
    ...(offsetS === null ? [] : [timeColumn(offsetS)]),
    `${frame.kind.toUpperCase()} ${channelOf(frame) ?? ''}`.padEnd(8),
    describeMessage(message) + (notes.length > 0 ? ` (${notes.join(', ')})` : ''),
  ].join('  ');
}

/** NMEA has no sentence for a homing signal. */
function homingLine(form: OutputForm, file: string, report: HomingReport): string {
  const { channel, offsetS, signal, sweep, morse } = report;
  if (form === 'nmea') return '';
  if (form === 'text')
    return `${timeColumn(offsetS)}  ${'AM'.padEnd(8)}  ${describeHoming(report)} (${signal.snrDb.toFixed(0)} dB-Hz)\n`;
  const position = morse === null ? null : positionIn(morse);
  return `${JSON.stringify({ ...commonFields(file, report, channel, { kind: 'homing', from: null, position }), sweep, morse })}\n`;
}

/** Gives a function from a message to its lines, each with its line end. */
export function messagePrinter(form: OutputForm): (file: string, found: Decoded) => string {
  let sequence = 0;
  return (file, found) => {
    if (!('frame' in found)) return homingLine(form, file, found);
    // A log's own sentences are written afresh, which drops tag blocks and whatever else surrounded them.
    const nmea = form === 'text' ? [] : toSentences(found.frame, sequence);
    if (nmea.length > 1) sequence = (sequence + 1) % 10;
    if (form === 'nmea') return nmea.map((sentence) => `${sentence}\n`).join('');
    const message = decodeFrame(found.frame);
    if (!message) return '';
    return `${form === 'json' ? JSON.stringify(asObject(file, found, message, nmea)) : printable(asText(found, message))}\n`;
  };
}
