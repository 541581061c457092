/** The words for the state's values, the same on the page, in the terminal and in reports. */

import type { SignalQuality } from '../../protocol/frame.ts';
import { beaconKind, type Mmsi } from '../../protocol/identity.ts';
import type { Outcome } from './commands.ts';
import type { Presence } from './devices.ts';
import type { CrewState, IncidentKind } from './state.ts';

const TITLES: Readonly<Record<IncidentKind, string>> = {
  mob: 'Man overboard',
  manual: 'Man overboard',
  sart: 'SART',
  epirb: 'EPIRB',
  distress: 'Distress',
  homing: 'Homing signal',
  absence: 'Missing',
};

export function incidentTitle({ kind }: { kind: IncidentKind }): string {
  return TITLES[kind];
}

export const NOT_LOOKING =
  'No radio is looked for in the demo, or when --source names the inputs. To use one, start mobwatch with neither.';

export const PRESENCE_NAMES: Readonly<Record<Presence, string>> = {
  heard: 'Heard again',
  silent: 'Silent',
  'out-of-range': 'Out of range',
};

export const OUTCOME_NAMES: Readonly<Record<Outcome, string>> = {
  recovered: 'Recovered',
  'false-activation': 'False activation',
  drill: 'Drill',
  'handed-over': 'Handed over',
  other: 'Other',
};

export function casualtyName({
  name,
  casualty,
  kind,
}: {
  name: string | null;
  casualty: Mmsi | null;
  kind?: IncidentKind;
}): string {
  if (name) return name;
  if (casualty === null) return kind === 'manual' ? 'MOB button' : 'Unknown casualty';
  return `${beaconKind(casualty) ? 'Beacon' : 'MMSI'} ${casualty}`;
}

const LONGEST_NAME = 22;

/** For the chart, and for a line that has more to say after the name. */
export function shortened(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_NAME
    ? `${letters
        .slice(0, LONGEST_NAME - 1)
        .join('')
        .trimEnd()}…`
    : name;
}

/** Empty where nothing was measured. */
export function describeSignal(signal: SignalQuality | null): string {
  const { levelDbfs = null, snrDb = null, frequencyErrorHz = null } = signal ?? {};
  const parts = [
    levelDbfs !== null && `level ${levelDbfs.toFixed(0)} dBFS`,
    snrDb !== null && `Eb/N0 ${snrDb.toFixed(0)} dB`,
    frequencyErrorHz !== null && `frequency error ${frequencyErrorHz.toFixed(0)} Hz`,
  ];
  return parts.filter(Boolean).join(', ');
}

export function crewWarnings({ testOverdue, lastTest, battery, benchVerdict }: CrewState): string[] {
  const test = testOverdue ? [lastTest === null ? 'Never tested' : 'Test overdue'] : [];
  if (benchVerdict === 'fail') test.push('Failed on the bench');
  return [...test, ...(battery === 'expired' ? ['Battery expired'] : battery === 'expiring' ? ['Battery due'] : [])];
}

export function isOverboard({ kind }: { kind: IncidentKind }): boolean {
  return kind === 'mob' || kind === 'manual';
}
