/** An AIS packet's envelope (EN 303 132 9.4). */
import { AIS_BIT_RATE } from '../../protocol/ais/hdlc.ts';
import type { AisMeasurement } from '../../protocol/measurement.ts';
import { around, decibelPoint, meanPower, noisePower, type Signal, steps } from './signal.ts';

/** Follows a ramp to a third of a bit, and stops the other AIS channel. */
const BAND = { passHz: 20_000, stopHz: 35_000, leastRateHz: 192_000 };
/** The highest that noise peaks among the readings of a run, in units of its mean amplitude. */
const NOISE_PEAK = 3.5;
/** The filter's own ripple and ringing, as a share of the amplitude. */
const METHOD_SHARE = 0.01;
const SHOWN_BITS = { before: 24, after: 32 };

export function measurePower(
  signal: Signal,
  carrierHz: number,
  slotS: number,
  endBit: number,
): AisMeasurement['power'] {
  const timeOf = (bit: number) => slotS + bit / AIS_BIT_RATE;
  const isWhole =
    timeOf(-SHOWN_BITS.before) >= 0 && timeOf(endBit + SHOWN_BITS.after) <= signal.i.length / signal.rateHz;
  const samples = isWhole && around(signal, carrierHz, BAND);
  if (!samples) return null;
  const noise = noisePower(samples);
  const steady = meanPower(samples, timeOf(endBit / 4), timeOf(endBit - 1)) - noise;
  const curve = steps(-SHOWN_BITS.before, endBit + SHOWN_BITS.after, 0.5).map((bit) => {
    const amplitude = Math.sqrt(meanPower(samples, timeOf(bit - 0.1), timeOf(bit + 0.1)) / steady);
    const doubt = NOISE_PEAK * Math.sqrt(noise / steady) + METHOD_SHARE * amplitude;
    return decibelPoint(bit, amplitude ** 2, Math.max(0, amplitude - doubt) ** 2, (amplitude + doubt) ** 2);
  });
  return { curve, endBit };
}
