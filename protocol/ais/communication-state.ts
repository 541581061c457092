/** The last 19 bits of a scheduled message, which announce the sender's slots (ITU-R M.1371, annex 2, 3.3.7). */
import type { Bits } from './armour.ts';
import { type Field, flag, number, readLayout, type WritableField } from './fields.ts';

export interface SotdmaState {
  access: 'sotdma';
  syncState: number;
  /** Frames left before the sender changes slot. */
  slotTimeout: number;
  /** Raw; `subMessageMeaning` says what it holds. */
  subMessage: number;
}

export interface ItdmaState {
  access: 'itdma';
  syncState: number;
  slotIncrement: number;
  slotCount: number;
  keep: boolean;
}

const STATE_BITS = 19;

export type SubMessageMeaning = 'slot-offset' | 'utc' | 'slot-number' | 'stations-received';

export function subMessageMeaning(slotTimeout: number): SubMessageMeaning {
  if (slotTimeout < 2) return slotTimeout === 0 ? 'slot-offset' : 'utc';
  return slotTimeout % 2 === 0 ? 'slot-number' : 'stations-received';
}

export function utcSubMessage(hour: number, minute: number): number {
  return (hour << 9) | (minute << 2);
}

export function sotdma(start: number): WritableField<SotdmaState> {
  const layout = { syncState: number(start, 2), slotTimeout: number(start + 2, 3), subMessage: number(start + 5, 14) };
  return {
    read: (bits) => (whole(bits, start) ? (readLayout(layout, bits, { access: 'sotdma' }) as SotdmaState) : null),
    write(bits, state) {
      for (const name of ['syncState', 'slotTimeout', 'subMessage'] as const)
        layout[name].write(bits, state?.[name] ?? 0);
    },
  };
}

export function itdma(start: number): Field<ItdmaState> {
  const layout = {
    syncState: number(start, 2),
    slotIncrement: number(start + 2, 13),
    slotCount: number(start + 15, 3),
    keep: flag(start + 18),
  };
  return {
    read: (bits) => (whole(bits, start) ? (readLayout(layout, bits, { access: 'itdma' }) as ItdmaState) : null),
  };
}

/** Either kind, as the bit before it selects. */
export function selectedState(selector: number): Field<SotdmaState | ItdmaState> {
  const kinds = [sotdma(selector + 1), itdma(selector + 1)];
  return { read: (bits) => kinds[bits[selector] ?? 0].read(bits) };
}

function whole(bits: Bits, start: number): boolean {
  return bits.length >= start + STATE_BITS;
}
