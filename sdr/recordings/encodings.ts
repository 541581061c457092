import type { SampleFormat } from '../samples.ts';
import type { Encoding } from './recording.ts';

export const ENCODINGS: Readonly<Record<SampleFormat, Encoding>> = {
  cu8: { type: 'unsigned', bits: 8 },
  cs8: { type: 'signed', bits: 8 },
  cs16: { type: 'signed', bits: 16 },
  cf32: { type: 'float', bits: 32 },
};

export const SAMPLE_FORMATS = Object.keys(ENCODINGS) as SampleFormat[];

/** The format under which the receiver takes these bytes as they are, if there is one. */
export function nativeFormat({ type, bits, bigEndian, fullScale }: Encoding): SampleFormat | undefined {
  if ((bigEndian && bits > 8) || fullScale) return undefined;
  return SAMPLE_FORMATS.find((format) => ENCODINGS[format].type === type && ENCODINGS[format].bits === bits);
}

function numberReader({ type, bits, bigEndian, fullScale }: Encoding, bytes: Buffer): (offset: number) => number {
  const order = bigEndian ? 'BE' : 'LE';
  if (type === 'float')
    return bytes[bits === 64 ? (`readDouble${order}` as const) : (`readFloat${order}` as const)].bind(bytes);
  const read = bytes[type === 'signed' ? (`readInt${order}` as const) : (`readUInt${order}` as const)].bind(bytes);
  const limit = fullScale ?? 2 ** (bits - 1);
  const middle = type === 'unsigned' ? limit - 0.5 : 0;
  return (offset) => (read(offset, bits / 8) - middle) / limit;
}

/** Converts stored numbers to values from -1 to 1, and gives the part of `into` that they fill. */
export function toFloats(bytes: Uint8Array, encoding: Encoding, into: Float32Array): Float32Array {
  const width = encoding.bits / 8;
  const read = numberReader(encoding, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const floats = into.subarray(0, Math.floor(bytes.length / width));
  for (let i = 0; i < floats.length; i++) {
    floats[i] = read(i * width);
    // One value that is not a number would stay in a filter's memory for good.
    if (!Number.isFinite(floats[i])) floats[i] = 0;
  }
  return floats;
}
