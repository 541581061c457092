import { describe, expect, test, vi } from 'vitest';
import { armour } from '../../protocol/ais/armour.ts';
import { encodeBroadcastText, encodePositionReport } from '../../protocol/ais/encode.ts';
import { decodeDsc } from '../../protocol/dsc/decode.ts';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { OWN } from '../../protocol/messages.fixture.ts';
import { benchSetupSchema } from '../schemas/bench.ts';
import { crewMemberSchema } from '../schemas/crew.ts';
import { crewWarnings } from '../schemas/words.ts';
import { Bridge } from '../station.fixture.ts';
import { Checklist } from './checklist.ts';
import { checkOf } from './simulation/simulate.fixture.ts';

const [UNDER_TEST, OTHER] = ['972000001', '972000002'];
const HERE = { lat: 50.5, lon: -1.25 };
const ais = (bits, k = 0) => ({ kind: 'ais', channel: 'AB'[k % 2], ...armour(bits), repaired: false });
const active = (id) => ais(encodePositionReport(id, { navStatus: 14, position: HERE }));
const relay = (from, casualty, to = OWN) =>
  encodeDsc({ call: 'distress-relay', addressing: 'individual', to, from, casualty, nature: 110 });

/** A station with one radio that hears every channel, and says so each second unless it is `down`. */
class Lab extends Bridge {
  radio = { state: 'listening', lostSamples: 0, coverage: 1 };

  wait(seconds) {
    for (let left = seconds; left > 0; left--) super.wait(1).report();
    return this;
  }

  report() {
    const { state, lostSamples, coverage } = this.radio;
    const channels = ['70', 'A', 'B'].map((channel) => ({ channel, coverage, noiseFloorDbfs: -80 }));
    const facts = { id: 'radio', label: 'Radio', kind: 'radio', watchInput: true, problem: null, warnings: [] };
    this.station.reportSource({ ...facts, state, channels, radio: { lostSamples } });
    return this;
  }

  start(procedure, fields = {}) {
    const setup = benchSetupSchema.parse({ procedure, destination: OWN, position: HERE });
    this.report().station.bench.execute({
      type: 'start-bench-run',
      beacon: UNDER_TEST,
      setup,
      warningsAccepted: true,
      ...fields,
    });
    return this.wait(1);
  }

  answer(step, reply = true) {
    this.station.bench.execute({ type: 'answer-bench-step', step, reply });
    return this;
  }

  /** `each` is called before each message, and returns false to lose it. */
  testBurst(each = () => true) {
    const report = encodePositionReport(UNDER_TEST, { navStatus: 15, position: HERE, timeStamp: 5 });
    for (let k = 0; k < 8; k++) {
      if (each(k) !== false) this.hear(ais(k % 7 === 0 ? encodeBroadcastText(UNDER_TEST, 'MOB TEST') : report, k));
      this.wait(2);
    }
    return this;
  }

  get run() {
    return this.station.bench.report();
  }
}

