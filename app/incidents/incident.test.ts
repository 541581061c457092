import { describe, expect, it } from 'vitest';
import { moved } from '../../protocol/geodesy.ts';
import { alert, BEACON, cancel, HERE, OWN, relay, report } from '../../protocol/messages.fixture.ts';
import { Bridge } from '../station.fixture.ts';

const FINE = { lat: 50.51, lon: -1.26 };
const coarse = (position, fixTime = '1200') => alert(BEACON, { position, fixTime, refined: false });
const north = (metres) => report(BEACON, { position: moved(HERE, 0, metres) });

describe('the position shown', () => {
  const withFine = () => new Bridge().hear(report(BEACON, { position: FINE }));

  it('stays fine against a whole-minute one, until it is old and elsewhere', () => {
    expect(withFine().hear(coarse({ lat: 50.6, lon: -1.3 })).incident).toMatchObject(FINE);
    expect(withFine().wait(900).hear(coarse(FINE, '1215')).incident).toMatchObject(FINE);
    expect(
      withFine()
        .wait(900)
        .hear(coarse({ lat: 50.6, lon: -1.3 }, '1215')).incident,
    ).toMatchObject({ lat: 50.6, fix: { precision: 'minute', source: 'dsc' } });
  });

  it('is not erased by a report without a fix, and ages', () => {
    expect(
      withFine()
        .wait(60)
        .hear(report(BEACON, { position: null })).incident,
    ).toMatchObject({ ...FINE, fix: { ageS: 60, stale: false } });
  });

  it('is stale after time stamp 63, and keeps its true age', () => {
    const bridge = withFine()
      .wait(60)
      .hear(report(BEACON, { position: FINE, timeStamp: 63 }));
    expect(bridge.incident.fix).toMatchObject({ stale: true, ageS: 60 });
    expect(bridge.hear(report(BEACON)).incident.fix).toMatchObject({ stale: false, ageS: 0 });
  });

  it("is the beacon's own before a relayed one, whose age is that of its fix", () => {
    const relayed = relay('002320001', { addressing: 'all-ships', casualty: BEACON, position: HERE, fixTime: '1130' });
    expect(withFine().hear(relayed).incident).toMatchObject(FINE);
    expect(new Bridge().hear(relayed).incident.fix).toMatchObject({ source: 'relayed', ageS: 1740 });
  });

  it('leaves a track', () => {
    const bridge = new Bridge();
    for (let minute = 0; minute < 5; minute++) bridge.hear(north(30 * minute)).wait(60);
    expect(bridge.incident.track.map(([lat]) => Math.round((lat - HERE.lat) * 111_240))).toEqual([0, 30, 60, 90, 120]);
  });
});

describe('a beacon that falls silent', () => {
  it('is lost after three minutes, and keeps its position', () => {
    const bridge = new Bridge().hear(report(BEACON)).do('acknowledge-alarm');
    expect(bridge.wait(179).alerts).toEqual([]);
    expect([bridge.wait(1).alerts, bridge.sound]).toEqual([['beacon-lost warning unacknowledged'], 'warning']);
    expect(bridge.wait(7200).incident).toMatchObject({ status: 'active', lost: true, ...HERE });
    expect([bridge.hear(report(BEACON)).alerts, bridge.sound]).toEqual([['beacon-lost warning rectified'], null]);
  });

  it('is not lost if it never sent AIS, or said that it was off', () => {
    expect(new Bridge().hear(alert(BEACON)).wait(400).alerts).toEqual([]);
    expect(new Bridge().hear(report(BEACON)).hear(cancel(BEACON)).wait(400).alerts).toEqual([]);
  });
});

