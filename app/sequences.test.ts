/** Sequences in which an alarm could be missed, invented or sounded twice. */
import { describe, expect, it } from 'vitest';
import { encodeDsc } from '../protocol/dsc/encode.ts';
import {
  ack,
  alert,
  BEACON,
  cancel,
  damaged,
  HERE,
  OWN,
  relay,
  repaired,
  report,
  testCall,
} from '../protocol/messages.fixture.ts';
import { NmeaReader } from '../protocol/nmea/reader.ts';
import { parseSentences } from '../protocol/nmea/sentence.ts';
import { toSentences } from '../protocol/nmea/writer.ts';
import { Echoes } from './bridge/echoes.ts';
import { Bridge } from './station.fixture.ts';

const [SHIP, COAST] = ['244000002', '002320001'];
const FAR = { lat: 52, lon: 2 };
const overNmea = (frame) => new NmeaReader().push(toSentences(frame)[0])[0].frame;
const broadcast = (from, fields) => relay(from, { addressing: 'all-ships', fixTime: '1200', ...fields });
const closed = (first) => new Bridge().hear(first).do('close-incident', { outcome: 'other' });

describe('an NMEA copy of a call', () => {
  it('does not hide whom the radio heard it was for', () => {
    const crew = [{ beacon: BEACON, name: 'Cook' }];
    const twice = (bridge, frame) => bridge.hear(frame).hear(overNmea(frame));
    expect(twice(new Bridge({}, { crew }), relay(BEACON, { to: SHIP })).incident.answer.refusal).toMatch(
      /another ship/,
    );
    expect(twice(new Bridge({}, { crew }), testCall(BEACON, SHIP)).state.tests[0].answer.refusal).toMatch(
      /not for this ship/,
    );
    expect(twice(new Bridge(), relay(BEACON)).incident.answer.call).toBe('distress-relay-ack');
  });
});

describe('an alarm is not missed for', () => {
  it.each([
    ["a ship's new trouble after closing", () => closed(alert(SHIP, { nature: 106 })).hear(alert(SHIP))],
    [
      'another unknown person far away',
      () =>
        closed(broadcast(COAST, { casualty: null, position: HERE })).hear(
          broadcast(COAST, { casualty: null, position: FAR }),
        ),
    ],
    [
      'a later relay to us',
      () =>
        closed(broadcast(COAST, { casualty: null }))
          .wait(3000)
          .hear(relay(COAST, { casualty: null })),
    ],
    [
      'a relay of new trouble after a cancel',
      () =>
        new Bridge()
          .hear(alert(SHIP, { nature: 100 }))
          .hear(cancel(SHIP))
          .hear(relay(COAST, { casualty: SHIP, nature: 105 })),
    ],
    [
      'a relay long after a cancel',
      () =>
        new Bridge()
          .hear(alert(BEACON))
          .hear(cancel(BEACON))
          .wait(900)
          .hear(relay(COAST, { casualty: BEACON })),
    ],
    [
      "a neighbour's damaged call",
      () =>
        new Bridge()
          .hear(alert('972000001'))
          .do('acknowledge-alarm')
          .hear(damaged(alert('972000002'), 17)),
    ],
  ])('%s', (_, happen) => {
    expect(happen().sound).toBe('distress');
  });

  it('a second damaged call, or a repeated urgency call', () => {
    expect(
      new Bridge()
        .hear(damaged(alert(SHIP), 3))
        .wait(3600)
        .hear(damaged(alert(COAST), 3)).sound,
    ).toBe('damaged-distress');
    const urgency = encodeDsc({ call: 'individual', from: COAST, to: OWN, category: 'urgency' });
    const bridge = new Bridge().hear(urgency);
    expect(bridge.do('acknowledge-alert', { alert: bridge.state.alerts[0].id }).wait(600).hear(urgency).sound).toBe(
      'urgency',
    );
  });

  it('a real warning under a drill', () => {
    expect(new Bridge().hear(alert(BEACON), { drill: true }).hear(repaired(report(BEACON))).sound).toBe('warning');
  });

  it('a beacon that sends the same again, unless the wiring is known to echo', () => {
    const [call, list] = [toSentences(alert(BEACON))[0], '$INALC,01,01,00,0*79'];
    const echoes = new Echoes();
    echoes.noteSent([call], true, 0);
    echoes.noteSent([list], false, 0);
    const isEcho = ([line, atMs]) => echoes.isEcho(parseSentences(line)[0], atMs);
    expect(
      [
        [call, 2000],
        [call, 12_000],
        [list, 12_000],
        [call, 12_000],
        [call, 31_000],
      ].map(isEcho),
    ).toEqual([true, false, true, true, false]);
  });
});

