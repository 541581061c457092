/** The whole exchange: beacon, IQ, our receiver, the station, our modulator, IQ, the beacon's receiver. */
import { describe, expect, it } from 'vitest';
import { DRILL_SHIP } from '../../app/drill-ship.ts';
import { Bridge, NOON } from '../../app/station.fixture.ts';
import { distressAcknowledgement } from '../../protocol/dsc/answer.ts';
import { decodeFrame } from '../../protocol/message.ts';
import { relay } from '../../protocol/messages.fixture.ts';
import { seededRandom } from '../../protocol/random.ts';
import { stationSink } from '../sources/station-sink.ts';
import { STEP_MS } from './sea.ts';
import { planSea } from './sea-plan.ts';
import { SimulatedRadio } from './simulated-radio.ts';
import { SimulatorLink } from './simulator-link.ts';

function rehearse(scenario) {
  const bridge = new Bridge();
  const radio = new SimulatedRadio(planSea(scenario, NOON, DRILL_SHIP.mmsi), seededRandom(3));
  const link = new SimulatorLink(
    { id: 'sim', label: 'Simulator', steersShip: true },
    stationSink(bridge.station, true),
    (frame) => radio.transmit(frame),
  );
  const [beacon] = radio.sea.beacons;
  const runUntil = async (seconds) => {
    while (bridge.nowMs < seconds * 1000) {
      bridge.nowMs += STEP_MS;
      link.deliver(radio.step());
      if (bridge.nowMs % 1000 === 0) await Promise.resolve(bridge.station.tick());
    }
  };
  const heardAfter = (seconds, kind) =>
    bridge.store.entries
      .filter(
        ({ type, role, frame, steadyMs }) =>
          type === 'message' && role !== 'routine' && frame.kind === kind && steadyMs > seconds * 1000,
      )
      .map(({ frame, steadyMs }) => ({ ...decodeFrame(frame), atS: steadyMs / 1000 }));
  return { bridge, radio, beacon, runUntil, heardAfter };
}

describe('an answered beacon', () => {
  it.each([
    ['mob', 'closed'],
    ['group', 'closed'],
    ['open-loop', 'open'],
  ])('stops DSC and keeps AIS: %s', async (scenario, loop) => {
    const { bridge, beacon, runUntil, heardAfter } = rehearse(scenario);
    await runUntil(12);
    expect([bridge.incident.loop, beacon.acknowledged]).toEqual([loop, false]);
    bridge.do('arm-transmitter', { drill: true }).do('send-acknowledgement');
    await runUntil(330);
    expect([beacon.acknowledged, bridge.incident.answer.progress, heardAfter(12, 'dsc')]).toEqual([true, 'sent', []]);
    expect(heardAfter(300, 'ais')).toHaveLength(8);
  });

  it('confirms its self-test', async () => {
    const { bridge, beacon, runUntil } = rehearse('test');
    await runUntil(20);
    expect(bridge.state).toMatchObject({ incidents: [], tests: [{ aisMessages: 8, dscCall: true }] });
    bridge
      .do('arm-transmitter', { drill: true })
      .do('send-test-acknowledgement', { beacon: beacon.plan.id, drill: true });
    await runUntil(23);
    expect([beacon.acknowledged, bridge.state.tests[0].answer.progress]).toEqual([true, 'sent']);
  });
});

describe('an unanswered beacon', () => {
  it("ignores another id's answer, and turns to open loop at 12 minutes", async () => {
    const { bridge, radio, beacon, runUntil, heardAfter } = rehearse('mob');
    await runUntil(30);
    radio.transmit(
      distressAcknowledgement(DRILL_SHIP.mmsi, { addressing: 'individual', to: '972000777' }, relay('972000777')),
    );
    await runUntil(726);
    const calls = heardAfter(0, 'dsc');
    expect(calls.map(({ call }) => call)).toEqual([...Array(4).fill('distress-relay'), 'distress-alert']);
    expect(calls[4].atS - calls[0].atS).toBeCloseTo(720, 0);
    expect([beacon.acknowledged, bridge.incident.loop, bridge.incident.timers.receiverOn]).toEqual([
      false,
      'open',
      true,
    ]);
  });

  it('cancels itself', async () => {
    const { bridge, runUntil } = rehearse('self-cancel');
    await runUntil(43);
    expect(bridge.state.incidents).toMatchObject([{ status: 'cancelled' }]);
  });
});

describe('twenty beacons', () => {
  it('share channel 70, and each opens one incident with a position', async () => {
    const { bridge, runUntil } = rehearse('twenty');
    await runUntil(60);
    expect(bridge.state.incidents.filter(({ lat, damaged }) => lat !== null && !damaged)).toHaveLength(20);
    expect(bridge.state.incidents).toHaveLength(20);
  });
});
