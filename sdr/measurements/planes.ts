import { endSampleOf, type IqBlock, type SampleFormat } from '../samples.ts';
import { indices, quietSpan, type Samples } from './signal.ts';

const FORMATS = {
  cu8: { Values: Uint8Array, middle: 127.5, fullScale: 127.5 },
  cs8: { Values: Int8Array, middle: 0, fullScale: 127 },
  cs16: { Values: Int16Array, middle: 0, fullScale: 32767 },
  cf32: { Values: Float32Array, middle: 0, fullScale: 1 },
} as const;
/** Noise may touch the rails now and then. A clipped carrier does so on every turn. */
const CLIPPED_SHARE = 0.001;

/** A stretch of consecutive blocks, each in a buffer of its own, as numbers without the radio's DC offset. */
export function planesOf(
  blocks: readonly IqBlock[],
  format: SampleFormat,
  [from, to]: [number, number],
  rateHz: number,
): Samples & { clipped: boolean } {
  const { Values, middle, fullScale } = FORMATS[format];
  const samples = { i: new Float32Array(to - from), q: new Float32Array(to - from), rateHz };
  let atRails = 0;
  for (const [part, plane] of [samples.i, samples.q].entries()) {
    for (const block of blocks) {
      const { firstSample, bytes } = block;
      const values = new Values(bytes.buffer as ArrayBuffer);
      const end = Math.min(to, endSampleOf(block, format));
      for (let n = Math.max(from, firstSample); n < end; n++) {
        const value = (values[2 * (n - firstSample) + part] - middle) / fullScale;
        plane[n - from] = Number.isFinite(value) ? value : 0;
        // Floats have no rail, unless they were made from a converter's output.
        if (Math.abs(value) === 1 || (format !== 'cf32' && value < -1)) atRails++;
      }
    }
  }
  const [quietFrom, quietTo] = indices(samples, ...quietSpan(samples));
  for (const plane of [samples.i, samples.q]) {
    const offset = plane.subarray(quietFrom, quietTo).reduce((sum, value) => sum + value, 0) / (quietTo - quietFrom);
    for (let n = 0; n < plane.length; n++) plane[n] -= offset;
  }
  return { ...samples, clipped: atRails > CLIPPED_SHARE * (to - from) };
}
