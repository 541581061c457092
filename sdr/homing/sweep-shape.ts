/** Whether one period of a tone's pitch is a sweep. */

/** A straight or gently curved ramp scores over 0.95, and a siren that rises and falls under 0.8. */
const LEAST_LIKENESS = 0.88;
/** The standard's 700 Hz is 19 bins. Less is taken too, since a faulty beacon is still a person in the water. */
const LEAST_SPAN_BINS = 13;
/** Two or three tones in turn are as like a ramp, but leave most of their span empty. */
const LEAST_DIFFERENT_BINS = 11;

export interface SweepShape {
  upward: boolean;
  lowBin: number;
  highBin: number;
}

/** `ridge` is the strongest bin at each moment of the period, starting anywhere in it. */
export function sweepShape(ridge: readonly number[]): SweepShape | null {
  const count = ridge.length;
  // The middle one of three takes out a lone wrong bin, and leaves a ramp as it is.
  const bins = ridge.map((bin, i) => [ridge.at(i - 1) ?? bin, bin, ridge[(i + 1) % count]].sort((a, b) => a - b)[1]);
  const mean = bins.reduce((sum, bin) => sum + bin, 0) / count;
  const spread = Math.sqrt(bins.reduce((sum, bin) => sum + (bin - mean) ** 2, 0) * ((count ** 3 - count) / 12));
  let likeness = 0;
  for (let start = 0; start < count; start++) {
    const withRamp = bins.reduce((sum, bin, i) => sum + (bin - mean) * ((i + start) % count), 0) / spread;
    if (Math.abs(withRamp) > Math.abs(likeness)) likeness = withRamp;
  }
  const [lowBin, highBin] = [Math.min(...bins), Math.max(...bins)];
  const isSweep =
    Math.abs(likeness) >= LEAST_LIKENESS &&
    highBin - lowBin >= LEAST_SPAN_BINS &&
    new Set(bins).size >= LEAST_DIFFERENT_BINS;
  return isSweep ? { upward: likeness > 0, lowBin, highBin } : null;
}
