import type { Phase } from './dsc-timing.ts';
import { filtered, MOST_NOISE_SHARE, meanPower, noisePower, type Signal, shifted, unwrappedPhase } from './signal.ts';

/** Passes the sixth sideband of DSC's high tone, and stops the next channel's signal. */
const CHANNEL = { passHz: 13_000, stopHz: 19_000 };

/** The phase of the carrier in its own channel, and the noise against its power. Null if it cannot be followed. */
export function narrowed(
  signal: Signal,
  carrierHz: number,
  rateHz: number,
  span: [number, number],
): (Phase & { noiseShare: number }) | null {
  if (carrierHz - CHANNEL.passHz < signal.lowHz || carrierHz + CHANNEL.passHz > signal.highHz) return null;
  const samples = filtered(shifted(signal, carrierHz), CHANNEL.passHz, CHANNEL.stopHz, rateHz);
  const noise = noisePower(samples);
  const noiseShare = noise / (meanPower(samples, ...span) - noise);
  if (!(noiseShare >= 0 && noiseShare <= MOST_NOISE_SHARE)) return null;
  return { radians: unwrappedPhase(samples), rateHz: samples.rateHz, noiseShare };
}
