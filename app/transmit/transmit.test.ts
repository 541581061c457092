import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeDsc } from '../../protocol/dsc/decode.ts';
import { alert, BEACON, cancel, damaged, HERE, OWN, relay, report, testCall } from '../../protocol/messages.fixture.ts';
import { NmeaReader } from '../../protocol/nmea/reader.ts';
import { toSentences } from '../../protocol/nmea/writer.ts';
import { Refusal } from '../refusal.ts';
import { Bridge } from '../station.fixture.ts';

const GROUP = '023500009';
const OTHER = '244000002';
const fix = (fixTime, lat = 50.5) => ({ position: { lat, lon: -1.25 }, fixTime });
const overNmea = (frame) => new NmeaReader().push(toSentences(frame)[0])[0].frame;
const armed = (settings = {}, options = {}) =>
  new Bridge({ transmit: true, groups: [GROUP], ...settings }, options).attachTransmitter().do('arm-transmitter');
const results = (bridge) =>
  bridge.store.entries.filter(({ type }) => type === 'transmission').map(({ result }) => result);

async function answerTo(bridge, ...frames) {
  for (const frame of frames) bridge.hear(frame);
  await bridge.do('send-acknowledgement').listen(500);
  return bridge.sent.map(({ frame }) => decodeDsc(frame));
}

describe('what is sent', () => {
  it.each([
    ['an individual relay', relay(BEACON), { call: 'distress-relay-ack', addressing: 'individual', to: BEACON }],
    [
      'a group relay',
      relay(BEACON, { addressing: 'group', to: GROUP }),
      { call: 'distress-relay-ack', addressing: 'group', to: GROUP },
    ],
    ['an open-loop alert', alert(BEACON), { call: 'distress-ack', addressing: 'all-ships' }],
    [
      'a relay signed with our own MMSI',
      relay(OWN, { casualty: BEACON, subsequent: 100 }),
      { to: BEACON, subsequent: 100 },
    ],
  ])('answers %s', async (_, frame, expected) => {
    expect(await answerTo(armed(), frame)).toMatchObject([
      { from: OWN, casualty: BEACON, nature: 110, expansion: null, ...expected },
    ]);
  });

  it('repeats the newest position, across midnight, and answers the latest kind of call', async () => {
    const calls = [
      relay(BEACON, fix('2359')),
      relay(BEACON, fix('0004', 50.6)),
      relay(BEACON, fix('2358', 50.7)),
      alert(BEACON),
    ];
    expect(await answerTo(armed(), ...calls)).toMatchObject([
      { call: 'distress-ack', fixTime: '0004', position: { lat: 50.6 }, refined: true },
    ]);
  });

  it('answers a relay that came as NMEA only for a beacon on the crew list', async () => {
    await expect(answerTo(armed(), overNmea(relay(BEACON)))).rejects.toThrow(/crew list/);
    expect(
      await answerTo(armed({}, { crew: [{ beacon: BEACON, name: 'Deck 1' }] }), overNmea(relay(BEACON))),
    ).toMatchObject([{ to: BEACON }]);
  });

  it.each([
    ["another ship's beacon", relay(BEACON, { to: OTHER }), /another ship/],
    ["another group's beacon", relay(BEACON, { addressing: 'group', to: '024400001' }), /another ship/],
    ["a coast station's relay", relay('002320001', { casualty: BEACON }), /No whole DSC call/],
    ['a ship', alert(OTHER), /Only a MOB beacon/],
    ['an EPIRB', alert('974000001'), /Only a MOB beacon/],
    ['a damaged call', damaged(alert(BEACON), 12), /No whole DSC call/],
    ['AIS alone', report(BEACON), /No whole DSC call/],
  ])('refuses %s, and logs the attempt', async (_, frame, reason) => {
    const bridge = armed();
    await expect(answerTo(bridge, frame)).rejects.toThrow(reason);
    expect(results(bridge)).toEqual(['refused']);
  });
});

