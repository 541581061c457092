/** Cuts a file's samples into blocks. A last sample that was cut short is dropped. */
import type { IqBlock } from '../samples.ts';
import type { ByteReader } from './byte-reader.ts';
import { nativeFormat, toFloats } from './encodings.ts';
import type { Capture, Encoding } from './recording.ts';

/** Large enough that system calls cost little, small enough to stay in the processor's cache. */
const BLOCK_LIMIT_BYTES = 128 * 1024;

export interface SampleLayout {
  encoding: Encoding;
  sampleRateHz: number;
  dataBytes: number;
}

function blockSamples(blockS: number, sampleRateHz: number, sampleBytes: number): number {
  return Math.max(1, Math.floor(Math.min(blockS * sampleRateHz, BLOCK_LIMIT_BYTES / sampleBytes)));
}

function* readSamples(
  reader: ByteReader,
  buffer: Uint8Array,
  sampleBytes: number,
  count: number,
): Generator<Uint8Array> {
  for (let left = count; left > 0; ) {
    const got = Math.floor(reader.fill(buffer.subarray(0, Math.min(buffer.length, left * sampleBytes))) / sampleBytes);
    if (got === 0) return;
    left -= got;
    yield buffer.subarray(0, got * sampleBytes);
  }
}

/** In the file's own format where the receiver takes it, and as `cf32` otherwise. */
export function* iqBlocks(
  reader: ByteReader,
  layout: SampleLayout,
  captures: Capture[],
  blockS: number,
): Generator<IqBlock> {
  const { encoding, sampleRateHz, dataBytes } = layout;
  const sampleBytes = encoding.bits / 4;
  const size = blockSamples(blockS, sampleRateHz, sampleBytes);
  const buffer = new Uint8Array(size * sampleBytes);
  const floats = nativeFormat(encoding) ? null : new Float32Array(2 * size);
  for (const [i, { fileSample, streamSample, centreHz }] of captures.entries()) {
    const end = Math.min(captures[i + 1]?.fileSample ?? Infinity, Math.floor(dataBytes / sampleBytes));
    let firstSample = streamSample;
    for (const raw of readSamples(reader, buffer, sampleBytes, end - fileSample)) {
      const bytes = floats ? new Uint8Array(floats.buffer, 0, toFloats(raw, encoding, floats).byteLength) : raw;
      yield { centreHz, firstSample, bytes };
      firstSample += raw.length / sampleBytes;
    }
  }
}

/** Stereo is mixed down. */
export function* audioBlocks(
  reader: ByteReader,
  layout: SampleLayout,
  channels: number,
  blockS: number,
): Generator<Float32Array> {
  const { encoding, sampleRateHz, dataBytes } = layout;
  const sampleBytes = (channels * encoding.bits) / 8;
  const size = blockSamples(blockS, sampleRateHz, sampleBytes);
  const floats = new Float32Array(channels * size);
  const buffer = new Uint8Array(size * sampleBytes);
  for (const raw of readSamples(reader, buffer, sampleBytes, Math.floor(dataBytes / sampleBytes))) {
    const count = toFloats(raw, encoding, floats).length / channels;
    if (channels === 2) for (let i = 0; i < count; i++) floats[i] = (floats[2 * i] + floats[2 * i + 1]) / 2;
    yield floats.subarray(0, count);
  }
}
