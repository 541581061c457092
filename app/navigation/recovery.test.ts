import { describe, expect, it } from 'vitest';
import { legBetween, METRES_PER_S_PER_KN, moved } from '../../protocol/geodesy.ts';
import { alert, BEACON, HERE, OWN, report, testCall, text } from '../../protocol/messages.fixture.ts';
import { parsePosition } from '../../protocol/position.ts';
import { maydayScript } from '../schemas/mayday.ts';
import { Bridge, NOON } from '../station.fixture.ts';

const at = (position) => report(BEACON, { position });
const COOK = { beacon: BEACON, name: 'Cook', batteryExpiry: null, lastTest: null };

function drifting(minutes, bridge = new Bridge()) {
  for (let minute = 0; minute < minutes; minute++)
    bridge.wait(minute && 60).hear(at(moved(HERE, 90, 2 * METRES_PER_S_PER_KN * 60 * minute)));
  return bridge;
}

describe('range and bearing', () => {
  it.each([
    ['across 180 degrees', { lat: -44, lon: 179.995 }, { lat: -44, lon: -179.995 }, 802, 90],
    ['at 80 N', { lat: 80, lon: 10 }, { lat: 80, lon: 9.9 }, 1939, 270.05],
    ['at 0 N 0 E', { lat: 0.01, lon: 0 }, { lat: 0, lon: 0 }, 1106, 180],
  ])('are right %s', (_, ship, casualty, metres, bearingDeg) => {
    const { incident } = new Bridge().shipAt(ship).hear(at(casualty));
    expect([Math.round(incident.rangeNm * 1852), incident.bearingDeg]).toEqual([metres, expect.closeTo(bearingDeg, 1)]);
  });

  it("come with the helm's figures, allowing for the drift", () => {
    const { incident } = drifting(3).shipAt(moved(HERE, 270, 1852 - 123.5), { sogKn: 8, cogDeg: 90, headingDeg: 100 });
    expect(incident).toMatchObject({
      relativeBearingDeg: expect.closeTo(-10, 0),
      closingKn: expect.closeTo(6, 1),
      timeToReachS: expect.closeTo(600, -1),
    });
  });

  it('are withheld once own position is stale, even with a typed one', () => {
    const bridge = new Bridge({ typedPosition: moved(HERE, 180, 1852) }).hear(at(HERE));
    expect(bridge.incident.rangeNm).toBeCloseTo(1, 3);
    expect(bridge.shipAt(HERE).wait(16).state).toMatchObject({
      ownShip: { stale: true, ageS: 16 },
      incidents: [{ rangeNm: null, bearingDeg: null }],
    });
  });
});

describe('the way back to the point of loss', () => {
  const steamOn = (bridge) => bridge.shipAt(moved(HERE, 0, 926), { sogKn: 6, cogDeg: 180 }).incident;

  it('is given for one of ours, until it has a position of its own', () => {
    const bridge = new Bridge().shipAt(HERE).hear(alert(BEACON, { position: null }));
    expect(steamOn(bridge)).toMatchObject({
      rangeNm: null,
      toPointOfLoss: { rangeNm: expect.closeTo(0.5, 3), bearingDeg: expect.closeTo(180, 1), timeToReachS: 300 },
    });
    expect(bridge.hear(at(HERE)).incident.toPointOfLoss).toBeNull();
  });

  it.each([
    ["another crew's beacon", '972000002'],
    ["another ship's person overboard", '244000002'],
  ])('is not given for %s, which was never here', (_, from) => {
    const bridge = new Bridge({}, { crew: [COOK] }).shipAt(HERE).hear(alert(from, { position: null }));
    expect(steamOn(bridge)).toMatchObject({ kind: 'mob', ours: false, toPointOfLoss: null });
  });
});