describe('no alarm is invented by', () => {
  const miscopied = (frame) => ({ ...frame, eccOk: false, symbols: frame.symbols.with(5, 20) });
  const acknowledged = (first) => new Bridge().hear(first).do('acknowledge-alarm');

  it.each([
    ['a damaged copy with a wrong id', () => acknowledged(alert(BEACON)).hear(miscopied(alert(BEACON)))],
    [
      'a damaged copy of a self-cancel',
      () =>
        acknowledged(alert(BEACON))
          .hear(cancel(BEACON))
          .wait(9)
          .hear(damaged(cancel(BEACON), 8)),
    ],
    [
      'acknowledgements for an unknown casualty',
      () => acknowledged(broadcast(COAST, { casualty: null })).hear(ack(SHIP, null)),
    ],
    [
      "our own ship's relay after a cancel",
      () =>
        acknowledged(alert(BEACON))
          .hear(cancel(BEACON))
          .hear(broadcast(OWN, { casualty: BEACON })),
    ],
    [
      'a stowed beacon that turns to open loop',
      () => closed(relay(BEACON)).wait(300).hear(relay(BEACON)).wait(420).hear(alert(BEACON)),
    ],
    [
      "a ship's repeat after closing",
      () =>
        closed(alert(SHIP, { nature: 105 }))
          .wait(240)
          .hear(alert(SHIP, { nature: 105 })),
    ],
    ["a tag's alert", () => new Bridge().hear(alert('979000001'))],
  ])('%s', (_, happen) => {
    expect(happen().state.incidents.filter(({ alarm }) => alarm !== 'acknowledged')).toEqual([]);
  });
});

describe('a position', () => {
  it('that is repaired and wrong gives way to two that agree', () => {
    const weak = (position) => repaired(report(BEACON, { position }));
    const bridge = new Bridge().hear(weak(HERE)).wait(2).hear(weak(FAR));
    expect(bridge.incident.fix.doubtful).toBe(true);
    expect(bridge.wait(2).hear(weak(HERE)).wait(2).hear(weak(HERE)).incident).toMatchObject({
      ...HERE,
      fix: { doubtful: false },
    });
  });

  it('is not replaced by an older or an undated one', () => {
    const bridge = new Bridge()
      .wait(5)
      .hear(report(BEACON))
      .hear(alert(BEACON, { position: FAR, fixTime: '1159' }));
    expect(
      bridge.wait(700).hear(broadcast(COAST, { casualty: BEACON, position: FAR, fixTime: null })).incident,
    ).toMatchObject(HERE);
  });
});

describe('after a restart', () => {
  it('an unconfirmed MOB stands, and can still be confirmed', () => {
    const bridge = new Bridge().hear(repaired(report(BEACON))).wait(2);
    bridge.restart();
    expect([bridge.alerts, bridge.sound]).toEqual([['unconfirmed-mob warning unacknowledged'], 'warning']);
    bridge.hear(repaired(report(BEACON))).restart();
    expect([bridge.alerts, bridge.incident.casualty]).toEqual([[], BEACON]);
  });

  it('a lost beacon that was acknowledged stays quiet', () => {
    const bridge = new Bridge().hear(report(BEACON)).do('acknowledge-alarm').wait(200);
    bridge.do('acknowledge-alert', { alert: bridge.state.alerts[0].id }).restart();
    expect([bridge.wait(5).alerts, bridge.sound]).toEqual([['beacon-lost warning acknowledged'], null]);
  });

  it('a drill that was left on ends by itself', () => {
    const bridge = new Bridge().hear(alert(BEACON), { drill: true });
    bridge.restart();
    expect([bridge.state.incidents.length, bridge.wait(1800).state.incidents]).toEqual([1, []]);
  });
});
