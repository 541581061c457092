import { expect, it } from 'vitest';
import { moved } from '../../protocol/geodesy.ts';
import { HERE } from '../../protocol/messages.fixture.ts';
import { reviewOf } from '../review/review.ts';
import { Bridge } from '../station.fixture.ts';

const SWEEP = { upward: false, sweepsPerS: 3, lowHz: 500, highHz: 1400 };

/** One report a second. */
function home(
  bridge,
  seconds,
  { levelAt = () => -50, errorHz = 900, source = 'radio', drill = false, ...changes } = {},
) {
  for (let i = 0; i < seconds; i++) {
    const signal = { levelDbfs: levelAt(i), snrDb: 45, frequencyErrorHz: errorHz };
    const report = {
      channel: '121.5',
      offsetS: 0,
      signal,
      sweep: SWEEP,
      began: false,
      morse: null,
      audio: Int8Array.of(i),
    };
    bridge.wait(1).station.hearHoming(source, { ...report, ...changes }, drill);
  }
  return bridge;
}
const closed = () => home(new Bridge(), 3).do('close-incident', { outcome: 'recovered' });

it('opens one incident on sweeps, with no position and no bearing, and none on a carrier', () => {
  const bridge = home(new Bridge().shipAt(HERE), 3, { sweep: null });
  expect(bridge.state.incidents).toEqual([]);
  expect(home(bridge, 8).state.incidents).toMatchObject([
    {
      kind: 'homing',
      name: '121.5 MHz',
      casualty: null,
      alarm: 'unacknowledged',
      lat: null,
      bearingDeg: null,
      damaged: false,
    },
  ]);
  expect(bridge.sound).toBe('distress');
});

it('keeps test frequencies and drills apart from the real 121.5 MHz', () => {
  const bridge = home(home(home(new Bridge(), 1), 1, { channel: '121.65' }), 1, { drill: true });
  expect(bridge.state.incidents.map(({ name, drill }) => [name, drill])).toEqual([
    ['121.5 MHz', false],
    ['121.65 MHz (test frequency)', false],
    ['121.5 MHz', true],
  ]);
});

it('keeps the Morse position and the strength along own track through a restart, and reviews them', () => {
  const bridge = new Bridge();
  for (let leg = 0; leg < 3; leg++) home(bridge.shipAt(moved(HERE, 0, 100 * leg)), 5, { levelAt: () => -50 + 5 * leg });
  home(bridge, 1, { sweep: null, morse: 'N50510 W001250', levelAt: () => -39 }).restart();
  expect(bridge.incident).toMatchObject({ lat: 50.51, lon: -1.25, fix: { source: 'morse' }, homing: { sweep: SWEEP } });
  expect(bridge.incident.homing.track.map(([, , level]) => level)).toEqual([-50, -45, -40, -39]);
  const review = reviewOf({
    summary: { casualty: null },
    entries: bridge.store.entries.filter(({ incident }) => incident),
  });
  expect(review.timeline.at(-1).text).toBe('Homing signal on 121.5 MHz: Morse position 50°30.60′N 001°15.00′W.');
  expect(review.figures).toMatchObject({ fromAlarm: true, toAlarmS: null });
  expect(review.casualtyTrack).toMatchObject([{ lat: 50.51 }]);
});

it('shows the level and its trend, also while the sweeps pause, but not those of another carrier or radio', () => {
  const bridge = home(new Bridge(), 9, { levelAt: (i) => -60 + i });
  expect(bridge.incident.homing).toMatchObject({ levelDbfs: -52, trend: 'rising' });
  expect(home(bridge, 9, { sweep: null, levelAt: (i) => -52 - i }).incident.homing).toMatchObject({
    levelDbfs: -60,
    trend: 'falling',
  });
  expect(home(bridge, 9).incident.homing.trend).toBe('steady');
  home(home(bridge, 1, { sweep: null, errorHz: -3000 }), 1, { source: 'second' });
  expect(bridge.incident.homing).toMatchObject({ levelDbfs: null, trend: null });
});

it('hands out each piece of audio once', () => {
  const bridge = home(new Bridge(), 2);
  const { next } = bridge.station.homingAudio(bridge.incident.id, null);
  expect(home(bridge, 3).station.homingAudio(bridge.incident.id, next)).toEqual({ next: next + 3, samples: [0, 1, 2] });
  expect(bridge.station.homingAudio(bridge.incident.id, next + 3).samples).toEqual([]);
});

it('warns when the signal has been lost for three minutes', () => {
  expect(home(new Bridge(), 1).wait(181).alerts).toEqual(['beacon-lost warning unacknowledged']);
});

it('takes a closed beacon that goes on sending, pauses and all, for a caution', () => {
  const bridge = home(home(home(closed(), 70), 38, { sweep: null }), 70);
  expect(bridge.state.incidents).toEqual([]);
  expect(bridge.alerts).toEqual(['beacon-still-sending caution acknowledged']);
});

it.each([
  ['after a minute of silence', 61, {}],
  ['on another carrier', 0, { errorHz: -2000 }],
  ['sweeping the other way', 0, { sweep: { ...SWEEP, upward: true } }],
])('alarms afresh for a signal %s', (_, quietS, changes) => {
  expect(home(closed().wait(quietS), 1, changes).incident.alarm).toBe('unacknowledged');
});