describe('a quiet beacon', () => {
  it('gets a predicted position in a growing circle, apart from the reported one', () => {
    const bridge = drifting(5);
    const { lat, lon, drift, predicted } = bridge.wait(60).incident;
    expect([drift, predicted]).toEqual([{ setDeg: expect.closeTo(90, 0), rateKn: expect.closeTo(2, 1) }, null]);
    const [early, late] = [bridge.wait(60).incident, bridge.wait(480).incident];
    expect(late).toMatchObject({ lat, lon });
    expect(legBetween({ lat, lon }, late.predicted).distanceM).toBeCloseTo(617, -1);
    expect(late.predicted.radiusM).toBeGreaterThan(2 * early.predicted.radiusM);
  });
});

describe("the receiver's time", () => {
  it('is used where the clock is wrong, but not from a receiver whose week has rolled over', () => {
    const timeWith = (utcMs) => new Bridge().shipAt(HERE, { utcMs }).state.time;
    expect(
      [NOON + 3_600_000, NOON + 1000, Date.UTC(2006, 9, 16), Date.UTC(9999, 0)].map(timeWith).map(Date.parse),
    ).toEqual([NOON + 3_600_000, NOON, NOON, NOON]);
  });
});

describe('a typed position', () => {
  it.each([
    '50.5 -1.25',
    '50.5, -1.25',
    '50 30 N 1 15 W',
    "50°30.0'N, 001°15.000′W",
    '50° 30\' 00" n 1° 15\' 0" w',
    '50.5N 1.25W',
  ])('%s is read', (typed) => {
    expect(parsePosition(typed)).toEqual(HERE);
  });

  it.each(['91 0', '50 60 N 1 15 W', '50 30 1 15', ''])('%j is not', (typed) => {
    expect(parsePosition(typed)).toBeNull();
  });
});

describe('the MOB button', () => {
  it("marks the ship's position, which stays when the ship goes on", () => {
    const bridge = new Bridge()
      .shipAt(HERE)
      .do('raise-manual-mob')
      .shipAt(moved(HERE, 0, 926));
    expect([bridge.incident, bridge.sound]).toMatchObject([
      { kind: 'manual', ...HERE, rangeNm: expect.closeTo(0.5, 3), damaged: false },
      'distress',
    ]);
    expect(new Bridge().do('raise-manual-mob').incident).toMatchObject({ kind: 'manual', lat: null });
  });

  it('marks the time and the place of the first press, however long its confirming took', () => {
    const bridge = new Bridge();
    for (let second = 0; second <= 200; second++) bridge.wait(1).shipAt(moved(HERE, 0, 10 * second));
    expect(bridge.do('raise-manual-mob', { pressedAgoS: 120 }).incident).toMatchObject({
      ...moved(HERE, 0, 800),
      openForS: 120,
      alarm: 'unacknowledged',
    });
  });

  it('marks a position that came only after the first press, rather than none', () => {
    const bridge = new Bridge().wait(30).shipAt(HERE).do('raise-manual-mob', { pressedAgoS: 5 });
    expect(bridge.incident).toMatchObject({ ...HERE, openForS: 5 });
  });
});

