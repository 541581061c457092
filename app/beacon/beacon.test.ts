import { describe, expect, it } from 'vitest';
import { distressAcknowledgement } from '../../protocol/dsc/answer.ts';
import { legBetween } from '../../protocol/geodesy.ts';
import { decodeFrame } from '../../protocol/message.ts';
import { alert, BEACON, HERE, OWN } from '../../protocol/messages.fixture.ts';
import { seededRandom } from '../../protocol/random.ts';
import { NOON } from '../station.fixture.ts';
import { SLOT_MS } from './ais-bursts.ts';
import { Beacon } from './beacon.ts';

const at = (seconds) => NOON + seconds * 1000;
const STEP_MS = 50;

/** `during(beacon, seconds)` runs at each step, and returns true while channel 70 is busy. */
function run(seconds, changes = {}, during = () => false) {
  const plan = {
    id: BEACON,
    mode: 'closed-loop',
    destination: OWN,
    activatedMs: NOON,
    delayMs: 15_000,
    fixMs: at(40),
    start: HERE,
    drift: { setDeg: 90, rateKn: 2 },
  };
  const beacon = new Beacon({ ...plan, ...changes }, seededRandom(7));
  const sent = [];
  for (let ms = 0; ms < seconds * 1000; ms += STEP_MS) {
    for (const { frame, utcMs } of beacon.step(NOON + ms, {
      durationMs: STEP_MS,
      busy: during(beacon, ms / 1000) === true,
      afterGap: false,
    })) {
      sent.push({ ...decodeFrame(frame), channel: frame.channel, utcMs, atS: (utcMs - NOON) / 1000 });
    }
  }
  return { beacon, calls: sent.filter(({ kind }) => kind === 'dsc'), ais: sent.filter(({ kind }) => kind === 'ais') };
}

const gaps = (sent) => sent.slice(1).map(({ atS }, i) => atS - sent[i].atS);
const ackAt = (when) => (beacon, seconds) =>
  seconds === when && beacon.hear(distressAcknowledgement(OWN, { addressing: 'all-ships' }, alert(BEACON)), at(when));

describe('DSC (5.2.1)', () => {
  const { calls } = run(75 * 60);

  it('calls first with no position, and again as soon as it has one', () => {
    expect(calls[0]).toMatchObject({
      call: 'distress-relay',
      to: OWN,
      from: BEACON,
      casualty: BEACON,
      nature: 110,
      subsequent: 126,
      position: null,
      fixTime: null,
    });
    expect(calls[1]).toMatchObject({ call: 'distress-relay', refined: true, fixTime: '1200' });
    expect(calls.slice(0, 2).map(({ atS }) => Math.floor(atS))).toEqual([15, 40]);
  });

  it('turns to open loop 12 minutes after its first call', () => {
    expect(calls.slice(0, 5).map(({ call }) => call)).toEqual([...Array(4).fill('distress-relay'), 'distress-alert']);
    expect(calls[4].atS - calls[0].atS).toBeCloseTo(720, 0);
  });

  it('repeats every 4.9 to 5.1 minutes, and after 30 minutes of open loop every 9.9 to 10.1', () => {
    const minutes = [...gaps(calls.slice(1, 4)), ...gaps(calls.slice(4))].map((gap) => gap / 60);
    expect(minutes.map(Math.round)).toEqual([5, 5, 5, 5, 5, 5, 5, 5, 10, 10, 10]);
    expect(Math.max(...minutes.map((gap) => Math.abs(gap - Math.round(gap))))).toBeLessThanOrEqual(0.1);
  });

  it('waits for a busy channel, and then 50 to 100 ms', () => {
    const [first] = run(25, {}, (_, seconds) => seconds <= 20).calls;
    expect(first.atS - 20).toBeGreaterThan(0.049);
    expect(first.atS - 20).toBeLessThan(0.101);
  });

  it('cancels when switched off only after an alert that was not acknowledged, and stops AIS', () => {
    const off = { mode: 'open-loop', switchedOffMs: at(100) };
    expect(run(200, off).calls.at(-1)).toMatchObject({ call: 'distress-cancel', atS: expect.closeTo(100, 0) });
    expect(run(200, off).ais.at(-1).atS).toBeLessThan(100);
    expect(run(200, off, ackAt(60)).calls).toHaveLength(2);
    expect(run(200, { ...off, mode: 'closed-loop' }).calls).toHaveLength(2);
  });

  it('hears no acknowledgement while its receiver is off', () => {
    const acknowledged = (when) => run(when + 1, { mode: 'open-loop' }, ackAt(when)).beacon.acknowledged;
    expect([acknowledged(33 * 60), acknowledged(38 * 60)]).toEqual([true, false]);
  });
});

