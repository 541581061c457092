/** The alerts that the station raises about itself. */
import { SECOND_MS } from '../time.ts';
import type { AlertSpec } from './alert-spec.ts';

/** Long enough for the alarm to grow to its full loudness. */
export const SOUND_TEST_MS = 12 * SECOND_MS;

export const SOUND_TEST: AlertSpec = {
  id: 'sound-test',
  kind: 'sound-test',
  priority: 'caution',
  title: 'Sound test',
  text: 'This is the man-overboard alarm. It starts softly and grows.',
  sound: 'distress',
};

export const NOT_LISTENING = {
  kind: 'not-listening',
  priority: 'warning',
  title: 'Not listening',
  sound: 'not-listening',
} as const;

export const OUTPUT_DOWN = {
  id: 'outputs',
  kind: 'output-failure',
  priority: 'caution',
  title: 'Output down',
  sound: null,
} as const;

export function logFailure(id: string, text: string): AlertSpec {
  return { id, kind: 'log-failure', priority: 'warning', title: 'Log failed', text, sound: 'warning' };
}

export function writeFailure(problem: string): AlertSpec {
  const cure = 'Free some disk space, and close any program that has the log open.';
  return logFailure('log', `Nothing is being kept: ${problem}. Alarms still sound. ${cure}`);
}

export function ownFault(problem: string): AlertSpec {
  const text = `The watch goes on, but part of it may have stopped (${problem}). Start mobwatch again when you can.`;
  return { id: 'fault', kind: 'fault', priority: 'warning', title: 'Fault in mobwatch', text, sound: 'warning' };
}
