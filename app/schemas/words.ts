/** The words for the state's values, the same on the page, in the terminal and in reports. */
import type { Outcome } from './commands.ts';
import type { IncidentKind } from './state.ts';

const TITLES: Readonly<Record<IncidentKind, string>> = {
  mob: 'Man overboard',
  manual: 'Man overboard',
  sart: 'SART',
  epirb: 'EPIRB',
  distress: 'Distress',
  homing: 'Homing signal',
  absence: 'Gone silent',
};

export function incidentTitle({ kind }: { kind: IncidentKind }): string {
  return TITLES[kind];
}

export const OUTCOME_NAMES: Readonly<Record<Outcome, string>> = {
  recovered: 'Recovered',
  'false-activation': 'False activation',
  drill: 'Drill',
  'handed-over': 'Handed over',
  other: 'Other',
};
