import { describeMessage } from '../protocol/describe.ts';
import { channelOf, type Frame } from '../protocol/frame.ts';
import { decodeFrame, type Message } from '../protocol/message.ts';
import { toSentences } from '../protocol/nmea/writer.ts';
import type { Entry } from './log-entry.ts';
import type { MessageState } from './schemas/state.ts';
import { isoTime } from './time.ts';

/** Each role has a list of its own, so that a busy harbour never scrolls a casualty's messages away. */
const KEEP_PER_ROLE = 40;

export interface Listed extends Pick<MessageState, 'role' | 'drill' | 'signal'> {
  frame: Frame;
  sentences: string[] | null;
  utcMs: number;
}

export function rawForm({ frame, sentences }: Pick<Listed, 'frame' | 'sentences'>): string {
  if (sentences || frame.kind === 'ais') return (sentences ?? toSentences(frame)).join('\n');
  return [...frame.symbols.map((symbol) => symbol ?? '?'), ...(frame.expansion ? ['+', ...frame.expansion] : [])].join(
    ' ',
  );
}

export function messageState(serial: number, message: Message, listed: Listed): MessageState {
  const { frame, role, drill, signal, utcMs } = listed;
  return {
    serial,
    at: isoTime(utcMs),
    channel: channelOf(frame),
    role,
    drill,
    text: describeMessage(message),
    raw: rawForm(listed),
    repaired: frame.kind === 'ais' && frame.repaired,
    signal,
  };
}

/** Null unless the entry says that one of our own calls went out. */
export function sentCall(entry: Entry): Listed | null {
  if (entry.type !== 'transmission' || entry.result !== 'sent' || !entry.frame) return null;
  return { ...entry, frame: entry.frame, role: 'sent', signal: null, sentences: null };
}

/** The live message list. */
export class RecentMessages {
  private readonly lists: Record<MessageState['role'], MessageState[]> = {
    incident: [],
    test: [],
    bench: [],
    notice: [],
    routine: [],
    sent: [],
  };
  private serial = 0;

  add(message: Message, listed: Listed): void {
    const list = this.lists[listed.role];
    list.push(messageState(++this.serial, message, listed));
    if (list.length > KEEP_PER_ROLE) list.shift();
  }

  addIfSent(entry: Entry): void {
    const listed = sentCall(entry);
    const message = listed && decodeFrame(listed.frame);
    if (listed && message) this.add(message, listed);
  }

  view(): MessageState[] {
    return Object.values(this.lists)
      .flat()
      .sort((a, b) => b.serial - a.serial);
  }
}
