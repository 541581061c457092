import { describe, expect, it } from 'vitest';
import { moved } from '../../protocol/geodesy.ts';
import { BEACON, HERE, repaired, report } from '../../protocol/messages.fixture.ts';
import { AlertReporter } from '../bridge/alert-reporter.ts';
import { PositionReporter } from '../bridge/position-reporter.ts';
import { DIVER, tagFrame } from '../devices.fixture.ts';
import { Bridge } from '../station.fixture.ts';

const TENDER = '982350001';
const tender = (metres) => report(TENDER, { navStatus: 0, position: moved(HERE, 90, metres) });

/** A ship at rest, whose radio reports every second. */
class Boat extends Bridge {
  source = {};
  constructor() {
    super();
    this.wait(1);
  }
  wait(seconds) {
    for (let i = 0; i < seconds; i++) {
      const channels = ['A', 'B', '2006'].map((channel) => ({ channel, coverage: this.coverage ?? 1 }));
      const status = { id: 'radio', label: 'Radio', kind: 'radio', watchInput: true, state: 'listening', channels };
      this.station.reportSource({ ...status, ...this.source });
      if (!this.adrift) this.shipAt(HERE);
      super.wait(1);
    }
    return this;
  }
  watch(id, fields = {}) {
    return this.do('watch-transmitter', { id, name: null, limitS: 60, rangeM: null, ...fields });
  }
}
const withDiver = () => new Boat().hear(tagFrame(DIVER)).watch(DIVER, { name: 'Ann' });

describe('silence', () => {
  it('alarms only beyond the limit, with the name and the last position', () => {
    const boat = withDiver()
      .wait(50)
      .hear(tagFrame(DIVER, { position: null }))
      .wait(60);
    expect(boat.state).toMatchObject({ incidents: [], alerts: [], watched: [{ presence: 'heard', lastHeardS: 60 }] });
    expect(boat.wait(1).state.incidents).toMatchObject([
      { kind: 'absence', casualty: DIVER, name: 'Ann', ...HERE, fix: { ageS: 111 }, absence: { presence: 'silent' } },
    ]);
    expect(boat.sound).toBe('distress');
  });

  it('takes several at once, and names each', () => {
    const boat = new Boat();
    const ids = [1, 2, 3, 4, 5].map((n) => `97900000${n}`);
    for (const id of ids) boat.hear(tagFrame(id)).watch(id);
    boat.wait(40).hear(tagFrame(ids[2])).wait(40);
    expect(boat.state.incidents.map(({ casualty }) => casualty)).toEqual(ids.toSpliced(2, 1));
  });

  it('leaves the incident open when it is heard again, and sounds again when it is lost again', () => {
    const there = { lat: 50.51, lon: -1.26 };
    const boat = withDiver()
      .wait(61)
      .do('acknowledge-alarm')
      .hear(tagFrame(DIVER, { position: there }));
    expect(boat.incident).toMatchObject({ alarm: 'acknowledged', absence: { presence: 'heard' }, ...there });
    expect(boat.wait(61).state.incidents).toMatchObject([{ alarm: 'unacknowledged' }]);
  });

  it('stays quiet after the incident is closed, until it has been heard and lost again', () => {
    const boat = withDiver().wait(61).do('close-incident', { outcome: 'recovered' }).wait(100);
    boat.restart();
    expect(boat.wait(100).state.incidents).toEqual([]);
    expect(boat.hear(tagFrame(DIVER)).wait(61).state.incidents).toHaveLength(1);
  });

  it('keeps the watch, the last position and the incident through restarts', () => {
    const boat = withDiver().wait(10).hear(tagFrame(DIVER)).wait(40);
    boat.restart();
    expect(boat.wait(50).state.incidents).toEqual([]);
    const { id } = boat.wait(12).incident;
    boat.restart();
    expect(boat.wait(100).state.incidents).toMatchObject([{ id, name: 'Ann', ...HERE, alarm: 'unacknowledged' }]);
  });

  it('ends when it is taken off watch', () => {
    expect(withDiver().do('unwatch-transmitter', { id: DIVER }).wait(100).state).toMatchObject({
      incidents: [],
      watched: [],
    });
  });

  it("is not broken by a drill's message, and a drill's watch ends with the drill", () => {
    const boat = withDiver().watch(TENDER, { drill: true }).wait(50).hear(tagFrame(DIVER), { drill: true }).wait(11);
    expect(boat.state.incidents).toMatchObject([{ casualty: DIVER, drill: false }]);
    boat.station.endDrill();
    expect([boat.state.watched.length, boat.store.settings.watched.length]).toEqual([1, 1]);
  });

  it("tells the alert panel, but gives the plotters no tag's position", () => {
    const { state } = withDiver().hear(tender(50)).watch(TENDER).wait(61);
    expect(new PositionReporter().update(state, 0)).toEqual([expect.stringMatching(/WPL,5030\.0\d+,N,00114\.9/)]);
    expect(new AlertReporter().update(state, 0).join()).toContain('ANN');
  });
});

