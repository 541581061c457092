import { SAMPLES_PER_BIT } from './ais-packet.ts';

export const NOMINAL_INDEX = 0.5;
/** The Gaussian filter's deviation in bits, at the BT of 0.4 in ITU-R M.1371, annex 2, 2.3.1. */
const SIGMA_BITS = Math.sqrt(Math.LN2) / (2 * Math.PI * 0.4);

/** The mean distance from zero of a Gaussian variable that is centred on `centre`. */
function smoothedDistance(centre: number): number {
  const stepsPerSigma = 20;
  let sum = 0;
  for (let i = -5 * stepsPerSigma; i <= 5 * stepsPerSigma; i++) {
    sum += Math.abs(centre + (i / stepsPerSigma) * SIGMA_BITS) * Math.exp(-0.5 * (i / stepsPerSigma) ** 2);
  }
  return sum / (stepsPerSigma * Math.sqrt(2 * Math.PI));
}

/** Where the samples of a step lie, in bits. A step runs from the middle of one bit to the middle of the next. */
export const SAMPLE_TIMES: readonly number[] = Array.from(
  { length: SAMPLES_PER_BIT },
  (_, i) => (i + 0.5) / SAMPLES_PER_BIT,
);
/** A change of level takes the phase out and back: a triangle, rounded by the filter. */
const EXCURSION = SAMPLE_TIMES.map((time) => smoothedDistance(0.5) - smoothedDistance(time - 0.5));

/** The phase at a sample of a step, in radians from the step's start. Other bits move it by under 0.02. */
export function phaseInStep(from: number, to: number, sample: number, index: number): number {
  return Math.PI * index * from * (from === to ? SAMPLE_TIMES[sample] : EXCURSION[sample]);
}

export function phaseOfStep(from: number, to: number, index: number): number {
  return (Math.PI * index * (from + to)) / 2;
}

/** The phase at every sample from the middle of the first level to the middle of the last. */
export function phasesOf(levels: Int8Array): number[] {
  const phases: number[] = [];
  for (let bit = 1, start = 0; bit < levels.length; bit++) {
    const [from, to] = [levels[bit - 1], levels[bit]];
    for (let i = 0; i < SAMPLES_PER_BIT; i++) phases.push(start + phaseInStep(from, to, i, NOMINAL_INDEX));
    start += phaseOfStep(from, to, NOMINAL_INDEX);
  }
  return phases;
}
