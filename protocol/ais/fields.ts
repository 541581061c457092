/** The kinds of field in an AIS message. A field reads null where it says "not available" or the message ends early. */
import { type Mmsi, toMmsi } from '../identity.ts';
import { checkedPosition, type LatLon } from '../position.ts';
import type { Bits } from './armour.ts';

export interface Field<T> {
  read(bits: Bits): T | null;
}

export interface WritableField<T> extends Field<T> {
  write(bits: Bits, value: T | null): void;
}

export type Layout = Record<string, Field<unknown>>;
export type Values<L extends Layout> = { [Name in keyof L]: ReturnType<L[Name]['read']> };

interface NumberOptions {
  signed?: boolean;
  /** The field's steps to one unit. */
  per?: number;
  /** The value that means "not available". */
  none?: number;
  /** Values above this are not assigned. */
  most?: number;
}

export function number(start: number, width: number, options: NumberOptions = {}): WritableField<number> {
  const { signed = false, per = 1, none, most = Number.POSITIVE_INFINITY } = options;
  return {
    read(bits) {
      if (start + width > bits.length) return null;
      let raw = signed ? -bits[start] : bits[start];
      for (let i = 1; i < width; i++) raw = raw * 2 + bits[start + i];
      return raw === none || raw > most ? null : raw / per + 0;
    },
    write(bits, value) {
      const raw = value === null ? (none ?? 0) : Math.round(value * per);
      for (let i = 0; i < width; i++) bits[start + i] = (raw >> (width - 1 - i)) & 1;
    },
  };
}

function converted<T>(
  raw: WritableField<number>,
  from: (raw: number) => T,
  to: (value: T) => number,
): WritableField<T> {
  return {
    read(bits) {
      const value = raw.read(bits);
      return value === null ? null : from(value);
    },
    write: (bits, value) => raw.write(bits, value === null ? null : to(value)),
  };
}

export const flag = (start: number): WritableField<boolean> => converted(number(start, 1), Boolean, Number);
export const identity = (start: number): WritableField<Mmsi> => converted(number(start, 30), toMmsi, Number);

/** A code that stands for a name. One that has no name reads null. */
export function named<Name extends string>(
  start: number,
  width: number,
  names: readonly (Name | null)[],
): WritableField<Name> {
  const code = number(start, width);
  return {
    read: (bits) => names[code.read(bits) ?? -1] ?? null,
    write: (bits, value) => code.write(bits, value === null ? null : names.indexOf(value)),
  };
}

/** A position is in ten-thousandths of a minute, unless its message says otherwise. */
export const STEPS_PER_DEGREE = 600_000;

/** Longitude, then latitude one bit narrower. 181 and 91 degrees mean "not available". */
export function position(start: number, lonWidth = 28, per = STEPS_PER_DEGREE): WritableField<LatLon> {
  const lon = number(start, lonWidth, { signed: true, per, none: 181 * per });
  const lat = number(start + lonWidth, lonWidth - 1, { signed: true, per, none: 91 * per });
  return {
    read: (bits) => checkedPosition(lat.read(bits) ?? Number.NaN, lon.read(bits) ?? Number.NaN),
    write(bits, value) {
      lon.write(bits, value?.lon ?? null);
      lat.write(bits, value?.lat ?? null);
    },
  };
}

/** Six-bit characters (ITU-R M.1371, annex 8, table 47), up to the first `@` and without trailing spaces. */
export function text(start: number, mostCharacters = Number.POSITIVE_INFINITY): WritableField<string> {
  return {
    read(bits) {
      let characters = '';
      for (let i = 0; i < mostCharacters; i++) {
        const code = number(start + 6 * i, 6).read(bits);
        if (!code) break;
        characters += String.fromCharCode(code < 32 ? code + 64 : code);
      }
      return characters.trimEnd();
    },
    write(bits, value) {
      [...(value ?? '')].slice(0, mostCharacters).forEach((character, i) => {
        number(start + 6 * i, 6).write(bits, character.charCodeAt(0) & 63);
      });
    },
  };
}

/** Several fields as one value. */
export function group<L extends Layout>(layout: L): Field<Values<L>> {
  return { read: (bits) => readLayout(layout, bits) };
}

/** Adds the layout's values to `into`. */
export function readLayout<L extends Layout, Into extends object = object>(
  layout: L,
  bits: Bits,
  into = {} as Into,
): Into & Values<L> {
  const values = into as Record<string, unknown>;
  for (const name in layout) values[name] = layout[name].read(bits);
  return values as Into & Values<L>;
}

/** A field that is left out says "not available", or is zero where it cannot. */
export function writeLayout(layout: Record<string, WritableField<unknown>>, bits: Bits, values: object): void {
  const given = new Map(Object.entries(values));
  for (const [name, field] of Object.entries(layout)) field.write(bits, given.get(name) ?? null);
}
