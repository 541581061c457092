/** How many of these, which are in time order, had happened by then. */
export function countUntil(items: readonly { timeS: number }[], timeS: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].timeS <= timeS) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The latest of them by then. */
export function pointAt<Point extends { timeS: number }>(track: readonly Point[], timeS: number): Point | undefined {
  return track[countUntil(track, timeS) - 1];
}

/** About so many, evenly chosen, and always the last. */
export function thinned<Point>(track: readonly Point[], most: number): Point[] {
  const step = Math.ceil(track.length / most);
  return track.filter((_, i) => i % step === 0 || i === track.length - 1);
}