describe('the MAYDAY script', () => {
  const script = (bridge) => maydayScript(bridge.incident, bridge.state).join('\n');

  it('is filled in', () => {
    expect(script(drifting(2, new Bridge({ shipName: 'Tern', callSign: 'mabc7' })))).toMatch(
      /^MAYDAY, MAYDAY, MAYDAY\nThis is TERN, TERN, TERN\nCall sign MABC7, MMSI 235000001\nMAYDAY TERN\nPosition 50 degrees 30.00 minutes North, 001 degrees 14.95 minutes West\nMan overboard, since 12:00 UTC\n.*972001234\nDrifting 090 degrees at 2.0 knots\n.*\nOVER$/,
    );
  });

  it('gives an old position as the last known, with its time', () => {
    expect(script(drifting(2).wait(300))).toContain(
      'Last known position, at 12:01 UTC, 50 degrees 30.00 minutes North',
    );
  });

  it('counts everyone of ours in the water, and gives each beacon', () => {
    expect(script(new Bridge().hear(at(HERE)).hear(report('972000002')))).toContain(
      'Man overboard, 2 persons, since 12:00 UTC\nWearing locating beacons, identities 972001234 and 972000002',
    );
  });

  it("takes neither the ship's own alert nor a distant beacon for another person", () => {
    const far = report('972000002', { position: moved(HERE, 0, 5000) });
    expect(script(new Bridge().hear(at(HERE)).hear(alert(OWN)).hear(far))).toContain(
      'Man overboard, since 12:00 UTC\nWearing a locating beacon, identity 972001234\n',
    );
    expect(script(new Bridge().shipAt(HERE).do('raise-manual-mob').hear(far))).not.toContain('beacon');
  });

  it('is our own for any kind of beacon on the crew list', () => {
    const crew = [{ ...COOK, beacon: '970000001' }];
    expect(script(new Bridge({}, { crew }).hear(report('970000001')))).toMatch(/^MAYDAY, .*Man overboard.*970000001/s);
  });

  it('gives where we are now, when it relays a distress that has no position', () => {
    const bridge = new Bridge().shipAt({ lat: 50, lon: -1 }).hear(alert('244000002', { position: null }));
    expect(script(bridge.shipAt(HERE))).toContain('Position unknown. Our position 50 degrees 30.00');
  });

  it("is a relay for another ship's distress", () => {
    expect(script(new Bridge().hear(alert('244000002', { nature: 105 })))).toMatch(
      /^MAYDAY RELAY.*MAYDAY MMSI 244000002.*sinking/s,
    );
  });
});

describe('the crew list', () => {
  it('names our own, and marks strangers', () => {
    const bridge = new Bridge({}, { crew: [COOK] }).hear(at(HERE)).hear(report('972000002'));
    expect(bridge.state.incidents).toMatchObject([
      { name: 'Cook', crew: 'ours' },
      { name: null, crew: 'stranger' },
    ]);
  });

  it('notes a real test, and flags what is overdue', () => {
    const bridge = new Bridge({}, { crew: [{ ...COOK, batteryExpiry: '2026-07-01' }] }).hear(testCall(BEACON), {
      drill: true,
    });
    expect(bridge.state.crew).toMatchObject([{ testOverdue: true, battery: 'expiring' }]);
    expect(bridge.hear(testCall(BEACON)).state.crew).toMatchObject([{ lastTest: '2026-06-01', testOverdue: false }]);
    bridge.wallOffsetMs += 32 * 86_400_000;
    expect(bridge.state.crew).toMatchObject([{ testOverdue: true, battery: 'expired' }]);
  });

  it('does not take a test that is dated ahead for one in date', () => {
    const overdue = (lastTest) => new Bridge({}, { crew: [{ ...COOK, lastTest }] }).state.crew[0].testOverdue;
    expect(['2026-06-02', '2026-06-03', '2062-06-01'].map(overdue)).toEqual([false, true, true]);
  });
});

describe('a timed drill', () => {
  it("runs the whole alarm for a beacon's self-test, as a drill, and ends by itself", () => {
    const bridge = new Bridge().shipAt(HERE);
    bridge.station.beginDrill('self-test', 2);
    bridge.hear(text(BEACON, 'MOB TEST')).hear(report(BEACON, { navStatus: 15 }));
    expect([bridge.state.incidents, bridge.state.tests, bridge.sound]).toMatchObject([
      [{ drill: true, ...HERE, rangeNm: 0 }],
      [{ drill: false }],
      'distress',
    ]);
    expect(bridge.wait(120).hear(text(BEACON, 'MOB TEST')).state).toMatchObject({ drill: null, incidents: [] });
  });

  it('leaves a real activation real, and does not outlive the run', () => {
    const bridge = new Bridge();
    bridge.station.beginDrill('self-test', 2);
    expect(bridge.hear(report(BEACON)).state.incidents).toMatchObject([{ drill: false }]);
    bridge.restart();
    expect(bridge.hear(text('972000002', 'MOB TEST')).state).toMatchObject({
      drill: null,
      incidents: [{ drill: false }],
    });
  });
});

describe('the sound test', () => {
  it('is the alarm itself, and stops by itself', () => {
    const bridge = new Bridge().do('test-sound');
    expect([bridge.sound, bridge.wait(12).sound, bridge.alerts]).toEqual(['distress', null, []]);
  });
});
