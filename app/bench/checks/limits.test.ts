import { describe, expect, test } from 'vitest';
import { buildReport } from '../report.ts';
import { callsWith, reportsWith } from '../simulation/fault.ts';
import { checkOf, evidenceOf, FACTS, idsWith, rehearse } from '../simulation/simulate.fixture.ts';

const judged = (evidence, changes) => buildReport([{ ...evidence, ...changes }], FACTS);
const isCall = ({ frame }) => frame.kind === 'dsc';
const altered = (observations, alter) =>
  observations.map((one) => ({ ...one, frame: alter({ frame: one.frame }, { sinceS: one.atS }).frame }));

describe('RTCM 11901.1', () => {
  const [closed, open] = ['closed-loop', 'open-loop'].map((procedure) => evidenceOf(procedure, 'rtcm'));

  test.each([
    ['closed-loop', 'first-call-delay', '4.1.3', 'at most 30 s'],
    ['closed-loop', 'dsc-carrier', 'A.4.3', '±1500 Hz'],
    ['closed-loop', 'dsc-adjacent', 'A.4.9', '-64 dBc at 27 dBm'],
    ['closed-loop', 'dsc-transient', 'A.4.18', '±25 kHz in t1 and t3, ±12.5 kHz in t2, ±1.5 kHz between'],
    ['closed-loop', 'dsc-bit-rate', 'A.4.30', '1199.964 to 1200.036 bit/s'],
    ['closed-loop', 'ais-defaults', 'E.3.9', 'no position, speed or course; time stamp 63'],
    ['closed-loop', 'environment', '8.1.2', 'see the clause'],
    ['test', 'test-start', 'E.8.2.1.16', 'at most 300 s'],
    ['test', 'test-spacing', 'E.4.5.1.8', '75 slots'],
  ])('%s judges %s by %s', (procedure, id, clause, limit) => {
    const report = procedure === 'test' ? rehearse('test', { profile: 'rtcm' }) : judged(closed);
    expect(checkOf(report, id)).toMatchObject({ clause: `RTCM 11901.1 ${clause}`, limit });
  });

  test('a first call may come at once, but not after 30 s', () => {
    const firstS = open.observations.find(isCall).atS;
    const after = (delayS) => {
      const replies = { activate: { atS: firstS - delayS, value: true } };
      return checkOf(judged(open, { replies, listening: { 70: [[-60, open.nowS]] } }), 'first-call-delay');
    };
    expect([2, 33].map((delayS) => after(delayS).verdict)).toEqual(['pass', 'fail']);
  });

  test('a closed-loop beacon may keep its first position for the next repeat, and an open-loop one may not', () => {
    const withLatePosition = (evidence) => {
      const [first, second] = evidence.observations.filter(isCall);
      const observations = [first, { ...second, atS: first.atS + 300 }];
      const replies = { activate: evidence.replies.activate };
      return checkOf(
        judged(evidence, { observations, replies, listening: { 70: [[0, 400]] }, nowS: 400 }),
        'fix-call-time',
      );
    };
    expect([closed, open].map((evidence) => withLatePosition(evidence).verdict)).toEqual(['pass', 'fail']);
  });

  test('only an open-loop beacon must give the expansion and the time', () => {
    const plain = callsWith(({ call }) => (call.endsWith('-ack') ? {} : { refined: false, fixTime: null }));
    const failures = (evidence) =>
      idsWith(judged(evidence, { observations: altered(evidence.observations, plain) }), 'fail');
    expect([closed, open].map(failures)).toEqual([[], ['fix-call-fields']]);
  });

  test('a position in whole minutes is still compared with the known one', () => {
    const far = callsWith(({ position }) =>
      position ? { refined: false, position: { ...position, lat: position.lat + 0.1 } } : {},
    );
    const report = judged(closed, { observations: altered(closed.observations, far) });
    expect(checkOf(report, 'fix-call-fields').measured).toMatch(/m from the known one/);
  });

  test('a position may be dropped three hours after the last fix, and no sooner', () => {
    const [first, fixed] = open.observations.filter(isCall);
    const droppedAfter = (seconds) => {
      const observations = [first, fixed, { ...first, atS: fixed.atS + seconds }];
      return checkOf(judged(open, { observations, replies: {}, nowS: 12_000 }), 'repeat-fields').verdict;
    };
    expect([9000, 10_900].map(droppedAfter)).toEqual(['fail', 'pass']);
  });

  test('only an open-loop beacon must show an acknowledgement', () => {
    const replies = { 'shows-ack': { atS: 0, value: false } };
    const shown = (evidence) => checkOf(judged(evidence, { replies }), 'shows-ack')?.verdict;
    expect([closed, open].map(shown)).toEqual([undefined, 'fail']);
  });
});

