/** The alerts that a single message raises. */
import { capitalised, describeMessage, describeStation } from '../../protocol/describe.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import type { Message } from '../../protocol/message.ts';
import type { SoundName } from '../schemas/sounds.ts';
import type { SelfTest } from '../self-tests.ts';
import type { AlertSpec } from './alert-spec.ts';

export function noticeAlert(message: Message, sound: SoundName | null): AlertSpec {
  const urgent = sound === 'urgency' || sound === 'urgency-ack';
  const text = describeMessage(message);
  // A ship's status comes again with each position, and is one notice. Each different call or text is its own.
  const about = message.kind === 'ais' && !('text' in message) ? message.from : text;
  const title =
    message.kind === 'dsc' ? capitalised(`${message.category ?? 'DSC'} call`) : urgent ? 'MAYDAY by AIS' : 'AIS notice';
  return {
    id: `notice:${about}`,
    kind: 'notice',
    priority: urgent ? 'warning' : 'caution',
    title,
    text,
    sound,
    repeats: message.kind === 'ais',
  };
}

export const DAMAGED_ALERT_ID = 'damaged';

export function damagedAlert(message: Message): AlertSpec {
  return {
    id: DAMAGED_ALERT_ID,
    kind: 'damaged-distress',
    priority: 'alarm',
    title: 'Damaged distress call',
    text: `${describeMessage(message)}. Any part of this may be wrong. Listen on channel 16.`,
    sound: 'damaged-distress',
  };
}

export const unconfirmedAlertId = (beacon: Mmsi): string => `unconfirmed:${beacon}`;

export function unconfirmedAlert(beacon: Mmsi, message: Message): AlertSpec {
  return {
    id: unconfirmedAlertId(beacon),
    kind: 'unconfirmed-mob',
    priority: 'warning',
    title: 'Unconfirmed MOB',
    text: `One very weak message, which may be wrong: ${describeMessage(message)}. Count the crew.`,
    sound: 'warning',
  };
}

export const testAlertPrefix = (beacon: Mmsi): string => `test:${beacon}:`;

export function testAlert({ beacon, began }: SelfTest, name: string | null): AlertSpec {
  const who = name ? `${name}'s beacon` : capitalised(describeStation(beacon));
  return {
    id: `${testAlertPrefix(beacon)}${Math.round(began.steadyMs)}`,
    kind: 'test',
    priority: 'caution',
    title: 'Beacon test',
    text: `${who} sent a self-test.`,
    sound: 'test',
  };
}
