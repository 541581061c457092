/** Which messages go on to the ship's other systems. */
import { isFromTag } from '../../protocol/amrd/tag-message.ts';
import type { Message } from '../../protocol/message.ts';
import type { Entry, MessageBody } from '../log-entry.ts';

/** `heardBefore` is whether a separate transmission has borne the sender's identity. */
export function isForwarded(message: Message, entry: Entry<MessageBody>, heardBefore: boolean): boolean {
  const { frame, role, sentences } = entry;
  if (isFromTag(message, frame) || (frame.kind === 'ais' && frame.channel === '2006')) return false;
  if (role === 'incident' || role === 'bench') return role === 'incident';
  // What came as NMEA is on the ship's wiring already.
  if (sentences !== null) return false;
  return frame.kind === 'dsc' || !frame.repaired || role === 'test' || heardBefore;
}
