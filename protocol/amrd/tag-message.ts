/** Which messages are a group B tag's, and what they say in plain words. */
import type { AisMessage } from '../ais/decode.ts';
import type { Frame } from '../frame.ts';
import { beaconKind, isTag } from '../identity.ts';
import type { Message } from '../message.ts';
import { formatPosition } from '../position.ts';
import type { DeviceType } from './layouts.ts';
import { type DataPage, describePage } from './pages.ts';

export type TagMessage = Extract<AisMessage, { form: `tag-${string}` }>;

export function hasTagForm(message: Message): message is TagMessage {
  return message.kind === 'ais' && message.form.startsWith('tag-');
}

/** By its identity, its message or its channel. A locating beacon is never a tag, wherever it is heard. */
export function isFromTag(message: Message, frame: Frame): boolean {
  const onTagChannel = frame.kind === 'ais' && frame.channel === '2006';
  return !beaconKind(message.from) && (isTag(message.from) || hasTagForm(message) || onTagChannel);
}

export function describeDevice(type: DeviceType | null): string | null {
  return type === null || type === 'unspecified' ? null : type.replace('-', ' ');
}

export function describePages(pages: readonly (DataPage | null)[]): string[] {
  return pages.flatMap((page) => (page && describePage(page)) || []);
}

/** What follows the sender's name. */
export function describeTagReport(message: TagMessage): string {
  if (message.form === 'tag-raw') return `sent message ${message.type}, of unknown layout: ${message.bits}`;
  const address = message.to && `to ${message.to}`;
  if (message.form === 'tag-identity') return [`is ${message.name || 'unnamed'}`, address].filter(Boolean).join(', ');
  if (message.form !== 'tag-position') {
    const what = message.form === 'tag-proprietary' ? "its maker's own data" : 'reserved data';
    return [`sent ${what}`, address].filter(Boolean).join(', ');
  }
  const { deviceType, position, battery, firstPage, secondPage } = message;
  const device = describeDevice(deviceType);
  const place = `${device ? `(${device}) ` : ''}${position ? `at ${formatPosition(position)}` : 'with no position'}`;
  return [place, battery && `battery ${battery}`, ...describePages([firstPage, secondPage]), address]
    .filter(Boolean)
    .join(', ');
}
