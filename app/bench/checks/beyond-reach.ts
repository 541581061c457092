/** What the standards ask and an SDR cannot judge. Every report lists these, so that none is taken for passed. */
import { type Check, inBoth, type Limits, notTested } from '../check.ts';

function beyond(id: string, title: string, limits: Limits, reason: string): Check {
  return { id, title, limits, judge: () => notTested(reason) };
}

const see = { text: 'see the clause' };

export const BEYOND_REACH: readonly Check[] = [
  beyond(
    'environment',
    'Environmental tests and extreme conditions',
    inBoth('EN 303 132 7', '8.1.2', see),
    'They need a test chamber.',
  ),
  beyond(
    'radiated-power',
    'Conducted and radiated power',
    inBoth('EN 303 132 8.3', 'E.7.3', see),
    "An SDR's level is not calibrated, and the path to it is not known.",
  ),
  beyond(
    'utc-phase',
    'Slot timing against UTC',
    inBoth('EN 303 132 9.6', 'E.8.1', { text: '±312 µs' }),
    'The samples are not tied to a UTC pulse.',
  ),
];

export const RECEIVER_LEVEL = beyond(
  'receiver-level',
  'Level and frequency offset of the test acknowledgements',
  { etsi: { clause: 'EN 303 132 10.1', text: '0 dBµV, on frequency and at ±1.5 kHz' } },
  "An SDR's output level is not calibrated. Set it with an attenuator and a meter, and use the stimulus file for the offsets.",
);
