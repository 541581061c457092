import { around, meanPower, noisePower, type Samples, type Signal } from './signal.ts';

export interface Phase {
  radians: Float64Array;
  rateHz: number;
}

/** Passes the sixth sideband of DSC's high tone, and stops the next channel's signal. */
const CHANNEL = { passHz: 13_000, stopHz: 19_000 };
/** Below a carrier-to-noise ratio of 12 dB the phase slips whole turns. */
const MOST_NOISE_SHARE = 1 / 16;

function unwrappedPhase({ i, q }: Samples): Float64Array {
  const phase = new Float64Array(i.length);
  for (let n = 1; n < i.length; n++)
    phase[n] = phase[n - 1] + Math.atan2(q[n] * i[n - 1] - i[n] * q[n - 1], i[n] * i[n - 1] + q[n] * q[n - 1]);
  return phase;
}

/** The phase of the carrier in its own channel, and the noise against its power. Null if it cannot be followed. */
export function narrowed(
  signal: Signal,
  carrierHz: number,
  leastRateHz: number,
  span: [number, number],
): (Phase & { noiseShare: number }) | null {
  const samples = around(signal, carrierHz, { ...CHANNEL, leastRateHz });
  if (!samples) return null;
  const noise = noisePower(samples);
  const noiseShare = noise / (meanPower(samples, ...span) - noise);
  if (!(noiseShare >= 0 && noiseShare <= MOST_NOISE_SHARE)) return null;
  return { radians: unwrappedPhase(samples), rateHz: samples.rateHz, noiseShare };
}
