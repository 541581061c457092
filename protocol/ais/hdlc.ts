/**
 * The AIS packet (ITU-R M.1371, annex 2, 3.2.2):
 *
 *   24 training bits | flag | data, each byte least significant bit first | 16-bit FCS | flag
 *
 * Data and FCS are bit-stuffed, and the whole packet is NRZI-coded: a zero changes the level.
 */
import type { Bits } from './armour.ts';

export const AIS_BIT_RATE = 9600;
export const TRAINING_BITS = 24;
export const FCS_BITS = 16;
export const FLAG: readonly number[] = [0, 1, 1, 1, 1, 1, 1, 0];

/** The frame check sequence of bits in their order on air. It is sent least significant bit first. */
export function frameCheckSequence(bitsOnAir: ArrayLike<number>, length = bitsOnAir.length): number {
  let crc = 0xffff;
  for (let i = 0; i < length; i++) crc = (crc >> 1) ^ ((crc ^ bitsOnAir[i]) & 1 ? 0x8408 : 0);
  return crc ^ 0xffff;
}

/** Turns message order into the order on air, or back. A last byte that is not whole is filled with zeros. */
export function reverseEachByte(bits: Bits): Bits {
  return new Uint8Array(Math.ceil(bits.length / 8) * 8).map((_, i) => bits[i ^ 7] ?? 0);
}

/** The packet for a message, as levels of +1 and -1. */
export function packetLevels(message: Bits): Int8Array {
  const data = reverseEachByte(message);
  const fcs = frameCheckSequence(data);
  const packet = [...Array.from({ length: TRAINING_BITS }, (_, i) => i % 2), ...FLAG];
  let ones = 0;
  for (const bit of [...data, ...Array.from({ length: FCS_BITS }, (_, i) => (fcs >> i) & 1)]) {
    packet.push(bit);
    ones = bit ? ones + 1 : 0;
    if (ones === 5) {
      packet.push(0);
      ones = 0;
    }
  }
  packet.push(...FLAG);
  let level = 1;
  return Int8Array.from(packet, (bit) => {
    if (!bit) level = -level;
    return level;
  });
}
