import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  ack,
  alert,
  BEACON,
  cancel,
  HERE,
  relay,
  repaired,
  report,
  testCall,
  text,
} from '../protocol/messages.fixture.ts';
import { Bridge } from './station.fixture.ts';
import { MAX_TARGETS } from './traffic.ts';

const radio = (state, problem = null) => ({
  id: 'rtlsdr',
  label: 'RTL-SDR',
  kind: 'radio',
  watchInput: true,
  state,
  problem,
  channels: [],
  warnings: [],
});

describe('the log', () => {
  it('brings back exactly the incidents and tests that were shown', () => {
    const frames = [BEACON, '972000002'].flatMap((id) => [
      alert(id),
      relay(id, { position: HERE }),
      report(id),
      repaired(report(id)),
      cancel(id),
      text(id, 'MOB TEST'),
      testCall(id),
      ack('002320001', id),
    ]);
    const step = fc.oneof(
      {
        weight: 4,
        arbitrary: fc.tuple(fc.constantFrom(...frames), fc.boolean()).map(
          ([frame, drill]) =>
            (bridge) =>
              bridge.hear(frame, { drill }),
        ),
      },
      fc.constantFrom(2, 70).map((seconds) => (bridge) => bridge.wait(seconds)),
      fc
        .constantFrom('acknowledge-alarm', 'close-incident')
        .map((type) => (bridge) => bridge.incident && bridge.do(type, { outcome: 'other' })),
    );
    fc.assert(
      fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
        const bridge = new Bridge();
        for (const take of steps) take(bridge);
        const { incidents, tests } = bridge.state;
        bridge.restart();
        expect([bridge.state.incidents, bridge.state.tests]).toEqual([incidents, tests]);
      }),
    );
  });

  it('lets a silenced alarm sound again after a restart', () => {
    const bridge = new Bridge().hear(alert(BEACON)).do('silence');
    bridge.restart();
    expect(bridge.sound).toBe('distress');
  });

  it('may fail without stopping the alarm, and catches up afterwards', () => {
    const bridge = new Bridge();
    bridge.store.failing = true;
    expect([bridge.hear(alert(BEACON)).sound, bridge.alerts]).toEqual([
      'distress',
      ['log-failure warning unacknowledged'],
    ]);
    bridge.do('acknowledge-alarm').store.failing = false;
    expect(bridge.wait(1).alerts).toEqual(['log-failure warning rectified']);
    bridge.restart();
    expect(bridge.incident).toMatchObject({ casualty: BEACON, alarm: 'acknowledged' });
  });

  it('stores a changed setting, but never a flag', () => {
    const bridge = new Bridge({ transmit: true }).do('change-settings', { settings: { groups: ['023500009'] } });
    expect(bridge.store.settings).toMatchObject({ groups: ['023500009'], transmit: false, mmsi: null });
  });
});

describe('not hearing', () => {
  it('is a warning when no radio turns up', () => {
    const bridge = new Bridge({}, { expectsRadio: true });
    expect([bridge.wait(4).state.listening, bridge.sound]).toEqual([false, 'not-listening']);
    bridge.station.reportSource(radio('listening'));
    expect([bridge.state.listening, bridge.sound]).toEqual([true, null]);
  });

  it('is noticed when a radio stops reporting, and the deaf period is logged', () => {
    const bridge = new Bridge();
    bridge.station.reportSource(radio('listening'));
    expect([bridge.wait(4).state.listening, bridge.alerts]).toEqual([false, ['not-listening warning unacknowledged']]);
    bridge.station.reportSource(radio('listening'));
    const logged = bridge.wait(1).store.entries.filter(({ type }) => type === 'hearing');
    expect(logged.map(({ change }) => change)).toEqual(['listening', 'deaf', 'listening']);
  });

  it('sounds again each time, once it has been acknowledged', () => {
    const bridge = new Bridge();
    bridge.station.reportSource(radio('down', 'it was unplugged.'));
    expect(bridge.do('acknowledge-alert', { alert: bridge.state.alerts[0].id }).alerts).toEqual([
      'not-listening warning acknowledged',
    ]);
    bridge.station.reportSource(radio('listening'));
    expect(bridge.alerts).toEqual([]);
    bridge.station.reportSource(radio('down'));
    expect(bridge.sound).toBe('not-listening');
  });
});

describe('a flood of traffic', () => {
  it('displaces neither a casualty nor its messages', () => {
    const bridge = new Bridge().hear(report(BEACON));
    for (let i = 0; i < MAX_TARGETS + 10; i++)
      bridge.hear(report(String(211_000_000 + i), { navStatus: i % 50 ? 0 : 14 }));
    const { incidents, traffic, alerts } = bridge.state;
    expect([incidents.length, traffic.length, alerts.length]).toEqual([1, MAX_TARGETS, 50]);
    expect(bridge.state.messages.some(({ role }) => role === 'incident')).toBe(true);
  });

  it('keeps the newest MAYDAY texts, and an unconfirmed MOB among them, also through a restart', () => {
    const bridge = new Bridge().hear(repaired(report(BEACON)));
    for (let i = 0; i < 60; i++) bridge.hear(text('244000002', `MAYDAY ${i}`));
    bridge.restart();
    const texts = bridge.state.alerts.map(({ text }) => text).join();
    expect(bridge.alerts).toHaveLength(51);
    expect(bridge.alerts).toContain('unconfirmed-mob warning unacknowledged');
    expect([texts.includes('MAYDAY 9'), texts.includes('MAYDAY 59')]).toEqual([false, true]);
  });

  it("does not bring back a ship's notice that was acknowledged", () => {
    const bridge = new Bridge().hear(report('244000002'));
    bridge.do('acknowledge-alert', { alert: bridge.state.alerts[0].id });
    expect(bridge.wait(600).hear(report('244000002', { position: { lat: 1, lon: 1 } })).alerts).toEqual([]);
  });
});