describe('after closing', () => {
  const closed = (bridge = new Bridge(), first = report(BEACON), outcome = 'recovered') =>
    bridge.hear(first).do('close-incident', { outcome });

  it('a beacon that keeps sending beside the ship is a silent caution', () => {
    const bridge = closed(new Bridge().shipAt(HERE));
    for (let minute = 0; minute < 40; minute++) bridge.wait(60).shipAt(HERE).hear(north(20));
    expect([bridge.state.incidents, bridge.alerts, bridge.sound]).toEqual([
      [],
      ['beacon-still-sending caution acknowledged'],
      null,
    ]);
    expect(bridge.wait(180).alerts).toEqual([]);
  });

  it('the caution becomes a warning every 15 minutes where the range is unknown', () => {
    const bridge = closed();
    const warnedAt = [];
    for (let minute = 1; minute <= 40; minute++) {
      if (bridge.wait(60).hear(report(BEACON)).sound !== 'warning') continue;
      warnedAt.push(minute);
      bridge.do('acknowledge-alert', { alert: bridge.state.alerts[0].id });
    }
    expect(warnedAt).toEqual([15, 30]);
  });

  it.each([
    ['it was silent for 15 minutes', (bridge) => bridge.wait(900).hear(report(BEACON))],
    ['it starts over with a first call', (bridge) => bridge.wait(30).hear(relay(BEACON))],
    ['it moves 200 m from the ship', (bridge) => bridge.shipAt(HERE).hear(north(210))],
    ['it was switched off and on', (bridge) => bridge.hear(cancel(BEACON)).wait(30).hear(report(BEACON))],
  ])('it alarms anew if %s, also across a restart', (_, happen) => {
    const bridge = closed(new Bridge().shipAt(HERE));
    bridge.restart();
    expect(bridge.shipAt(HERE).hear(north(190)).state.incidents).toEqual([]);
    expect(happen(bridge).state.incidents).toMatchObject([{ alarm: 'unacknowledged', openForS: 0 }]);
  });

  it('it does not alarm for a stale fix left astern, a timely repeat without a fix, or a casualty handed over', () => {
    const astern = report(BEACON, { timeStamp: 63 });
    expect(
      closed(new Bridge().shipAt(HERE))
        .shipAt(moved(HERE, 0, 900))
        .hear(astern).state.incidents,
    ).toEqual([]);
    expect(closed(new Bridge(), relay(BEACON)).wait(303).hear(relay(BEACON)).state.incidents).toEqual([]);
    expect(closed(new Bridge().shipAt(HERE), north(3000), 'handed-over').hear(north(5000)).state.incidents).toEqual([]);
  });

  it('a relay that is repeated within the hour does not alarm', () => {
    const again = relay('002320001', { addressing: 'all-ships', casualty: '244000002', nature: 105 });
    const bridge = closed(new Bridge(), again, 'other');
    expect(bridge.wait(1800).hear(again).state.incidents).toEqual([]);
    expect(bridge.wait(3600).hear(again).state.incidents).toHaveLength(1);
  });
});

describe('class M timers', () => {
  const fixed = { position: HERE, fixTime: '1200' };

  it('count down to the next call and to open loop', () => {
    const bridge = new Bridge().hear(relay(BEACON)).wait(40).hear(relay(BEACON, fixed)).wait(60);
    expect(bridge.incident).toMatchObject({
      loop: 'closed',
      timers: { openLoopInS: 620, nextCallInS: 240, receiverOn: true, heardFromStart: true },
    });
    expect(bridge.wait(600).incident.timers).toMatchObject({ openLoopInS: 20, nextCallInS: 20 });
    expect(bridge.wait(20).hear(alert(BEACON, fixed)).incident).toMatchObject({
      loop: 'open',
      timers: { openLoopInS: null, nextCallInS: 300 },
    });
  });

  it('show the receiver off in the second half of a ten-minute cycle', () => {
    const bridge = new Bridge();
    for (let call = 0; call < 7; call++) bridge.hear(alert(BEACON, fixed)).wait(call < 6 ? 300 : 299);
    expect(bridge.incident.timers).toMatchObject({ receiverOn: true, nextCallInS: 301, heardFromStart: false });
    expect(bridge.wait(2).incident.timers.receiverOn).toBe(false);
  });

  it('are not shown for a beacon that keeps other times or signs otherwise', () => {
    expect(new Bridge().hear(relay(OWN, { casualty: BEACON, subsequent: 100 })).incident).toMatchObject({
      loop: 'closed',
      timers: null,
    });
    expect(new Bridge().hear(relay(BEACON, fixed)).wait(120).hear(relay(BEACON, fixed)).incident.timers).toBeNull();
    expect(new Bridge().hear(relay(BEACON, fixed)).wait(900).hear(relay(BEACON, fixed)).incident.timers).toBeNull();
  });
});