describe('measurements of an AIS burst', () => {
  const exact = (value) => ({ value, uncertainty: 0 });
  const measured = (one, spectrum = []) => ({
    ...one,
    snrDb: 40,
    measurement: { kind: 'ais', carrierErrorHz: exact(0), slotStartS: exact(one.atS), deviationsHz: [], spectrum },
  });

  test("RTCM's mask slopes from 10 to 25 kHz, where ETSI's table has a step", () => {
    const withSpur = (profile, khz) => {
      const evidence = evidenceOf('test', profile);
      const spectrum = [-65, -25, -10, khz, 10, 25, 65].map((x) => {
        const y = x === khz ? -28 : -50;
        return { x, y, least: y - 1, most: y + 1 };
      });
      const observations = evidence.observations.filter((one) => !isCall(one)).map((one) => measured(one, spectrum));
      return checkOf(judged(evidence, { observations }), 'ais-spectrum').verdict;
    };
    expect([-20, -12, 12, 20].map((khz) => withSpur('rtcm', khz))).toEqual(['fail', 'pass', 'pass', 'fail']);
    expect(withSpur('etsi', 20)).toBe('pass');
  });

  test('a beacon that moves its slots when it gets its fix has no jitter for that', () => {
    const evidence = evidenceOf('ais-link', 'etsi');
    const [first, second] = [8, 16].map((from) =>
      evidence.observations.filter((one) => !isCall(one)).slice(from, from + 8),
    );
    const unfixed = reportsWith(({ communication }) => ({
      position: null,
      communication: { ...communication, syncState: 3 },
    }));
    const early = altered(first.slice(0, 4), unfixed).map((one) => ({ ...one, atS: one.atS - 0.005 }));
    const observations = [...early, ...first.slice(4), ...second].map((one) => measured(one));
    expect(checkOf(judged(evidence, { observations }), 'ais-jitter').verdict).toBe('pass');
  });
});

test('the change to open loop must not come within 12 minutes of activation', () => {
  const evidence = evidenceOf('repeats', 'etsi');
  // The first call is 20 s after activation, and the first alert 720 s after that.
  const soonerBy = (seconds) => {
    const observations = evidence.observations
      .filter(isCall)
      .map((one) => (one.atS > 730 ? { ...one, atS: one.atS - seconds } : one));
    return checkOf(judged(evidence, { observations }), 'loop-change').verdict;
  };
  expect([18, 26].map(soonerBy)).toEqual(['pass', 'fail']);
});

test('a beacon that loses GNSS must keep its last position, not just any', () => {
  const evidence = evidenceOf('ais-link', 'etsi');
  const zeroed = reportsWith(({ position, timeStamp }) =>
    position && timeStamp === 63 ? { position: { lat: 0, lon: 0 } } : {},
  );
  expect(idsWith(judged(evidence, { observations: altered(evidence.observations, zeroed) }), 'fail')).toEqual([
    'ais-lost-gnss',
  ]);
});

test('the limit of the adjacent channel is given to a tenth of a decibel', () => {
  const evidence = evidenceOf('test', 'etsi');
  const report = judged(evidence, { setup: { ...evidence.setup, powerDbm: 20.02 } });
  expect(checkOf(report, 'dsc-adjacent').limit).toBe('-56 dBc at 20.02 dBm');
});
