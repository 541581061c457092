/** The messages of a group B tag. Tables are those of the draft revision of ITU-R M.2135-0, annex 2. */
import type { Bits } from '../ais/armour.ts';
import { flag, identity, named, number, position, text, type WritableField } from '../ais/fields.ts';
import { dataPage } from './pages.ts';

export const TAG_MESSAGE = 30;
export const TAG_MESSAGE_BITS = 168;
/** Later editions are reported to give tags these numbers in place of 30. Their layouts are not known. */
export const RAW_TAG_MESSAGES: readonly number[] = [60, 61, 62, 63];

/** Section 3: up to four identical messages, 75 slots apart, and no more than one such burst a minute. */
export const TAG_BURST = { copies: 4, spacingSlots: 75, spacingS: 2, everyS: 60 } as const;

export const PART = number(38, 2);
export const ADDRESSED = flag(40);

/** Table 4. Codes 14 and 15 are not assigned. */
const DEVICE_TYPES = [
  'unspecified',
  'fishing-net',
  'static-marker',
  'moving-marker',
  'diver',
  'rental-boat',
  'unmanned-vehicle',
  'weather-station',
  'survey-station',
  'regatta-boat',
  'barge',
  'fish-pot',
  'fishing-area',
  'cable-end',
] as const;
export type DeviceType = (typeof DEVICE_TYPES)[number];

const BATTERY_STATES = [null, 'good', 'low', 'critical'] as const;
export type Battery = NonNullable<(typeof BATTERY_STATES)[number]>;

const nobody: WritableField<string> = { read: () => null, write() {} };

/** All from `start` to the end of the message, as ones and zeros. */
export function rawBits(start: number): WritableField<string> {
  return {
    read: (bits: Bits) => bits.subarray(start).join(''),
    write: (bits, value) => bits.set([...(value ?? '')].slice(0, bits.length - start).map(Number), start),
  };
}

/** By part number. An addressee, who is the parent ship, moves all that follows it by 30 bits. */
export function tagLayouts(addressed: boolean) {
  const at = addressed ? 71 : 41;
  const to = addressed ? identity(41) : nobody;
  return {
    /** Table 3: part A. */
    position: {
      to,
      position: position(at),
      timeStamp: number(at + 55, 6, { none: 60 }),
      deviceType: named(at + 61, 4, DEVICE_TYPES),
      mobile: flag(at + 65),
      battery: named(at + 66, 2, BATTERY_STATES),
      firstPage: dataPage(at + 68),
      secondPage: dataPage(at + 81),
    },
    /** Table 9: part B. */
    identity: { to, name: text(at, addressed ? 9 : 20) },
    /** Tables 10 and 11: part C is the maker's own, and part D is reserved. */
    data: { to, bits: rawBits(at) },
  };
}

export type TagLayouts = ReturnType<typeof tagLayouts>;
