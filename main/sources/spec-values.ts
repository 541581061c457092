/** Numbers and choices as people type them, in a flag or in a source's options. `name` is what an error calls them. */
import { SAMPLE_FORMATS } from '../../sdr/recordings/encodings.ts';
import type { Overrides } from '../../sdr/recordings/recording.ts';
import { PPM_LIMIT } from '../../sdr/samples.ts';
import { UsageError } from '../usage-error.ts';

const MULTIPLES: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };
/** No rate or frequency of use here is below this, so a smaller number has lost its unit. */
const LEAST_HZ = 1000;

function parseHz(name: string, text: string): number {
  const parts = /^(\d+\.?\d*(?:e\+?\d+)?) ?([kmg]?)(?:hz|s\/s|sps)?$/.exec(text.trim().toLowerCase());
  const hz = parts ? Math.round(Number(parts[1]) * MULTIPLES[parts[2]]) : 0;
  if (hz >= LEAST_HZ && Number.isFinite(hz)) return hz;
  throw new UsageError(`${name} cannot be ${JSON.stringify(text)}. Give hertz, as 162000000, 162M or 288k.`);
}

export function parseNumber(name: string, text: string, least: number, most: number): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text.trim()) ? Number(text) : Number.NaN;
  if (value >= least && value <= most) return value;
  throw new UsageError(`${name} cannot be ${JSON.stringify(text)}. Give a number from ${least} to ${most}.`);
}

export function parseChoice<Choice extends string>(name: string, text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((word) => word === text.trim().toLowerCase());
  if (choice) return choice;
  throw new UsageError(`${name} cannot be ${JSON.stringify(text)}. Give one of ${choices.join(', ')}.`);
}

export type OverrideTexts = Partial<Record<'rate' | 'centre' | 'format' | 'ppm', string>>;

/** `prefix` is `--` where the values came from flags. */
export function parseOverrides({ rate, centre, format, ppm }: OverrideTexts, prefix: string): Overrides {
  return {
    sampleRateHz: rate === undefined ? undefined : parseHz(`${prefix}rate`, rate),
    centreHz: centre === undefined ? undefined : parseHz(`${prefix}centre`, centre),
    format: format === undefined ? undefined : parseChoice(`${prefix}format`, format, SAMPLE_FORMATS),
    ppm: ppm === undefined ? undefined : parseNumber(`${prefix}ppm`, ppm, -PPM_LIMIT, PPM_LIMIT),
  };
}
