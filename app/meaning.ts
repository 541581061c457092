/** What a message means to this ship. This is the table in docs/watch.md, "What raises an alarm". */

import type { AisMessage } from '../protocol/ais/decode.ts';
import { NAV_STATUS } from '../protocol/ais/layouts.ts';
import { hasTagForm } from '../protocol/amrd/tag-message.ts';
import { type DistressCall, isDistressCall, type OtherCall } from '../protocol/dsc/call.ts';
import { MAN_OVERBOARD } from '../protocol/dsc/symbols.ts';
import { beaconKind, isTag, type Mmsi } from '../protocol/identity.ts';
import type { Message } from '../protocol/message.ts';
import type { SoundName } from './schemas/sounds.ts';
import type { IncidentKind } from './schemas/state.ts';

export interface Identity {
  mmsi: Mmsi | null;
  groups: readonly Mmsi[];
}

export interface Subject {
  key: string;
  casualty: Mmsi | null;
  kind: IncidentKind;
}

export type Meaning =
  /** `mention` concerns a casualty, and updates its incident if there is one, but opens none. */
  | { is: 'distress' | 'acknowledgement' | 'cancel' | 'test' | 'mention'; subject: Subject }
  | { is: 'damaged-distress' }
  | { is: 'notice'; sound: SoundName | null }
  | { is: 'routine' };

/** A text's last letter may be cut off, and newer beacons add a suffix. */
const BEACON_TEXT = /^\s*(?:MOB|SART|EPIRB)[ _-]*(ACTIV|TES|OF|CANCE)/;

/** With `rehearsed`, a self-test counts as a distress. */
export function meaningOf(message: Message, us: Identity, rehearsed = false): Meaning {
  const meaning = plainMeaning(message, us);
  return rehearsed && meaning.is === 'test' ? { ...meaning, is: 'distress' } : meaning;
}

function plainMeaning(message: Message, us: Identity): Meaning {
  if (message.kind === 'ais') return aisMeaning(message, us);
  return isDistressCall(message) ? distressMeaning(message, us) : callMeaning(message, us);
}

/** Whether the casualty itself sent the message. An older beacon may sign its relay with its ship's identity. */
export function isFirstHand(message: Message, ownMmsi: Mmsi | null): boolean {
  if (message.kind === 'ais' || !isDistressCall(message) || message.from === message.casualty) return true;
  const { from, to, addressing } = message;
  const toItself = addressing === 'individual' && from === (to ?? ownMmsi);
  const signedAsShip = from !== null && (toItself || (addressing === 'group' && from === ownMmsi));
  return message.call === 'distress-relay' && beaconKind(message.casualty) !== null && signedAsShip;
}

function beaconSubject(id: Mmsi | null): Subject | null {
  const kind = beaconKind(id);
  return id !== null && kind !== null ? { key: id, casualty: id, kind } : null;
}

function aisMeaning(message: AisMessage, us: Identity): Meaning {
  const subject = beaconSubject(message.from);
  const status = 'navStatus' in message ? message.navStatus : null;
  const text = ('text' in message && message.text) || '';
  if (subject) {
    const word = text.match(BEACON_TEXT)?.[1] ?? text.match(/^\s*(TEST|OFF|CANCEL)\b/)?.[1] ?? '';
    if (status === NAV_STATUS.beaconActive || word === 'ACTIV') return { is: 'distress', subject };
    // The long-range report has no test status: 15 there is only "undefined".
    const testStatus = status === NAV_STATUS.beaconTest && message.form === 'position-report';
    if (testStatus || word.startsWith('TES')) return { is: 'test', subject };
    return { is: word ? 'cancel' : 'mention', subject };
  }
  if (isTag(message.from) || hasTagForm(message) || message.from === us.mmsi) return { is: 'routine' };
  if (/\bMAYDAY\b/.test(text)) return { is: 'notice', sound: 'urgency' };
  const toUs = 'to' in message && message.to === us.mmsi;
  const claimsBeacon = status === NAV_STATUS.beaconActive || text.match(BEACON_TEXT)?.[1] === 'ACTIV';
  return toUs || claimsBeacon ? { is: 'notice', sound: 'notice' } : { is: 'routine' };
}

/** A call that came as NMEA names no addressee, but the ship's set prints only what concerns the ship. */
function concernsUs({ addressing, to }: DistressCall | OtherCall, us: Identity): boolean {
  if (addressing === 'individual') return to === null || to === us.mmsi;
  return addressing !== 'group' || to === null || us.groups.includes(to);
}

function distressMeaning(call: DistressCall, us: Identity): Meaning {
  const { casualty, from, nature } = call;
  const subject = beaconSubject(casualty) ?? {
    key: casualty ?? `${from}:${nature}`,
    casualty,
    kind: nature === MAN_OVERBOARD ? 'mob' : 'distress',
  };
  const alarms = call.call === 'distress-alert' || call.call === 'distress-relay';
  if (isTag(casualty)) return { is: 'notice', sound: 'notice' };
  if (call.damaged) {
    // A beacon's only call to all ships is its self-cancel, whatever the damage makes it look like.
    if (alarms && !(call.addressing === 'all-ships' && beaconKind(from)))
      return beaconKind(casualty) ? { is: 'distress', subject } : { is: 'damaged-distress' };
    return { is: 'mention', subject };
  }
  if (call.call === 'distress-cancel') return { is: 'cancel', subject };
  if (!alarms) return { is: 'acknowledgement', subject };
  return { is: subject.kind !== 'distress' || concernsUs(call, us) ? 'distress' : 'mention', subject };
}

function callMeaning(call: OtherCall, us: Identity): Meaning {
  if (call.call === 'unknown' && call.category === 'distress') return { is: 'damaged-distress' };
  if (call.damaged) return { is: 'routine' };
  const subject = beaconSubject(call.from);
  if (subject) return { is: call.call === 'test' ? 'test' : 'mention', subject };
  if (call.from === us.mmsi || call.addressing === null) return { is: 'routine' };
  const ours = concernsUs(call, us);
  if (call.category === 'urgency') {
    return { is: 'notice', sound: ours ? (call.call.endsWith('-ack') ? 'urgency-ack' : 'urgency') : null };
  }
  // Other ships' test and position calls have the safety category too, and are most of the traffic on channel 70.
  const safety = call.category === 'safety' && call.call === 'individual';
  if (ours) return { is: 'notice', sound: 'notice' };
  return safety ? { is: 'notice', sound: null } : { is: 'routine' };
}
