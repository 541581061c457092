/** Where the bits of a known call lie in its carrier's phase, to a few hundredths of a bit. */
import { DSC_BIT_RATE, ONE_TONE_HZ, ZERO_TONE_HZ } from '../../protocol/dsc/framing.ts';
import type { Estimate } from '../../protocol/measurement.ts';
import { coefficient, fitLinear } from './fitting.ts';
import type { Phase } from './narrowed.ts';
import { highestBy, steps, TURN } from './signal.ts';

export interface BitClock {
  firstS: number;
  bitS: Estimate;
}

/** Short enough that a clock 1 % out moves less than the search's reach from one stretch to the next. */
const STRETCH_BITS = 40;
const REACH_BITS = { first: 2, later: 0.5 };

/** How strong a tone is in the bit that starts at any time. */
function toneMeter({ radians, rateHz }: Phase, toneHz: number): (startS: number) => number {
  const [real, imaginary] = [new Float64Array(radians.length), new Float64Array(radians.length)];
  for (let n = 1; n < radians.length; n++) {
    const [swing, angle] = [(radians[n] - radians[n - 1]) / toneHz, (TURN * toneHz * n) / rateHz];
    real[n] = real[n - 1] + swing * Math.cos(angle);
    imaginary[n] = imaginary[n - 1] + swing * Math.sin(angle);
  }
  return (startS) => {
    const [from, to] = [startS, startS + 1 / DSC_BIT_RATE].map((timeS) => Math.round(timeS * rateHz));
    return Math.hypot(real[to] - real[from], imaginary[to] - imaginary[from]) || 0;
  };
}

export function findBitClock(phase: Phase, bits: Uint8Array, expectedS: number): BitClock {
  const [one, zero] = [toneMeter(phase, ONE_TONE_HZ), toneMeter(phase, ZERO_TONE_HZ)];
  let shiftS = expectedS;
  const rows = steps(0, bits.length - STRETCH_BITS, STRETCH_BITS).map((first) => {
    const reachS = REACH_BITS[first === 0 ? 'first' : 'later'] / DSC_BIT_RATE;
    shiftS = highestBy(steps(shiftS - reachS, shiftS + reachS, 1 / phase.rateHz), (tryS) =>
      bits.subarray(first, first + STRETCH_BITS).reduce((score, bit, k) => {
        const startS = tryS + (first + k) / DSC_BIT_RATE;
        return score + (2 * bit - 1) * (one(startS) - zero(startS));
      }, 0),
    );
    const middle = first + STRETCH_BITS / 2;
    return [1, middle, shiftS + middle / DSC_BIT_RATE];
  });
  const fit = fitLinear(rows);
  const { value, uncertainty } = coefficient(fit, 1);
  // The search moves by whole samples.
  return { firstS: fit.coefficients[0], bitS: { value, uncertainty: uncertainty + 2 / phase.rateHz / bits.length } };
}
