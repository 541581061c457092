import type { Bits } from '../../protocol/ais/armour.ts';
import {
  AIS_BIT_RATE,
  FCS_BITS,
  FLAG,
  frameCheckSequence,
  packetLevels,
  reverseEachByte,
  TRAINING_BITS,
} from '../../protocol/ais/hdlc.ts';

export const SAMPLES_PER_BIT = 4;
export const SAMPLE_RATE_HZ = SAMPLES_PER_BIT * AIS_BIT_RATE;
export const PREAMBLE_BITS = TRAINING_BITS + FLAG.length;
const USUAL_PREAMBLE = packetLevels(new Uint8Array(0)).slice(0, PREAMBLE_BITS);
/** The training sequence may begin with a one instead, which moves it a bit against the flag. */
const OTHER_PREAMBLE = USUAL_PREAMBLE.map((level, i) => (i < TRAINING_BITS ? USUAL_PREAMBLE[(i + 3) % 4] : level));
/** The training sequence and the start flag as levels, in both forms, each followed by itself upside down. */
export const PREAMBLES: readonly Int8Array[] = [USUAL_PREAMBLE, OTHER_PREAMBLE].flatMap((levels) => [
  levels,
  levels.map((level) => -level),
]);
/** A transmission takes from one to five slots, the first eight bits of which are for its power to rise. */
export const SLOT_BITS = 256;
export const MAX_SLOTS = 5;
export const RISE_BITS = 8;
export const MAX_BITS = MAX_SLOTS * SLOT_BITS;

/** Type, repeat indicator and sender, made up to whole bytes: a safety text with nothing in it. */
const SHORTEST_MESSAGE_BITS = 40;

export interface Packet {
  message: Bits;
  /** From the first training bit to the end of the closing flag. */
  bitCount: number;
}

export interface Burst {
  /** Null if it could not be read. */
  packet: Packet | null;
  repaired: boolean;
  /** As for its preamble. */
  position: number;
  frequencyHz: number;
  /** Where the signal seems to end. */
  bitCount: number;
}

const unstuffed = new Uint8Array(MAX_BITS);

/** The number of the level that ends the first run of six ones after the preamble, or -1. */
export function findClosingFlag(levels: Int8Array): number {
  for (let i = PREAMBLE_BITS, ones = 0; i < levels.length; i++) {
    ones = levels[i] === levels[i - 1] ? ones + 1 : 0;
    if (ones === 6) return i;
  }
  return -1;
}

/** Reads levels that begin with the preamble. Null unless they hold whole bytes, a good checksum and a closing flag. */
export function readPacket(levels: Int8Array): Packet | null {
  const flagAt = findClosingFlag(levels);
  let count = 0;
  for (let i = PREAMBLE_BITS, ones = 0; i < flagAt - 6; i++) {
    const bit = levels[i] === levels[i - 1] ? 1 : 0;
    if (ones < 5) unstuffed[count++] = bit;
    ones = bit ? ones + 1 : 0;
  }
  const length = count - FCS_BITS;
  if (length < SHORTEST_MESSAGE_BITS || length % 8 !== 0) return null;
  const expected = frameCheckSequence(unstuffed, length);
  for (let i = 0; i < FCS_BITS; i++) if (unstuffed[length + i] !== ((expected >> i) & 1)) return null;
  return { message: reverseEachByte(unstuffed.subarray(0, length)), bitCount: flagAt + 2 };
}