describe('range', () => {
  const withTender = () => new Boat().hear(tender(100)).watch(TENDER, { rangeM: 500 });

  it('alarms on the first report from beyond it, and not again while it hovers there', () => {
    const boat = withTender()
      .hear(tender(490))
      .hear(repaired(tender(9000)));
    expect(boat.state.incidents).toEqual([]);
    expect(boat.wait(1).hear(tender(510)).incident).toMatchObject({
      casualty: TENDER,
      absence: { presence: 'out-of-range' },
    });
    expect(boat.do('acknowledge-alarm').hear(tender(490)).hear(tender(510)).incident.alarm).toBe('acknowledged');
    expect(boat.hear(tender(300)).hear(tender(510)).incident.alarm).toBe('unacknowledged');
  });

  it('says that it is not watched while own position is unknown', () => {
    const boat = Object.assign(withTender(), { adrift: true }).wait(20).hear(tender(900));
    expect(boat.state).toMatchObject({ incidents: [], alerts: [{ title: 'Range not watched' }] });
  });
});

describe('our own deafness', () => {
  it.each([
    ['a radio that is down', { source: { state: 'down' } }],
    ['a radio that has left the channel', { source: { channels: [{ channel: '70', coverage: 1 }] } }],
    ['a radio that takes turns', { coverage: 0.15 }],
  ])('raises "not listening" for %s, and the limit then starts afresh', (_, fault) => {
    const boat = Object.assign(withDiver().wait(50), fault).wait(300);
    expect(boat.state).toMatchObject({
      incidents: [],
      watched: [{ listening: false }],
      sound: { name: 'not-listening' },
    });
    expect(boat.state.alerts).toContainEqual(
      expect.objectContaining({ kind: 'not-listening', text: expect.stringContaining('Ann') }),
    );
    Object.assign(boat, { source: {}, coverage: 1 });
    expect(boat.wait(59).state.incidents).toEqual([]);
    expect(boat.wait(3).state.incidents).toHaveLength(1);
  });

  it('counts no silence from after the last sentence on a watch input', () => {
    const boat = Object.assign(new Boat(), { source: { kind: 'nmea', channels: [] } }).wait(1);
    boat.hear(tender(10), { sentences: [] }).watch(TENDER, { limitS: 5 });
    for (let quietMs = 1000; quietMs < 10_000; quietMs += 1000) {
      boat.source.quietMs = quietMs;
      boat.wait(1);
    }
    expect(boat.state.incidents).toEqual([]);
    boat.source.quietMs = 0;
    expect(boat.wait(1).state.incidents).toHaveLength(1);
  });

  it('counts no silence while the computer slept', () => {
    const boat = withDiver();
    boat.nowMs += 600_000;
    expect(boat.wait(30).state.incidents).toEqual([]);
  });

  it('refuses what has not been heard, cannot be heard throughout, or is a beacon', () => {
    expect(() => new Boat().watch(DIVER)).toThrow(/not been heard/);
    expect(() => Object.assign(new Boat(), { coverage: 0.15 }).wait(1).hear(tender(5)).watch(TENDER)).toThrow(
      /all of the time/,
    );
    expect(() => new Boat().watch(BEACON)).toThrow(/alarms by itself/);
  });
});

describe('the self-test', () => {
  const testing = () => withDiver().do('start-silence-test', { id: DIVER, minutes: 2 });

  it('shows the silence as a test, and tells nothing else on the ship', () => {
    const { state } = testing().wait(61);
    expect(state).toMatchObject({
      incidents: [],
      sound: { name: 'test' },
      watched: [{ presence: 'silent', testEndsInS: 59 }],
    });
    expect(state.alerts.map(({ title }) => title)).toEqual(['Self-test passed', 'Self-test']);
    expect(new AlertReporter().update(state, 0).join()).not.toContain('ALF');
  });

  it('leaves the others on watch', () => {
    expect(testing().hear(tender(5)).watch(TENDER).wait(61).state.incidents).toMatchObject([{ casualty: TENDER }]);
  });

  it('ends by itself, after which silence is real', () => {
    const boat = testing().wait(120);
    expect(boat.state).toMatchObject({ incidents: [], watched: [{ testEndsInS: null }] });
    expect(boat.wait(61).state.incidents).toMatchObject([{ casualty: DIVER }]);
  });

  it('cannot hide one that is missing', () => {
    expect(() => withDiver().wait(61).do('start-silence-test', { id: DIVER, minutes: 2 })).toThrow(/missing/);
  });
});
