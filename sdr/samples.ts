/** Interleaved I and Q: unsigned 8-bit, signed 8-bit, or little-endian signed 16-bit or 32-bit float. */
export type SampleFormat = 'cu8' | 'cs8' | 'cs16' | 'cf32';

export const BYTES_PER_SAMPLE: Readonly<Record<SampleFormat, number>> = { cu8: 2, cs8: 2, cs16: 4, cf32: 8 };

/** Several times the error of the worst crystal. */
export const PPM_LIMIT = 500;

export interface IqStream {
  sampleRateHz: number;
  centreHz: number;
  format: SampleFormat;
  /** How fast the radio's crystal runs, in parts per million. A fast crystal makes signals appear low. */
  ppm: number;
}

/** A radio's true sample rate and tuning, over those that it was asked for. */
export function crystalRatio(ppm: number): number {
  return 1 + ppm / 1e6;
}

export function trueRateHz({ sampleRateHz, ppm }: IqStream): number {
  return sampleRateHz * crystalRatio(ppm);
}

/** Where a frequency on the air lies in the samples, at their true rate. */
export function offsetInBandHz(frequencyHz: number, { centreHz, ppm }: IqStream): number {
  return frequencyHz - centreHz * crystalRatio(ppm);
}

/** Interleaved I and Q between -1 and 1, as bytes of the given format. Larger values clip. */
export function quantise(iq: Float32Array, format: SampleFormat): Uint8Array {
  if (format === 'cf32') return new Uint8Array(iq.buffer, iq.byteOffset, iq.byteLength);
  const limit = format === 'cs16' ? 32768 : 128;
  const steps = format === 'cs16' ? new Int16Array(iq.length) : new Int8Array(iq.length);
  // Unsigned samples are centred on 127.5.
  const [bias, offset] = format === 'cu8' ? [0, 128] : [0.5, 0];
  for (let i = 0; i < iq.length; i++) {
    steps[i] = Math.max(-limit, Math.min(limit - 1, Math.floor(iq[i] * limit + bias))) + offset;
  }
  return new Uint8Array(steps.buffer);
}

/** Whole samples, taken without a break at one tuning. */
export interface IqBlock {
  centreHz: number;
  /** Counted from the start of the stream, with lost samples and the time on other bands included. */
  firstSample: number;
  bytes: Uint8Array;
}

/** The number of the sample that would follow the block. */
export function endSampleOf({ firstSample, bytes }: IqBlock, format: SampleFormat): number {
  return firstSample + bytes.length / BYTES_PER_SAMPLE[format];
}
