/**
 * SDRangel's header, 32 bytes, little-endian:
 *
 *   u32 rate | u64 centre Hz | u64 start, Unix ms | u32 sample bits, 16 or 24 | u32 zero | u32 CRC-32 of the rest
 */
import type { ByteReader } from './byte-reader.ts';
import { ENCODINGS } from './encodings.ts';
import { type Description, RecordingError } from './recording.ts';

export const SDRIQ_HEADER_BYTES = 32;

export function isSdriq(head: Buffer): boolean {
  if (head.length < SDRIQ_HEADER_BYTES || ![16, 24].includes(head.readUInt32LE(20))) return false;
  // Loaded here, since no other format needs it.
  return process.getBuiltinModule('node:zlib').crc32(head.subarray(0, 28)) === head.readUInt32LE(28);
}

/** Leaves the reader at the first sample. */
export function readSdriqHeader(reader: ByteReader): Description {
  const header = reader.take(SDRIQ_HEADER_BYTES);
  if (!isSdriq(header)) {
    throw new RecordingError("its .sdriq header is damaged or of an old kind. Repair it with SDRangel's rescuesdriq.");
  }
  return {
    sampleRateHz: header.readUInt32LE(0),
    centreHz: Number(header.readBigUInt64LE(4)),
    encoding: header.readUInt32LE(20) === 16 ? ENCODINGS.cs16 : { type: 'signed', bits: 32, fullScale: 2 ** 23 },
  };
}
