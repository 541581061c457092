/** How a message bears on the beacon under test. */
import { isDistressCall } from '../../protocol/dsc/call.ts';
import { beaconKind, type Mmsi } from '../../protocol/identity.ts';
import type { Message } from '../../protocol/message.ts';
import { isFirstHand } from '../meaning.ts';

/** Who made the transmission: an older beacon may sign its relay with its ship's identity. */
export function senderOf(message: Message, ownMmsi: Mmsi | null): Mmsi | null {
  const relayed = message.kind === 'dsc' && message.call === 'distress-relay' && beaconKind(message.from) === null;
  return relayed && isFirstHand(message, ownMmsi) ? message.casualty : message.from;
}

/** The beacon that a whole acknowledgement is meant for, or null for any other message. */
export function acknowledgedBy(message: Message): Mmsi | null {
  if (message.kind !== 'dsc' || message.damaged) return null;
  if (message.call === 'test-ack') return message.to;
  return message.call === 'distress-ack' || message.call === 'distress-relay-ack' ? message.casualty : null;
}

export function concerns(message: Message, beacon: Mmsi, ownMmsi: Mmsi | null): boolean {
  return senderOf(message, ownMmsi) === beacon || acknowledgedBy(message) === beacon;
}

/** A call that names any other casualty always alarms, and so does another station's relay: the test has leaked. */
export function mayBeMuted(message: Message, beacon: Mmsi, ownMmsi: Mmsi | null): boolean {
  const namesAnother = message.kind === 'dsc' && isDistressCall(message) && message.casualty !== beacon;
  return concerns(message, beacon, ownMmsi) && !namesAnother;
}
