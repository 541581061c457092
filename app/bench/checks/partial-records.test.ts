import { describe, expect, test } from 'vitest';
import { buildReport } from '../report.ts';
import { callsWith, reportsWith } from '../simulation/fault.ts';
import { checkOf, evidenceOf, FACTS, idsWith } from '../simulation/simulate.fixture.ts';

const [selfTest, link, openLoop] = ['test', 'ais-link', 'open-loop'].map((name) => evidenceOf(name, 'etsi'));
const judged = (evidence, observations) => buildReport([{ ...evidence, replies: {}, observations }], FACTS);
const withState = (observations, change) =>
  observations.map((one) => ({
    ...one,
    frame: reportsWith(({ communication }) => ({ communication: { ...communication, ...change } }))(
      { frame: one.frame },
      { sinceS: one.atS },
    ).frame,
  }));

describe.each([2, 50])('a log without time stamps, whose lines count as %i s apart', (stepS) => {
  const logged = (evidence, observations = evidence.observations) =>
    judged(
      { ...evidence, listening: {} },
      observations.map((one, i) => ({ ...one, atS: i * stepS, withinS: 86_400, snrDb: null })),
    );

  test('passes a sound beacon on content and order', () => {
    expect(logged(selfTest).verdict).toBe('pass');
    expect(logged(link).verdict).toBe('pass');
    expect(checkOf(logged(link), 'ais-frames').verdict).toBe('not-tested');
  });

  test('does not fail it for lines that were lost', () => {
    const kept = link.observations.filter((_, i) => i % 37 !== 36);
    expect(idsWith(logged(link, kept), 'fail')).toEqual([]);
  });

  test('fails a time-out that stands still', () => {
    const stuck = withState(link.observations, { slotTimeout: 5, subMessage: 0 });
    expect(checkOf(logged(link, stuck), 'ais-communication-state').measured).toMatch(/stays at 5/);
  });

  test('fails a test call that comes before the burst', () => {
    const callFirst = selfTest.observations.toSorted((a, b) => b.frame.kind.localeCompare(a.frame.kind));
    expect(idsWith(logged(selfTest, callFirst), 'fail')).toEqual(['test-sequence']);
  });
});

test('a log with time stamps fails bursts that come far too soon', () => {
  const logged = (pace) =>
    judged(
      { ...link, listening: {} },
      link.observations.map((one) => ({ ...one, atS: Math.floor(one.atS * pace), withinS: 2, snrDb: null })),
    );
  expect(idsWith(logged(1), 'fail')).toEqual([]);
  expect(checkOf(logged(0.75), 'ais-frames').verdict).toBe('fail');
});

test('a recording that begins after the GNSS was lost is judged for that', () => {
  const late = link.observations.filter(({ atS }) => atS > link.replies['screen-gnss'].atS + 400);
  expect(checkOf(judged(link, late), 'ais-lost-gnss').verdict).toBe('pass');
  expect(idsWith(judged(link, withState(late, { syncState: 0 })), 'fail')).toEqual(['ais-lost-gnss']);
});

describe('an open-loop beacon that is judged as closed-loop', () => {
  const evidence = { ...openLoop, setup: { ...openLoop.setup, procedure: 'closed-loop' } };
  const calls = openLoop.observations.filter(({ frame }) => frame.kind === 'dsc');

  test('fails its first call, and not the change of loop', () => {
    expect(idsWith(judged(evidence, openLoop.observations), 'fail')).toEqual(['first-call-fields']);
  });

  test('does not pass on an alert with a position', () => {
    expect(checkOf(judged(evidence, calls.slice(1)), 'fix-call-fields').verdict).toBe('inconclusive');
  });
});

test.each([
  ['in closed loop', 100],
  ['after half an hour', 2600],
])('a recording of a beacon without a fix that begins %s is not timed from its first call', (_, fromS) => {
  const evidence = evidenceOf('repeats', 'etsi');
  const unfixed = callsWith(() => ({ position: null, fixTime: null, refined: false }));
  const observations = evidence.observations
    .filter(({ frame, atS }) => frame.kind === 'dsc' && atS > fromS && atS < 3500)
    .map((one) => ({ ...one, atS: one.atS - fromS, frame: unfixed({ frame: one.frame }, {}).frame }));
  const nowS = 3500 - fromS;
  expect(idsWith(judged({ ...evidence, nowS, listening: { 70: [[0, nowS]] } }, observations), 'fail')).toEqual([]);
});

test('a cold start that was switched off before its five minutes were up is not scored', () => {
  const evidence = evidenceOf('first-fix', 'etsi');
  const replies = { activate: { atS: 1, value: true }, 'switch-off': { atS: 30, value: true } };
  const listening = { A: [[0, 400]], B: [[0, 400]] };
  expect(buildReport([{ ...evidence, replies, listening, nowS: 400, observations: [] }], FACTS).firstFix).toBeNull();
});

test('a self-cancel that is not yet overdue is not put down to a missing moment', () => {
  const nowS = openLoop.replies['switch-off'].atS + 5;
  expect(checkOf(buildReport([{ ...openLoop, nowS }], FACTS), 'self-cancel').note).toMatch(/not yet/);
});