describe('muting', () => {
  test('the beacon under test is logged, shown as muted, and neither alarms nor is forwarded', () => {
    const lab = new Lab().start('closed-loop').hear(active(UNDER_TEST)).hear(relay(UNDER_TEST, UNDER_TEST));
    expect(lab.state).toMatchObject({ incidents: [], sound: null, bench: { beacon: UNDER_TEST, endsInS: 1199 } });
    expect(lab.store.entries.filter(({ role }) => role === 'bench')).toHaveLength(2);
    expect(lab.forwarded).toEqual([]);
  });

  test.each([
    ['another beacon', active(OTHER)],
    ["another ship's relay of the beacon under test", relay('235000099', UNDER_TEST)],
    ['a call from the beacon under test that names another casualty', relay(UNDER_TEST, OTHER)],
  ])('%s alarms', (_, frame) => {
    expect(new Lab().start('closed-loop').hear(frame).sound).toBe('distress');
  });

  test('it ends when the beacon becomes a casualty, so that the incident gets its positions', () => {
    const lab = new Lab().start('closed-loop').hear(relay('235000099', UNDER_TEST)).hear(active(UNDER_TEST));
    expect(lab.state).toMatchObject({ bench: null, incidents: [{ casualty: UNDER_TEST, ...HERE }] });
    expect(lab.run.status).toBe('interrupted');
  });

  test('a drill with the same id is not taken for the beacon', () => {
    const lab = new Lab().start('closed-loop').hear(active(UNDER_TEST), { drill: true });
    expect(lab.incident).toMatchObject({ drill: true });
    expect(checkOf(lab.run, 'self-id').verdict).toBe('not-tested');
  });

  test('it ends on time with nobody there, and even if the ticks have stopped', () => {
    const lab = new Lab().start('closed-loop');
    lab.nowMs += 20 * 60_000;
    expect(lab.hear(active(UNDER_TEST)).state).toMatchObject({ bench: null, incidents: [{ casualty: UNDER_TEST }] });
    expect(lab.run.status).toBe('timed-out');
  });

  test('it ends when the run is stopped', () => {
    const lab = new Lab().start('closed-loop').hear(active(UNDER_TEST));
    lab.station.bench.execute({ type: 'stop-bench-run' });
    expect(lab.hear(active(UNDER_TEST)).sound).toBe('distress');
    expect(lab.run).toMatchObject({ status: 'stopped', verdict: expect.not.stringMatching('pass') });
  });

  test('a fault in the bench itself ends it, and the message alarms', () => {
    const lab = new Lab().start('closed-loop');
    vi.spyOn(Checklist.prototype, 'advance').mockImplementationOnce(() => {
      throw new Error('broken');
    });
    expect(lab.hear(active(UNDER_TEST)).state).toMatchObject({
      bench: null,
      sound: { name: 'distress' },
      alerts: [{ title: 'Bench run failed' }],
    });
  });

  test('it does not survive a restart', () => {
    const lab = new Lab().start('closed-loop').hear(active(UNDER_TEST));
    lab.restart();
    expect(lab.state).toMatchObject({ bench: null, incidents: [] });
    expect(lab.hear(active(UNDER_TEST)).sound).toBe('distress');
    expect([...lab.benchRuns.values()]).toMatchObject([{ status: 'interrupted' }]);
  });

  test('a run is refused for a casualty, for a ship, beside another run, and until its warnings are accepted', () => {
    expect(() => new Lab().hear(active(UNDER_TEST)).start('test')).toThrow(/open incident/);
    expect(() => new Lab().start('test', { beacon: '235000099' })).toThrow(/not the identity of a beacon/);
    expect(() => new Lab().start('test').start('test')).toThrow(/in progress/);
    expect(() => new Lab().start('open-loop', { warningsAccepted: false })).toThrow(/real distress alerts/);
    expect(() => new Lab().start('test', { warningsAccepted: false, beacon: '972121234' })).toThrow(/97200yyyy/);
    expect(new Lab().start('test', { warningsAccepted: false }).state.bench).not.toBeNull();
  });
});

