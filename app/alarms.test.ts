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
  text,
} from '../protocol/messages.fixture.ts';
import { Bridge } from './station.fixture.ts';

const SHIP = '244000002';
const COAST = '002320001';
const sinking = { nature: 105, casualty: SHIP };

describe('the first message', () => {
  it.each([
    ['an alert with no position', alert(BEACON), 'mob', BEACON],
    ['a relay to another ship', relay(BEACON, { to: SHIP }), 'mob', BEACON],
    ["a ship's man overboard", alert(SHIP), 'mob', SHIP],
    ['a relay of an unknown person', relay(COAST, { addressing: 'all-ships', casualty: null }), 'mob', null],
    ['a beacon with another nature', alert('974000001', { nature: 112 }), 'epirb', '974000001'],
    ['status 14 without a fix', report(BEACON, { position: null, timeStamp: 63 }), 'mob', BEACON],
    ['a text with a suffix', text(BEACON, 'MOB ACTIVE 234'), 'mob', BEACON],
    ['a text cut short', text('970000001', 'SART ACTIV'), 'sart', '970000001'],
    ["a ship's alert", alert(SHIP, sinking), 'distress', SHIP],
    ['a relay to us', relay(COAST, sinking), 'distress', SHIP],
    ['a relay to our group', relay(COAST, { ...sinking, addressing: 'group', to: '023500009' }), 'distress', SHIP],
    ["someone else's acknowledgement of a beacon", ack(COAST, BEACON), 'mob', BEACON],
  ])('alarms for %s', (_, frame, kind, casualty) => {
    const bridge = new Bridge({ groups: ['023500009'] }).shipAt(HERE).hear(frame);
    expect(bridge.state.incidents).toMatchObject([
      { kind, casualty, alarm: 'unacknowledged', drill: false, pointOfLoss: HERE },
    ]);
    expect(bridge.sound).toBe('distress');
  });

  it.each([
    ["a ship's relay to another ship", relay(COAST, { ...sinking, to: '211000001' }), null],
    ['a group B tag', report('979000001'), null],
    ['a beacon id with an ordinary status', report(BEACON, { navStatus: 0 }), null],
    ['a cancel for nobody', cancel(BEACON), null],
    ["two other stations' test", testCall(SHIP, COAST), null],
    ['status 14 from a ship', report(SHIP), 'notice'],
    ['MAYDAY as text', text(SHIP, 'MAYDAY SINKING'), 'urgency'],
    ['a call to us', encodeDsc({ call: 'individual', from: SHIP, to: OWN, workingChannel: 6 }), 'notice'],
    ['an urgency call', encodeDsc({ call: 'all-ships', from: COAST, category: 'urgency' }), 'urgency'],
    [
      'an urgency acknowledgement',
      encodeDsc({ call: 'individual-ack', from: COAST, to: OWN, category: 'urgency' }),
      'urgency-ack',
    ],
    ['a safety call', encodeDsc({ call: 'all-ships', from: COAST }), 'notice'],
  ])('opens nothing for %s', (_, frame, sound) => {
    const bridge = new Bridge().hear(frame);
    expect([bridge.state.incidents, bridge.sound]).toEqual([[], sound]);
    expect(bridge.state.messages).toHaveLength(1);
  });
});

describe('more from the same casualty', () => {
  it('updates one incident, and does not sound again', () => {
    const bridge = new Bridge().hear(relay(BEACON)).do('acknowledge-alarm');
    bridge
      .hear(report(BEACON))
      .hear(alert(BEACON))
      .hear(relay(COAST, { addressing: 'all-ships', casualty: BEACON }))
      .hear(ack(SHIP, BEACON));
    expect(bridge.state.incidents).toMatchObject([
      { status: 'active', alarm: 'acknowledged', ...HERE, relayedBy: [COAST], acknowledgedBy: [SHIP] },
    ]);
    expect(bridge.sound).toBeNull();
  });

  it("sounds again when a ship's trouble changes", () => {
    const bridge = new Bridge().hear(alert(SHIP, { nature: 101 })).do('acknowledge-alarm');
    expect(bridge.hear(alert(SHIP, { nature: 107 })).sound).toBeNull();
    expect(bridge.hear(alert(SHIP, { nature: 108 })).incident).toMatchObject({
      alarm: 'unacknowledged',
      nature: 'abandoning ship',
    });
  });

  it('keys an unknown casualty on sender and nature', () => {
    const unknown = (from, nature) => relay(from, { addressing: 'all-ships', casualty: null, nature });
    const bridge = new Bridge()
      .hear(unknown(COAST, 110))
      .hear(unknown(COAST, 110))
      .hear(unknown(COAST, 105))
      .hear(unknown(SHIP, 110));
    expect(bridge.state.incidents).toHaveLength(3);
  });

  it.each([cancel(BEACON), text(BEACON, 'MOB OFF'), text(BEACON, 'MOB CANCEL 234')])(
    'cancels, and alarms afresh',
    (frame) => {
      const bridge = new Bridge().hear(report(BEACON)).do('acknowledge-alarm').hear(frame);
      expect(bridge.incident.status).toBe('cancelled');
      expect(bridge.hear(relay(COAST, { addressing: 'all-ships', casualty: BEACON })).incident.status).toBe(
        'cancelled',
      );
      expect(bridge.wait(20).hear(report(BEACON)).state.incidents).toMatchObject([
        { status: 'active', alarm: 'unacknowledged' },
      ]);
    },
  );
});

