/** Stands in for no power at all, which has no logarithm. */
const LEAST_RATIO = 1e-30;

/** Of a ratio of powers. */
export function decibels(ratio: number): number {
  return 10 * Math.log10(Math.max(LEAST_RATIO, ratio));
}