describe('a live self-test', () => {
  const crew = () => [crewMemberSchema.parse({ beacon: UNDER_TEST, name: 'Ana' })];
  const call = encodeDsc({ call: 'test', from: UNDER_TEST, to: OWN });

  test('is answered once the transmitter is armed, ends by itself, and goes to the crew list', async () => {
    const lab = new Lab({ transmit: true }, { crew: crew() }).attachTransmitter().start('test').answer('activate');
    await lab.wait(20).testBurst().hear(call).wait(5).listen(1000);
    expect(lab.sent).toEqual([]);
    await lab.do('arm-transmitter').wait(1).listen(1000);
    expect(lab.sent.map(({ frame }) => decodeDsc(frame))).toMatchObject([{ call: 'test-ack', to: UNDER_TEST }]);
    lab.answer('shows-test-ack').wait(60);
    expect(lab.state).toMatchObject({ bench: null, crew: [{ lastTest: '2026-06-01', benchVerdict: 'pass' }] });
    expect([...lab.benchRuns.values()]).toMatchObject([{ status: 'finished', verdict: 'pass' }]);
    expect(lab.run.timeline.filter(({ kind }) => kind === 'deaf')).toHaveLength(3);
  });

  test('fails a beacon that stays silent, and flags it on the crew list', () => {
    const lab = new Lab({}, { crew: crew() }).start('test').answer('activate').wait(310);
    expect(checkOf(lab.run, 'test-start').verdict).toBe('fail');
    expect(crewWarnings(lab.state.crew[0])).toContain('Failed on the bench');
  });

  test.each([
    ['fail', 'nothing else is wrong', {}],
    ['inconclusive', 'the radio was down', { state: 'down' }],
    ['inconclusive', 'samples were lost', { lostSamples: 5000 }],
    ['inconclusive', 'the radio was taking turns on two bands', { coverage: 0.5 }],
  ])('a missing message is %s where %s', (verdict, _, trouble) => {
    const lab = new Lab().start('test').answer('activate').wait(20);
    lab.testBurst((k) => {
      if (k === 3 || k === 4) Object.assign(lab.radio, k === 3 ? trouble : { state: 'listening', coverage: 1 });
      return k !== 3;
    });
    expect(checkOf(lab.wait(5).run, 'test-burst').verdict).toBe(verdict);
  });

  test('a silence while the radio is down is not held against the beacon', () => {
    const lab = new Lab({}, { crew: crew() }).start('test').answer('activate').wait(30);
    lab.radio.state = 'down';
    expect(checkOf(lab.wait(280).run, 'test-start').verdict).toBe('inconclusive');
    expect(lab.state.crew[0]).toMatchObject({ lastTest: null, benchVerdict: null });
  });
});

describe('transmitting', () => {
  const calling = (to) => {
    const lab = new Lab({ transmit: true })
      .attachTransmitter()
      .start('closed-loop')
      .answer('activate')
      .answer('shows-active');
    return lab
      .wait(20)
      .hear(relay(UNDER_TEST, UNDER_TEST, to))
      .answer('fix-call', null)
      .answer('shows-fix');
  };

  test('a distress acknowledgement needs both arming and an order', async () => {
    const lab = calling(OWN);
    expect(() => lab.answer('acknowledge')).toThrow(/not armed/);
    await lab.do('arm-transmitter').wait(3).listen(500);
    expect(lab.sent).toEqual([]);
    await lab.answer('acknowledge').listen(500);
    await lab.wait(5).listen(500);
    expect(lab.sent.map(({ frame }) => decodeDsc(frame).call)).toEqual(['distress-relay-ack']);
  });

  test('a beacon that called another ship is not answered', () => {
    expect(() => calling('235000099').do('arm-transmitter').answer('acknowledge')).toThrow(/another ship/);
  });

  test('an answer that is waiting goes no further once the run is stopped', async () => {
    const lab = calling(OWN).do('arm-transmitter').answer('acknowledge');
    lab.station.bench.execute({ type: 'stop-bench-run' });
    await lab.listen(500);
    expect(lab.sent).toEqual([]);
  });

  test('one order sends ten test acknowledgements, and no more', async () => {
    const lab = new Lab({ transmit: true }).attachTransmitter().start('receiver').answer('prepare');
    lab.do('arm-transmitter').answer('send-acks');
    for (let i = 0; i < 14; i++) await lab.wait(2).listen(600);
    expect(lab.sent).toHaveLength(10);
    expect(lab.answer('count-acks', 7).run.verdict).toBe('fail');
  });
});

test('first fixes are scored over runs, with a verdict only once the rest cannot change it', () => {
  const lab = new Lab();
  const verdicts = Array.from({ length: 19 }, () => {
    lab.start('first-fix').answer('activate').wait(3).hear(active(UNDER_TEST)).answer('switch-off').wait(11);
    return checkOf(lab.run, 'first-fix-time').verdict;
  });
  expect(verdicts).toEqual([...Array(18).fill('inconclusive'), 'pass']);
});
