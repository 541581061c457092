import { expect, it } from 'vitest';
import { withHeader } from '../../protocol/ais/encode.ts';
import { aisFrame, BEACON, HERE, OWN, repaired, report, text } from '../../protocol/messages.fixture.ts';
import { DIVER, tagFrame } from '../devices.fixture.ts';
import { Bridge } from '../station.fixture.ts';

const logged = (bridge) => bridge.wait(1).store.entries.filter(({ type }) => type === 'message');

it('gathers what a tag says, apart from the traffic', () => {
  const { state } = new Bridge()
    .hear(tagFrame(DIVER, { battery: 'low', firstPage: { page: 2, unit: 5 } }))
    .hear(tagFrame(DIVER, { part: 'B', name: 'DIVER A' }))
    .hear(tagFrame(DIVER, { position: null, battery: 'critical', firstPage: { page: 0, sensor1: 'falling' } }));
  expect(state.tags).toMatchObject([
    {
      id: DIVER,
      name: 'DIVER A',
      deviceType: 'diver',
      battery: 'critical',
      ...HERE,
      pages: ['sensor 1 falling', 'unit 5'],
    },
  ]);
  expect(state.traffic).toEqual([]);
});

it('marks as ours the tags that address or name our ship', () => {
  const { state } = new Bridge()
    .hear(tagFrame('979000004', { to: '244000002' }))
    .hear(tagFrame('979000003', { to: null }))
    .hear(tagFrame('979000002', { part: 'B', to: null, name: `FISHNET ${OWN}B` }))
    .hear(tagFrame(DIVER));
  expect(state.tags.map(({ ours }) => ours)).toEqual([true, true, false, false]);
});

it('counts a burst of four once, and the same message a minute later again', () => {
  const bridge = new Bridge();
  for (let copy = 0; copy < 4; copy++)
    bridge
      .hear(tagFrame(DIVER))
      .wait(1)
      .hear(tagFrame(DIVER, { part: 'B', name: 'DIVER A' }))
      .wait(1);
  expect([bridge.state.tags[0].reports, bridge.state.messages.length, logged(bridge).length]).toEqual([2, 2, 2]);
  expect(bridge.wait(51).hear(tagFrame(DIVER)).state.tags[0].reports).toBe(3);
});

it('never alarms for a tag or forwards it, whatever it sends and wherever', () => {
  const bridge = new Bridge();
  const onAis = (frame) => ({ ...frame, channel: 'A' });
  const frames = [tagFrame(DIVER), onAis(tagFrame('235000077')), report(DIVER), text(DIVER, 'MOB ACTIVE')];
  for (const frame of frames) bridge.hear(frame);
  expect(bridge.wait(600).state).toMatchObject({ incidents: [], alerts: [], sound: null, traffic: [] });
  expect(bridge.state.tags).toHaveLength(2);
  expect(bridge.forwarded).toEqual([]);
});

it('still alarms for a beacon on channel 2006', () => {
  expect(new Bridge().hear({ ...report(BEACON), channel: '2006' }).state).toMatchObject({
    incidents: [{ kind: 'mob' }],
    tags: [],
  });
});

it('logs messages 60 to 63 whole', () => {
  const frame = aisFrame(withHeader(61, DIVER, 168), { channel: '2006' });
  expect(logged(new Bridge().hear(frame))).toMatchObject([{ frame, role: 'routine' }]);
});

it("makes no tag of a lone repaired message, forgets one after half an hour, and a drill's with the drill", () => {
  const bridge = new Bridge().hear(repaired(tagFrame('979000009'))).hear(tagFrame(DIVER));
  expect(bridge.hear(tagFrame(DIVER), { drill: true }).state.tags.map(({ drill }) => drill)).toEqual([false, true]);
  bridge.station.endDrill();
  expect(bridge.wait(1790).state.tags).toMatchObject([{ id: DIVER, drill: false }]);
  expect(bridge.wait(20).state.tags).toEqual([]);
});