describe('a test', () => {
  it('chimes once, briefly, and is no incident', () => {
    const bridge = new Bridge().hear(text(BEACON, 'MOB TEST'));
    expect(bridge.sound).toBe('test');
    bridge
      .wait(4)
      .hear(report(BEACON, { navStatus: 15 }))
      .hear(testCall(BEACON));
    expect(bridge.state).toMatchObject({
      sound: null,
      incidents: [],
      tests: [{ beacon: BEACON, aisMessages: 2, dscCall: true, ...HERE }],
    });
  });

  it('gives way to an active message, and never ends an incident', () => {
    const bridge = new Bridge().hear(text(BEACON, 'MOB TEST')).hear(report(BEACON)).hear(text(BEACON, 'MOB TEST'));
    expect(bridge.state).toMatchObject({
      tests: [],
      alerts: [],
      incidents: [{ status: 'active' }],
      sound: { name: 'distress' },
    });
  });
});

describe('silence', () => {
  it('lasts 30 seconds, whatever the wall clock does', () => {
    const bridge = new Bridge().hear(alert(BEACON)).do('silence');
    bridge.wallOffsetMs += 3_600_000;
    expect([bridge.wait(29).incident.alarm, bridge.sound]).toEqual(['silenced', null]);
    expect([bridge.wait(1).incident.alarm, bridge.sound, bridge.incident.openForS]).toEqual([
      'unacknowledged',
      'distress',
      30,
    ]);
  });

  it('does not cover a new casualty', () => {
    expect(new Bridge().hear(alert(BEACON)).do('silence').hear(alert('972000002')).sound).toBe('distress');
  });
});

describe('a repaired message', () => {
  const weak = (fields) => repaired(report(BEACON, fields));

  it('warns at once, and opens an incident only with a separate transmission', () => {
    const bridge = new Bridge().hear(weak()).hear(weak(), { source: 'other radio' });
    expect([bridge.state.incidents, bridge.alerts, bridge.sound]).toEqual([
      [],
      ['unconfirmed-mob warning unacknowledged'],
      'warning',
    ]);
    bridge.wait(2).hear(weak());
    expect([bridge.incident.casualty, bridge.alerts, bridge.sound]).toEqual([BEACON, [], 'distress']);
  });

  it('is confirmed by any other message with its id, but not by a test', () => {
    expect(
      new Bridge()
        .hear(weak())
        .wait(2)
        .hear(report(BEACON, { navStatus: 0, position: null })).incident,
    ).toMatchObject(HERE);
    expect(new Bridge().hear(weak()).wait(2).hear(text(BEACON, 'MOB TEST')).state.incidents).toEqual([]);
  });

  it('moves a casualty only a plausible way, and never cancels', () => {
    const bridge = new Bridge().hear(report(BEACON)).wait(2);
    expect(bridge.hear(weak({ position: { lat: 51, lon: -1.25 } })).incident.lat).toBe(50.5);
    expect(bridge.hear(weak({ position: { lat: 50.501, lon: -1.25 } })).incident.lat).toBe(50.501);
    expect(bridge.hear(repaired(text(BEACON, 'MOB OFF'))).incident.status).toBe('active');
  });

  it('does not by itself revive a cancelled incident', () => {
    const bridge = new Bridge().hear(report(BEACON)).hear(cancel(BEACON)).wait(5).hear(weak());
    expect([bridge.incident.status, bridge.alerts]).toEqual(['cancelled', ['unconfirmed-mob warning unacknowledged']]);
    expect(bridge.wait(2).hear(weak()).incident.status).toBe('active');
  });
});

describe('a damaged distress call', () => {
  it("opens an incident where a beacon's id can be read, until a whole message mends it", () => {
    const bridge = new Bridge().hear(damaged(alert(BEACON, { position: { lat: 10, lon: 10 } }), 14));
    expect(bridge.incident).toMatchObject({
      casualty: BEACON,
      damaged: true,
      fix: { doubtful: true },
      answer: { call: null },
    });
    expect(bridge.hear(report(BEACON)).incident).toMatchObject({ damaged: false, ...HERE });
  });

  it('otherwise sounds an alarm that ends by itself', () => {
    const bridge = new Bridge().hear(damaged(alert(SHIP), 3));
    expect([bridge.state.incidents, bridge.sound]).toEqual([[], 'damaged-distress']);
    expect([bridge.wait(120).sound, bridge.alerts]).toEqual([null, ['damaged-distress alarm unacknowledged']]);
  });

  it('is not shown apart from a whole copy of itself', () => {
    expect(
      new Bridge()
        .hear(damaged(alert(SHIP), 3))
        .hear(alert(SHIP))
        .hear(damaged(alert(SHIP), 4)).alerts,
    ).toEqual([]);
  });

  it('never cancels', () => {
    expect(new Bridge().hear(alert(BEACON)).hear(damaged(cancel(BEACON), 20)).incident.status).toBe('active');
  });
});

describe('a drill', () => {
  it('shares nothing with a real incident of the same id, which comes out on top', () => {
    const bridge = new Bridge()
      .hear(report(BEACON, { position: { lat: 1, lon: 1 } }), { drill: true })
      .do('acknowledge-alarm');
    bridge.hear(report(BEACON)).hear(cancel(BEACON), { drill: true });
    expect(bridge.state.incidents).toMatchObject([
      { drill: false, status: 'active', alarm: 'unacknowledged', ...HERE },
      { drill: true, status: 'cancelled', lat: 1 },
    ]);
  });

  it('can be ended and run again, also after a restart', () => {
    const bridge = new Bridge().hear(report(BEACON), { drill: true }).hear(report('972000002'));
    bridge.station.endDrill();
    bridge.restart();
    expect(bridge.state.incidents).toMatchObject([{ drill: false }]);
    expect(bridge.hear(report(BEACON), { drill: true }).state.incidents[1]).toMatchObject({
      drill: true,
      alarm: 'unacknowledged',
    });
  });
});
