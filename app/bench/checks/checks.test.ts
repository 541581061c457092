import { expect, test } from 'vitest';
import { encodeDsc } from '../../../protocol/dsc/encode.ts';
import { buildReport } from '../report.ts';
import { callsWith, reportsWith } from '../simulation/fault.ts';
import { checkOf, evidenceOf, FACTS, idsWith } from '../simulation/simulate.fixture.ts';

const sound = new Map(['test', 'closed-loop', 'open-loop', 'ais-link'].map((name) => [name, evidenceOf(name, 'etsi')]));

function judged(procedure, change) {
  const evidence = sound.get(procedure);
  return buildReport([{ ...evidence, observations: change(evidence.observations, evidence) }], FACTS);
}

/** Applies an alteration to the beacon's own transmissions. */
const altered = (alter) => (observations) =>
  observations.map((one) => ({ ...one, frame: alter({ frame: one.frame }, { sinceS: one.atS }).frame }));
const calls = (change) => altered(callsWith((call) => (call.call.endsWith('-ack') ? {} : change(call))));
const subMessages = (timeout, change) =>
  altered(
    reportsWith(({ communication: state }) =>
      state.slotTimeout === timeout ? { communication: { ...state, subMessage: change(state.subMessage) } } : {},
    ),
  );

test.each([
  ['ais-link', 'ais-communication-state', /stations received/, subMessages(5, () => 3)],
  ['ais-link', 'ais-communication-state', /slot number 100 /, subMessages(4, () => 100)],
  ['ais-link', 'ais-communication-state', /UTC/, subMessages(1, () => 0)],
  ['ais-link', 'ais-communication-state', /announced an offset/, subMessages(0, (slots) => slots + 1)],
  [
    'ais-link',
    'ais-report',
    /stopped changing/,
    altered(reportsWith(({ timeStamp }) => (timeStamp < 60 ? { timeStamp: 7 } : {}))),
  ],
  [
    'ais-link',
    'ais-lost-gnss',
    /position was dropped/,
    altered(reportsWith(({ timeStamp }) => (timeStamp === 63 ? { position: null } : {}))),
  ],
  [
    'ais-link',
    'ais-lost-gnss',
    /stopped sending/,
    (observations) => observations.filter(({ frame }) => frame.kind === 'ais').slice(0, 8 * 41),
  ],
  [
    'test',
    'test-position',
    /m from the known one/,
    altered(reportsWith(({ position }) => ({ position: { ...position, lon: -position.lon } }))),
  ],
  ['test', 'test-call', /address is 235000099/, calls(() => ({ to: '235000099' }))],
  [
    'closed-loop',
    'first-call-fields',
    /position is .* not 99/,
    calls(({ position }) => (position ? {} : { position: { lat: 1, lon: 1 } })),
  ],
  [
    'open-loop',
    'first-call-fields',
    /subsequent communication is 100/,
    calls(({ position }) => (position ? {} : { subsequent: 100 })),
  ],
  [
    'open-loop',
    'self-cancel',
    /after an acknowledgement/,
    (observations, { beacon, replies }) => [
      ...observations,
      {
        ...observations[0],
        atS: replies['switch-off'].atS,
        frame: encodeDsc({ call: 'distress-cancel', from: beacon, nature: 110 }),
      },
    ],
  ],
])('%s fails only %s, saying %s', (procedure, id, words, change) => {
  const report = judged(procedure, change);
  expect(idsWith(report, 'fail')).toEqual([id]);
  expect(checkOf(report, id).measured).toMatch(words);
});

test('a wrong field in a repaired message is not held against the beacon', () => {
  const spoil = altered(reportsWith(() => ({ navStatus: 0 })));
  const report = judged('test', (observations) => {
    const [{ frame, ...rest }] = spoil([observations[2]]);
    return observations.with(2, { ...rest, frame: { ...frame, repaired: true } });
  });
  expect(checkOf(report, 'test-report').verdict).toBe('inconclusive');
});

test('recordings of separate cold starts are scored together', () => {
  const take = evidenceOf('first-fix', 'etsi');
  expect(checkOf(buildReport([take, take, take], FACTS), 'first-fix-time')).toMatchObject({
    verdict: 'inconclusive',
    measured: expect.stringMatching(/^3 of 3 /),
  });
});
