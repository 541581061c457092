/** The bench's wording, the same on the screen, on the command line and in the report. */
import type { Mmsi } from '../../protocol/identity.ts';
import { formatPosition } from '../../protocol/position.ts';
import type { BenchReport, Profile, Verdict } from './bench.ts';
import { formatDuration } from './figures.ts';
import { dateAndTime } from './review-words.ts';

export const PROFILES: Readonly<Record<Profile, string>> = { etsi: 'ETSI', rtcm: 'RTCM 11901.1' };

export const VERDICT_WORDS: Readonly<Record<Verdict, string>> = {
  pass: '✓ Pass',
  fail: '✕ Fail',
  inconclusive: '? Inconclusive',
  'not-tested': '– Not tested',
};

const STATUS_WORDS: Readonly<Record<BenchReport['status'], string>> = {
  running: ' so far',
  finished: '',
  stopped: ', stopped before the end',
  'timed-out': ', out of time before the end',
  interrupted: ', interrupted before the end',
};

/** EN 300 338-6 4.7 and RTCM 11901.1 A.3.4 keep maker 00 for trials. */
export function identityWarnings(beacon: Mmsi | null): string[] {
  if (beacon === null || beacon.startsWith('97200')) return [];
  return [`${beacon} is not a test identity (97200yyyy). Anyone who hears it will take it for a real beacon.`];
}

/** What the operator must accept before a live run. `wearer` is the beacon's name on the crew list. */
export function startWarnings(beacon: Mmsi, activates: boolean, wearer: string | null): string[] {
  return [
    ...(activates
      ? [
          'The beacon will send real distress alerts. Keep it on a cable or in a screened box, or agree the test with the coastguard first.',
        ]
      : []),
    ...identityWarnings(beacon),
    ...(wearer === null ? [] : [`This is the beacon of ${wearer}. Make sure that nobody is wearing it.`]),
  ];
}

export function tally({ checks }: BenchReport): string {
  const count = (verdict: Verdict) => checks.filter((check) => check.verdict === verdict).length;
  return `${count('pass')} passed, ${count('fail')} failed, ${count('inconclusive')} inconclusive, ${count('not-tested')} not tested`;
}

export function reportFacts({
  id,
  beacon,
  title,
  setup,
  standard,
  origin,
  startedAt,
  durationS,
  status,
  sources,
}: BenchReport): string[][] {
  const facts = {
    Beacon: beacon,
    Note: setup.note,
    Procedure: title,
    Limits: standard ?? PROFILES[setup.profile],
    [origin === 'recording' ? 'Judged' : 'Started']: `${dateAndTime(startedAt)} UTC`,
    Length: formatDuration(durationS) + STATUS_WORDS[status],
    'Heard from': sources.join(', ') || 'nothing',
    Receiver: setup.calibrated ? 'declared calibrated' : 'not calibrated',
    'Programmed to call': setup.destination,
    'Known position': setup.position && formatPosition(setup.position, 4),
    Run: id,
  };
  return Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value]] : []));
}
