import { expect, test } from 'vitest';
import { idsWith, NEEDS_IQ, orderFor } from '../../app/bench/simulation/simulate.fixture.ts';
import { simulateWithIq } from './simulate.ts';

test('the sound beacon passes every measurement, through the real receiver', () => {
  const report = simulateWithIq(orderFor('test'));
  expect(idsWith(report, 'pass')).toEqual(expect.arrayContaining(NEEDS_IQ));
  expect(report.checks.filter(({ plot }) => plot?.masks.length > 0).map(({ id }) => id)).toEqual(NEEDS_IQ);
});

test.each(NEEDS_IQ)('the fault %s fails its own check and no other', (fault) => {
  expect(idsWith(simulateWithIq(orderFor('test', { fault, seed: 2 })), 'fail')).toEqual([fault]);
});

test("the sound beacon passes every measurement by RTCM's limits too", () => {
  expect(idsWith(simulateWithIq(orderFor('test', { profile: 'rtcm' })), 'fail')).toEqual([]);
  expect(idsWith(simulateWithIq(orderFor('open-loop', { profile: 'rtcm' })), 'pass')).toEqual(
    expect.arrayContaining(NEEDS_IQ),
  );
});
