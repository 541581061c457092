import { describe, expect, test } from 'vitest';
import { BEYOND_REACH, RECEIVER_LEVEL } from '../checks/beyond-reach.ts';
import { PROCEDURES } from '../procedures/catalogue.ts';
import { FAULTS } from './faults.ts';
import { checkOf, idsWith, NEEDS_IQ, rehearse } from './simulate.fixture.ts';

const RUNS = PROCEDURES.flatMap(({ name, profiles }) => profiles.map((profile) => [name, profile]));

describe('the sound beacon', () => {
  test.each(RUNS)('passes %s by the %s limits', (procedure, profile) => {
    for (const seed of [1, 2, 3]) {
      const report = rehearse(procedure, { profile, seed });
      expect([...idsWith(report, 'fail'), ...idsWith(report, 'inconclusive')]).toEqual([]);
      expect(report).toMatchObject({ verdict: 'pass', status: 'finished' });
    }
  });

  test('passes when it is programmed to call a group', () => {
    const report = rehearse('closed-loop', { destination: '023500001' });
    expect(report.verdict).toBe('pass');
    expect(idsWith(report, 'pass')).toEqual(expect.arrayContaining(['first-call-fields', 'ack-silence']));
  });

  test('has every check of the hour-long procedures judged', () => {
    const beyond = BEYOND_REACH.map(({ id }) => id);
    for (const procedure of ['repeats', 'ais-link']) {
      const report = rehearse(procedure);
      expect(report.durationS).toBeGreaterThan(3600);
      expect(idsWith(report, 'not-tested').filter((id) => !NEEDS_IQ.includes(id))).toEqual(beyond);
    }
  });

  test('is scored over 26 cold starts', () => {
    expect(checkOf(rehearse('first-fix'), 'first-fix-error').measured).toMatch(/^26 of 26 /);
  });
});

describe('the catalogue of faults', () => {
  test('has a fault for every check that can come to a verdict', () => {
    const checks = new Set(
      PROCEDURES.flatMap(({ checks }) => checks)
        .filter((check) => check !== RECEIVER_LEVEL)
        .map(({ id }) => id),
    );
    expect(Object.keys(FAULTS).sort()).toEqual([...checks].sort());
  });

  test.each(Object.keys(FAULTS).filter((name) => !NEEDS_IQ.includes(name)))(
    '%s fails its own check and no other',
    (fault) => {
      for (const seed of [1, 2]) {
        const report = rehearse(FAULTS[fault].procedure, { profile: FAULTS[fault].profile, fault, seed });
        expect(idsWith(report, 'fail')).toEqual([fault]);
        expect(report.verdict).toBe('fail');
      }
    },
  );
});
