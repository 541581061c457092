import { procedureOf } from '../../app/bench/procedures/catalogue.ts';
import { RECORDED_PROCEDURES } from '../../app/bench/procedures/recorded.ts';
import { Refusal } from '../../app/refusal.ts';
import { type BenchSetup, MAX_BENCH_NOTE_LENGTH, type Profile } from '../../app/schemas/bench.ts';
import { mmsiSchema } from '../../app/schemas/mmsi.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import { parsePosition } from '../../protocol/position.ts';
import { printable } from '../printable.ts';
import { type OverrideTexts, parseNumber } from '../sources/spec-values.ts';
import { UsageError } from '../usage-error.ts';

type TextFlag =
  'procedure' | 'beacon' | 'mmsi' | 'position' | 'power' | 'activated' | 'screened' | 'switchedOff' | 'note';

export type BenchFlags = OverrideTexts &
  Partial<Record<TextFlag | 'data' | 'fault' | 'seed' | 'out' | 'offset', string>> & {
    profile?: Profile;
    together?: boolean;
    save?: boolean;
    output: 'text' | 'json' | 'html';
  };

/** What the station would refuse is bad usage on the command line. */
export function asUsage<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(printable(error.message)) : error;
  }
}

export function parseIdentity(flag: string, text: string | undefined): Mmsi | null {
  if (text === undefined || mmsiSchema.safeParse(text).success) return text ?? null;
  throw new UsageError(`${flag} takes an identity of nine digits.`);
}

export function parseSetup({
  procedure,
  profile = 'etsi',
  mmsi,
  ppm,
  position,
  power,
  note = '',
}: BenchFlags): BenchSetup {
  if (procedure === undefined) throw new UsageError('say what the beacon was doing, as with --procedure test.');
  if (!RECORDED_PROCEDURES.has(procedure)) asUsage(() => procedureOf({ procedure, profile }));
  const place = position === undefined ? null : parsePosition(position);
  if (position !== undefined && !place)
    throw new UsageError('--position takes a place such as "50 45.12 N 1 18.57 W" or "50.752 -1.3095".');
  if (note.length > MAX_BENCH_NOTE_LENGTH)
    throw new UsageError(`--note takes at most ${MAX_BENCH_NOTE_LENGTH} characters.`);
  return {
    procedure,
    profile,
    calibrated: ppm !== undefined,
    destination: parseIdentity('--mmsi', mmsi),
    position: place,
    powerDbm: power === undefined ? null : parseNumber('--power', power, 0, 40),
    note,
  };
}

/** By the step that would have given each in a live run. */
export function parseMoments({ activated, screened, switchedOff }: BenchFlags): Record<string, number | undefined> {
  const seconds = (flag: string, text?: string) =>
    text === undefined ? undefined : parseNumber(flag, text, -86_400, 86_400);
  return {
    activate: seconds('--activated', activated),
    'screen-gnss': seconds('--screened', screened),
    'switch-off': seconds('--switched-off', switchedOff),
  };
}
