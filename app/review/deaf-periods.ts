import type { Entry } from '../log-entry.ts';

export interface Period {
  fromMs: number;
  toMs: number;
}

/** When some watch input was not hearing, or the station was not running, on the steady clock. */
export function deafPeriods(entries: readonly Entry[]): Period[] {
  const periods: Period[] = [];
  const deafSinceMs = new Map<string, number>();
  const end = (source: string, toMs: number) => {
    const fromMs = deafSinceMs.get(source);
    if (fromMs !== undefined) periods.push({ fromMs, toMs });
    deafSinceMs.delete(source);
  };
  entries.forEach((entry, i) => {
    if (entry.type === 'hearing' && entry.change === 'deaf') deafSinceMs.set(entry.source, entry.steadyMs);
    else if (entry.type === 'hearing') end(entry.source, entry.steadyMs);
    else if (entry.type === 'watch' && entry.change === 'started') {
      // A station that was killed left no word, so it was deaf from its last entry.
      if (i > 0) periods.push({ fromMs: entries[i - 1].steadyMs, toMs: entry.steadyMs });
      for (const source of [...deafSinceMs.keys()]) end(source, entry.steadyMs);
    }
  });
  for (const source of [...deafSinceMs.keys()]) end(source, Number.POSITIVE_INFINITY);
  return periods;
}
