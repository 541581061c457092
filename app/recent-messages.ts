import { describeMessage } from '../protocol/describe.ts';
import type { Channel, Frame } from '../protocol/frame.ts';
import type { Message } from '../protocol/message.ts';
import { toSentences } from '../protocol/nmea/writer.ts';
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

export function channelOf(frame: Frame): Channel | null {
  return frame.kind === 'ais' ? frame.channel : '70';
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

  view(): MessageState[] {
    return Object.values(this.lists)
      .flat()
      .sort((a, b) => b.serial - a.serial);
  }
}
