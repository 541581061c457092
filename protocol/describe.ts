/** Messages in plain words. */

import type { AisMessage } from './ais/decode.ts';
import { NAV_STATUS, TIME_STAMP } from './ais/layouts.ts';
import { describeTagReport, hasTagForm } from './amrd/tag-message.ts';
import { type DistressCall, type DscCall, isDistressCall } from './dsc/call.ts';
import { natureName } from './dsc/symbols.ts';
import { beaconKind, isCoastStation, isTag, type Mmsi } from './identity.ts';
import type { Message } from './message.ts';
import { formatPosition } from './position.ts';

const CALL_NAMES: Readonly<Record<DscCall['call'], string>> = {
  'distress-alert': 'distress alert',
  'distress-ack': 'distress acknowledgement',
  'distress-cancel': 'distress self-cancel',
  'distress-relay': 'distress relay',
  'distress-relay-ack': 'relay acknowledgement',
  test: 'test call',
  'test-ack': 'test acknowledgement',
  'position-request': 'position request',
  'position-reply': 'position reply',
  polling: 'polling call',
  'polling-ack': 'polling acknowledgement',
  'unable-to-comply': 'refusal (unable to comply)',
  individual: 'call',
  'individual-ack': 'acknowledgement',
  group: 'call',
  area: 'call',
  'all-ships': 'call',
  unknown: 'call of an unknown kind',
};

/** By navigational status (ITU-R M.1371, annex 8, 3.1). */
const SHIP_STATUSES: Readonly<Record<number, string>> = {
  1: 'at anchor',
  2: 'not under command',
  3: 'restricted in ability to manoeuvre',
  4: 'constrained by draught',
  5: 'moored',
  6: 'aground',
  7: 'fishing',
  8: 'under sail',
  [NAV_STATUS.beaconActive]: 'with the status of an active beacon',
};

export function callName(call: DscCall['call']): string {
  return CALL_NAMES[call];
}

export function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Such as "MOB beacon 972001234". */
export function describeStation(id: Mmsi | null): string {
  if (id === null) return 'an unknown station';
  const beacon = beaconKind(id);
  if (beacon) return `${beacon === 'mob' ? 'MOB beacon' : beacon.toUpperCase()} ${id}`;
  if (isTag(id)) return `tag ${id}`;
  return isCoastStation(id) ? `coast station ${id}` : id;
}

export function describeMessage(message: Message): string {
  return capitalised(message.kind === 'dsc' ? describeCall(message) : describeAis(message));
}

function describeCall(call: DscCall): string {
  const graded = CALL_NAMES[call.call] === 'call' || call.call === 'unknown';
  const name = [call.damaged && 'damaged', graded && call.category, CALL_NAMES[call.call]].filter(Boolean).join(' ');
  const place = call.position && formatPosition(call.position, call.refined ? 3 : 0);
  const head = `${name} from ${describeStation(call.from)}${describeAddress(call)}`;
  if (!isDistressCall(call)) {
    return [head, call.workingChannel && `channel ${call.workingChannel}`, place].filter(Boolean).join(', ');
  }
  return `${head}${describeCasualty(call)}: ${natureName(call.nature)}, ${place ?? 'position unknown'}`;
}

/** Nothing where the casualty has been named already, as the sender or the addressee. */
function describeCasualty({ call, casualty, from, to }: DistressCall): string {
  if (call === 'distress-alert') return '';
  if (casualty === null) return ' for an unknown casualty';
  return casualty === from || casualty === to ? '' : ` for ${describeStation(casualty)}`;
}

function describeAddress({ addressing, to }: DscCall): string {
  if (addressing === 'all-ships') return ' to all ships';
  if (addressing === 'area') return ' to an area';
  if (addressing === 'group') return to ? ` to group ${to}` : ' to a group';
  return to ? ` to ${describeStation(to)}` : '';
}

function describeAis(message: AisMessage): string {
  const who = describeStation(message.from);
  if (hasTagForm(message)) return `${who} ${describeTagReport(message)}`;
  if ('text' in message)
    return `${who} says "${message.text}"${'to' in message && message.to ? ` to ${message.to}` : ''}`;
  if (message.form === 'other') return `${who} sent AIS message ${message.type}`;
  if (message.form === 'static-b') return `${who} has call sign ${message.callSign || 'unknown'}`;
  if (message.form === 'static-a' || message.form === 'static-and-voyage')
    return `${who} is ${message.name || 'unnamed'}`;
  const stale = 'timeStamp' in message && message.timeStamp === TIME_STAMP.fixLost;
  const place = message.position
    ? `${stale ? 'last fixed at' : 'at'} ${formatPosition(message.position)}`
    : 'with no position';
  const motion = 'sogKn' in message && message.sogKn ? `, ${message.sogKn} kn` : '';
  const label = 'name' in message && message.name ? `(${message.name})` : '';
  return `${[who, label, describeStatus(message), place].filter(Boolean).join(' ')}${motion}`;
}

function describeStatus(message: AisMessage): string | undefined {
  if (!('navStatus' in message) || message.navStatus === null) return undefined;
  if (!beaconKind(message.from)) return SHIP_STATUSES[message.navStatus];
  return { [NAV_STATUS.beaconActive]: 'active', [NAV_STATUS.beaconTest]: 'under test' }[message.navStatus];
}
