import type { Bits } from './armour.ts';
import { number, STEPS_PER_DEGREE } from './fields.ts';

interface Shape {
  /** The least and the most bits, made up to whole bytes as they are on air. */
  bits: readonly [number, number];
  /** Where a 28-bit longitude starts, with a 27-bit latitude after it. */
  positionAt?: number;
  courseAt?: number;
}

const ONE_SLOT = [168, 168] as const;
const POSITION_REPORT: Shape = { bits: ONE_SLOT, positionAt: 61, courseAt: 116 };
const STATION_REPORT: Shape = { bits: ONE_SLOT, positionAt: 79 };

/** By message type: ITU-R M.1371, annex 8. Types from 28 on are newer, and are all one slot long. */
const SHAPES: Readonly<Record<number, Shape>> = {
  1: POSITION_REPORT,
  2: POSITION_REPORT,
  3: POSITION_REPORT,
  4: STATION_REPORT,
  5: { bits: [424, 424] },
  6: { bits: [88, 1008] },
  7: { bits: [72, 168] },
  8: { bits: [56, 1008] },
  9: POSITION_REPORT,
  10: { bits: [72, 72] },
  11: STATION_REPORT,
  12: { bits: [72, 1008] },
  13: { bits: [72, 168] },
  14: { bits: [40, 1008] },
  15: { bits: [88, 160] },
  16: { bits: [96, 144] },
  17: { bits: [80, 816] },
  18: { bits: ONE_SLOT, positionAt: 57, courseAt: 112 },
  19: { bits: [312, 312], positionAt: 57, courseAt: 112 },
  20: { bits: [72, 160] },
  21: { bits: [272, 360], positionAt: 164 },
  22: { bits: ONE_SLOT },
  23: { bits: [160, 160] },
  24: { bits: [160, 168] },
  25: { bits: [40, 168] },
  26: { bits: [64, 1064] },
  27: { bits: [96, 96] },
};
const NEWER: Shape = { bits: ONE_SLOT };

function unsigned(bits: Bits, from: number, count: number): number {
  return number(from, count).read(bits) ?? Number.NaN;
}

/** Within the limit, or the one degree more that means "not available". */
function isCoordinate(bits: Bits, from: number, count: number, limit: number): boolean {
  const degrees = number(from, count, { signed: true, per: STEPS_PER_DEGREE }).read(bits) ?? Number.NaN;
  return Math.abs(degrees) <= limit || degrees === limit + 1;
}

/** Whether a sound transmitter could have sent this: a second check on a message whose checksum proves too little. */
export function isPlausible(message: Bits): boolean {
  const type = unsigned(message, 0, 6);
  const { bits, positionAt, courseAt } = SHAPES[type] ?? NEWER;
  return (
    type > 0 &&
    message.length >= bits[0] &&
    message.length <= bits[1] &&
    unsigned(message, 8, 30) <= 999_999_999 &&
    (!positionAt || (isCoordinate(message, positionAt, 28, 180) && isCoordinate(message, positionAt + 28, 27, 90))) &&
    (!courseAt || unsigned(message, courseAt, 12) <= 3600)
  );
}
