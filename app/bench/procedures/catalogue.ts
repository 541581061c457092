import { Refusal } from '../../refusal.ts';
import type { BenchSetup } from '../../schemas/bench.ts';
import { PROFILES } from '../../schemas/bench-words.ts';
import { CLASS_M_PROCEDURES } from './class-m.ts';
import type { Procedure } from './procedure.ts';
import { RECORDED_PROCEDURES } from './recorded.ts';

/** The screen, the command line and the reports all follow from this list. */
export const PROCEDURES: readonly Procedure[] = [...CLASS_M_PROCEDURES];

export function procedureOf({ procedure: name, profile }: Pick<BenchSetup, 'procedure' | 'profile'>): Procedure {
  const procedure = PROCEDURES.find((one) => one.name === name);
  const names = [...PROCEDURES.map((one) => one.name), ...RECORDED_PROCEDURES.keys()].join(', ');
  if (RECORDED_PROCEDURES.has(name))
    throw new Refusal(`The ${name} procedure judges a recording. Give one to "mobwatch bench".`);
  if (!procedure) throw new Refusal(`There is no procedure ${JSON.stringify(name)}. Choose one of: ${names}.`);
  if (!procedure.profiles.includes(profile))
    throw new Refusal(`${PROFILES[profile]} has no such procedure as ${name}. Choose the other profile.`);
  return procedure;
}