describe('AIS (annex A)', () => {
  const { ais } = run(11 * 60);
  const burst = (n) => ais.slice(8 * n, 8 * n + 8);
  const slotOf = ({ utcMs }) => Math.round(utcMs / SLOT_MS);
  const bursts = [0, 1, 2, 3, 4, 5, 6, 7, 8];

  it('sends eight messages 75 slots apart on alternate channels, once a minute', () => {
    for (const n of bursts) {
      expect(burst(n).map((message) => [slotOf(message) - slotOf(burst(n)[0]), message.channel])).toEqual(
        burst(n).map((_, i) => [75 * i, 'AB'[i % 2]]),
      );
    }
    expect(bursts.slice(1, 8).map((n) => slotOf(burst(n)[0]) - slotOf(burst(n - 1)[0]))).toEqual(Array(7).fill(2250));
  });

  it('sends its text as the fifth and sixth messages of every fourth burst', () => {
    expect(ais.slice(0, 72).flatMap(({ text }, i) => (text === 'MOB ACTIVE' ? [i] : []))).toEqual([
      4, 5, 36, 37, 68, 69,
    ]);
  });

  it('counts its time-out down, and announces its slots', () => {
    const states = bursts.map((n) => burst(n)[0].communication);
    const slot = slotOf(ais[0]) % 2250;
    const increment = slotOf(burst(8)[0]) - slotOf(burst(7)[0]);
    expect(states.map(({ slotTimeout }) => slotTimeout)).toEqual([7, 6, 5, 4, 3, 2, 1, 0, 7]);
    expect(states.map(({ subMessage }) => subMessage)).toEqual([
      0,
      slot,
      0,
      slot,
      0,
      slot,
      (12 << 9) | (6 << 2),
      increment,
      0,
    ]);
    expect(Math.abs(increment - 2250)).toBeLessThanOrEqual(225);
  });

  it('drifts', () => {
    const leg = legBetween(burst(0)[0].position, burst(6)[0].position);
    expect([Math.round(leg.distanceM / 37), Math.round(leg.bearingDeg / 3)]).toEqual([10, 30]);
  });

  it('goes on with its last position when the fix is lost (A.4)', () => {
    const lost = run(200, { fixLostMs: at(90) }).ais.slice(8);
    expect(lost).toMatchObject(
      lost.map(() => ({ position: lost[0].position, sogKn: 2, timeStamp: 63, communication: { syncState: 3 } })),
    );
    expect(run(80, { fixMs: Infinity }).ais[0]).toMatchObject({
      position: null,
      sogKn: null,
      cogDeg: null,
      timeStamp: 63,
    });
  });
});

describe('test mode (5.2.2)', () => {
  it('sends one burst and then a test call', () => {
    const { ais, calls } = run(400, { mode: 'test' });
    expect(ais.map(({ text, navStatus }) => text ?? navStatus)).toEqual([
      'MOB TEST',
      15,
      15,
      15,
      15,
      15,
      15,
      'MOB TEST',
    ]);
    expect(ais[1].communication).toMatchObject({ slotTimeout: 0, subMessage: 0 });
    expect(calls).toMatchObject([{ call: 'test', to: OWN, category: 'safety' }]);
    expect(calls[0].atS).toBeGreaterThan(ais[7].atS + 0.2);
  });

  it('sends nothing without a fix in five minutes', () => {
    expect(run(400, { mode: 'test', fixMs: at(301) })).toMatchObject({ ais: [], calls: [] });
  });
});
