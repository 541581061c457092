/** A stretch of equal bits or levels, from `first` up to but not including `end`. */
export interface Run {
  value: number;
  first: number;
  end: number;
}

export function runsOf(values: Uint8Array | Int8Array): Run[] {
  const runs: Run[] = [];
  for (const [i, value] of values.entries()) {
    const last = runs.at(-1);
    if (last?.value === value) last.end++;
    else runs.push({ value, first: i, end: i + 1 });
  }
  return runs;
}
