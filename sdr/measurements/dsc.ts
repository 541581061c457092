/** Measures an ordinary DSC call, whose bits are known from its decoding (EN 303 132 clause 8). */
import { bitsOnAir, DOT_BITS, DSC_BIT_RATE } from '../../protocol/dsc/framing.ts';
import type { DscFrame } from '../../protocol/frame.ts';
import type { DscMeasurement, Estimate } from '../../protocol/measurement.ts';
import { findBitClock } from './dsc-timing.ts';
import { measureTones } from './dsc-tones.ts';
import { measureTransient } from './dsc-transient.ts';
import { fitLinear, weightedMean, widened } from './fitting.ts';
import { narrowed, type Phase } from './narrowed.ts';
import { type Signal, steps, TURN } from './signal.ts';
import { channelPowers } from './spectra.ts';

const RATE_HZ = 48_000;
const ADJACENT_KHZ = 25;
const CARRIER_STRETCHES = 8;
/** Allowed for the tones' own swing, which tilts each stretch a little and not at random. It is far below any limit. */
const CARRIER_METHOD_HZ = 2;

function carrierSlopeHz({ radians, rateHz }: Phase, [fromS, toS]: [number, number]): Estimate {
  const length = Math.floor(((toS - fromS) * rateHz) / CARRIER_STRETCHES);
  const slopes = steps(0, CARRIER_STRETCHES - 1, 1).map((stretch) => {
    const first = Math.round(fromS * rateHz) + stretch * length;
    const { coefficients } = fitLinear(steps(0, length - 1, 1).map((n) => [1, n / rateHz, radians[first + n]]));
    return { value: coefficients[1] / TURN, weight: 1 };
  });
  return widened(weightedMean(slopes), CARRIER_METHOD_HZ);
}

/** Null for a call that is too weak, or not wholly in the samples. `roughHz` is the demodulator's carrier error. */
export function measureDsc(signal: Signal, frame: DscFrame, roughHz: number): DscMeasurement | null {
  // The dots are left out: their number and their first value vary.
  const bits = bitsOnAir(frame, 0);
  const firstS = signal.startS + DOT_BITS / DSC_BIT_RATE;
  const span: [number, number] = [firstS, firstS + (bits.length - DOT_BITS) / DSC_BIT_RATE];
  const narrow = narrowed(signal, roughHz, RATE_HZ, span);
  if (!narrow) return null;
  const slopeHz = carrierSlopeHz(narrow, span);
  const carrierHz = roughHz + slopeHz.value;
  const { rateHz } = narrow;
  const phase = { rateHz, radians: narrow.radians.map((value, n) => value - (TURN * slopeHz.value * n) / rateHz) };
  const clock = findBitClock(phase, bits, firstS);
  const { tones, bitRate } = measureTones(phase, bits, clock);
  const deviationHz = Math.max(
    ...Object.values(tones).map(({ index, frequencyHz }) => index.value * frequencyHz.value),
  );
  if (!Number.isFinite(deviationHz + bitRate.uncertainty)) return null;
  const spectrum = signal.clipped ? [] : channelPowers(signal, carrierHz, span);
  return {
    kind: 'dsc',
    clipped: signal.clipped,
    carrierErrorHz: { value: carrierHz, uncertainty: slopeHz.uncertainty },
    tones,
    bitRate,
    adjacent: spectrum.filter(({ x }) => Math.abs(x) === ADJACENT_KHZ),
    spectrum,
    transient: measureTransient(signal, carrierHz, span, deviationHz),
  };
}