describe('the interlocks', () => {
  it('need transmitting on, an own MMSI, a radio and arming, and log the refused symbols', () => {
    expect(() => new Bridge().do('arm-transmitter')).toThrow(/Transmitting is off/);
    expect(() => new Bridge({ transmit: true, mmsi: null }).do('arm-transmitter')).toThrow(/own MMSI/);
    const bridge = new Bridge({ transmit: true }).hear(alert(BEACON));
    expect(bridge.incident.answer.refusal).toMatch(/ship's VHF/);
    expect(() => bridge.attachTransmitter().do('send-acknowledgement')).toThrow(/not armed/);
    expect(bridge.store.entries.at(-1)).toMatchObject({
      result: 'refused',
      frame: { symbols: expect.arrayContaining([116, 110]) },
    });
  });

  it('let arming lapse after 15 minutes, and at a restart', () => {
    const bridge = armed();
    expect([bridge.wait(899).state.transmitter.armedForS, bridge.wait(1).state.transmitter.armedForS]).toEqual([
      1,
      null,
    ]);
    bridge.do('arm-transmitter').restart();
    expect(bridge.state.transmitter.armedForS).toBeNull();
  });

  it('keep a drill from the real transmitter', () => {
    expect(() =>
      armed().hear(alert(BEACON), { drill: true }).do('arm-transmitter', { drill: true }).do('send-acknowledgement'),
    ).toThrow(/No radio/);
  });

  it('hold through any commands and messages', async () => {
    const frames = [BEACON, '972000002'].flatMap((id) => [
      relay(id),
      relay(id, { to: OTHER }),
      alert(id),
      cancel(id),
      testCall(id),
      testCall(id, OTHER),
    ]);
    const step = fc.oneof(
      {
        weight: 3,
        arbitrary: fc.record({
          frame: fc.constantFrom(...frames, alert(OTHER)),
          drill: fc.constantFrom(false, false, true),
        }),
      },
      {
        weight: 4,
        arbitrary: fc.record({
          type: fc.constantFrom(
            'send-acknowledgement',
            'send-acknowledgement',
            'send-test-acknowledgement',
            'arm-transmitter',
            'arm-transmitter',
          ),
          pick: fc.nat(3),
          drill: fc.constantFrom(false, false, true),
        }),
      },
      fc.record({
        type: fc.constantFrom('disarm-transmitter', 'close-incident', 'restart'),
        pick: fc.nat(3),
        drill: fc.constant(false),
      }),
      fc.record({
        type: fc.constant('change-settings'),
        settings: fc.constantFrom({ transmit: false }, { transmit: true }, { mmsi: null }, { mmsi: OWN }),
      }),
      {
        weight: 3,
        arbitrary: fc.record({ listenMs: fc.constantFrom(30, 400), busy: fc.constantFrom(false, false, true) }),
      },
      fc.record({ waitS: fc.constantFrom(31, 901) }),
    );
    let transmissions = 0;
    const property = fc.asyncProperty(fc.array(step, { maxLength: 60, size: 'max' }), async (steps) => {
      const bridge = new Bridge({ transmit: true }).attachTransmitter().attachTransmitter(true);
      // What must be true for real hardware to send, kept apart from the station's own reckoning.
      const model = { transmit: true, mmsi: OWN, armedMs: null, askedMs: new Map(), lastCall: new Map() };
      for (const { frame, drill, type, pick, settings, listenMs, busy, waitS } of steps) {
        const before = bridge.sent.length;
        const startMs = bridge.nowMs;
        if (frame) {
          bridge.hear(frame, { drill });
          const call = decodeDsc(frame);
          if (!drill) model.lastCall.set(`${call.from}${call.call === 'test'}`, call);
        } else if (waitS) bridge.wait(waitS);
        else if (listenMs) await bridge.listen(listenMs, { busy });
        else if (type === 'restart') {
          bridge.restart();
          bridge.attachTransmitter().attachTransmitter(true);
          Object.assign(model, { transmit: true, mmsi: OWN, armedMs: null });
        } else {
          const incident = bridge.state.incidents.at(pick % Math.max(1, bridge.state.incidents.length));
          try {
            bridge.station.execute({
              type,
              drill,
              settings,
              beacon: BEACON,
              incident: incident?.id ?? 'none',
              outcome: 'other',
            });
            Object.assign(model, settings);
            if (type === 'arm-transmitter' && !drill) model.armedMs = bridge.nowMs;
            if (type === 'disarm-transmitter' || !model.transmit || !model.mmsi) model.armedMs = null;
            if (type === 'send-acknowledgement' && !incident.drill)
              model.askedMs.set(`${incident.casualty}false`, bridge.nowMs);
            if (type === 'send-test-acknowledgement' && !drill) model.askedMs.set(`${BEACON}true`, bridge.nowMs);
          } catch (error) {
            expect(error).toBeInstanceOf(Refusal);
          }
        }
        for (const { frame: answer, atMs } of bridge.sent.slice(before).filter((sent) => !sent.drill)) {
          const call = decodeDsc(answer);
          const key = call.call === 'test-ack' ? `${call.to}true` : `${call.casualty}false`;
          const answered = model.lastCall.get(key);
          expect([model.transmit, model.mmsi, call.from, busy, key.slice(0, 3)]).toEqual([
            true,
            OWN,
            OWN,
            false,
            '972',
          ]);
          expect([
            atMs - (model.armedMs ?? -Infinity) < 900_000,
            atMs - model.askedMs.get(key) < 30_000,
            atMs > startMs,
          ]).toEqual([true, true, true]);
          expect([call.call, answered.to ?? OWN]).toEqual([
            { test: 'test-ack', 'distress-relay': 'distress-relay-ack', 'distress-alert': 'distress-ack' }[
              answered.call
            ],
            OWN,
          ]);
          model.askedMs.delete(key);
          transmissions++;
        }
      }
    });
    await fc.assert(property, { numRuns: 1000 });
    expect(transmissions).toBeGreaterThan(30);
  });
});

describe('listening before talking', () => {
  it.each([
    ['send-acknowledgement', alert(BEACON), 50, 100],
    ['send-test-acknowledgement', testCall(BEACON), 200, 250],
  ])('%s waits for a free channel, and then its turn', async (type, frame, leastMs, mostMs) => {
    const bridge = armed().hear(frame).do(type, { beacon: BEACON });
    await bridge.listen(2000, { busy: true });
    await bridge.listen(40);
    await bridge.listen(10, { busy: true });
    const freeMs = bridge.nowMs;
    await bridge.listen(1000);
    expect(bridge.sent).toHaveLength(1);
    expect(bridge.sent[0].atMs - freeMs).toBeGreaterThanOrEqual(leastMs);
    expect(bridge.sent[0].atMs - freeMs).toBeLessThanOrEqual(mostMs);
    expect(results(bridge)).toEqual(['queued', 'keyed', 'sent']);
  });

  it('takes a channel that is not heard, or heard in scraps, as not free, and gives up after 30 s', async () => {
    const bridge = armed().hear(alert(BEACON)).do('acknowledge-alarm').do('send-acknowledgement');
    await bridge.listen(1000, { afterGap: true });
    expect(bridge.wait(28).state.transmitter.queue).toMatchObject([
      { beacon: BEACON, state: 'waiting', expiresInS: 1 },
    ]);
    await bridge.wait(1).listen(1000);
    expect([bridge.sent, results(bridge), bridge.alerts]).toEqual([
      [],
      ['queued', 'expired'],
      ['answer-failed warning unacknowledged'],
    ]);
  });

  it.each([
    ['withdrawn', (bridge) => bridge.do('withdraw-acknowledgement', { answer: bridge.state.transmitter.queue[0].id })],
    ['disarmed', (bridge) => bridge.do('disarm-transmitter').do('arm-transmitter')],
    ['cancelled', (bridge) => bridge.hear(cancel(BEACON))],
    ['closed', (bridge) => bridge.do('close-incident', { outcome: 'other' })],
  ])('sends nothing once it is %s', async (_, change) => {
    const bridge = change(armed().hear(alert(BEACON)).do('send-acknowledgement'));
    await bridge.listen(1000);
    expect([bridge.sent, bridge.state.transmitter.queue]).toEqual([[], []]);
  });
});

describe('afterwards', () => {
  it('says that the answer was not heard when the beacon calls again', async () => {
    const bridge = armed();
    await answerTo(bridge, relay(BEACON, { position: HERE }));
    expect(bridge.incident).toMatchObject({ answer: { progress: 'sent' }, timers: { nextCallInS: null } });
    bridge.wait(300).hear(relay(BEACON, { position: HERE }));
    expect([bridge.incident.answer, bridge.alerts]).toMatchObject([
      { progress: 'not-heard', refusal: null },
      ['answer-not-heard warning unacknowledged'],
    ]);
  });

  it('reports a radio that fails, and does not try again by itself', async () => {
    const bridge = Object.assign(armed(), { transmitterFails: true });
    await answerTo(bridge, alert(BEACON));
    expect([results(bridge), bridge.state.alerts[0].text]).toEqual([
      ['queued', 'keyed', 'failed'],
      expect.stringContaining('unplugged'),
    ]);
  });

  it('answers tests by itself only if asked to, only ours, and only so often', async () => {
    const [manual, automatic] = [armed(), armed({ answerTests: true })];
    const calls = [
      testCall('972000009', OTHER),
      ...[1, 1, 2, 3, 4, 5].map((n) => testCall(`97200000${n}`)),
      alert(BEACON),
    ];
    for (const frame of calls) for (const bridge of [manual, automatic]) await bridge.hear(frame).listen(1000);
    expect(manual.sent).toEqual([]);
    expect(automatic.sent.map(({ frame }) => decodeDsc(frame).to)).toEqual([
      '972000001',
      '972000002',
      '972000003',
      '972000004',
    ]);
  });
});
