/** Where a parabola through three evenly spaced values peaks, from -1 at the first to 1 at the last. */
export function peakOffset(before: number, middle: number, after: number): number {
  const curvature = 2 * middle - before - after;
  if (!(curvature > 0)) return Math.sign(after - before) || 0;
  return Math.max(-1, Math.min(1, (after - before) / (2 * curvature)));
}
