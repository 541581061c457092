import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HopSchedule } from './hop-schedule.ts';

const STEP_S = 0.02;
const testReport = { kind: 'ais', from: '972000001', navStatus: 15 };
const activeReport = { kind: 'ais', from: '972000002', navStatus: 14 };

/** When each visit began and ended. */
function visits(seconds, { inCall = () => false, onAis = () => [] } = {}) {
  const schedule = new HopSchedule();
  const made = [];
  let band = 'rest';
  for (let endS = STEP_S; endS < seconds; endS += STEP_S) {
    const calling = band === 'rest' && inCall(endS);
    const messages = band === 'visit' ? onAis(endS) : [];
    const next = schedule.advance({ band, durationS: STEP_S, endS, busy: calling, inCall: calling, messages });
    if (next !== band && next === 'visit') made.push({ startS: endS, endS: Infinity });
    if (next !== band && next === 'rest') made.at(-1).endS = endS;
    band = next;
  }
  return made;
}

const intervals = (made) => made.slice(1).map(({ startS }, i) => startS - made[i].startS);

test('among calls it never leaves during one, and still visits for over two seconds in every fourteen', () => {
  fc.assert(
    fc.property(fc.double({ min: 0.9, max: 9, noNaN: true }), (everyS) => {
      const inCall = (nowS) => nowS % everyS < 0.7;
      const made = visits(120, { inCall });
      expect(made.filter(({ startS }) => inCall(startS))).toEqual([]);
      expect(Math.min(...made.map(({ startS, endS }) => endS - startS))).toBeGreaterThan(2.06);
      expect(Math.max(...intervals(made))).toBeLessThanOrEqual(14);
    }),
  );
});

test('an endless call does not end the AIS watch', () => {
  expect(visits(120, { inCall: () => true })).toHaveLength(5);
});

test('a test burst puts off one visit, and a beacon stuck in test mode no more than one a minute', () => {
  const gaps = intervals(visits(70, { onAis: () => [testReport] }));
  expect(gaps.map(Math.round)).toEqual([20, 13, 13, 13]);
});

test('several beacons stuck in test mode cost no more than one does', () => {
  const gaps = intervals(visits(70, { onAis: () => [testReport, { ...testReport, from: '972000003' }] }));
  expect(gaps.map(Math.round)).toEqual([20, 13, 13, 13]);
});

test('no visit is put off while a beacon is active', () => {
  expect(Math.max(...intervals(visits(70, { onAis: () => [activeReport, testReport] })))).toBeLessThanOrEqual(14);
});
