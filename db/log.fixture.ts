import { crewMemberSchema } from '../app/schemas/crew.ts';
import { Bridge } from '../app/station.fixture.ts';
import { METRES_PER_S_PER_KN, moved } from '../protocol/geodesy.ts';
import { BEACON, HERE, relay, report, testCall, text } from '../protocol/messages.fixture.ts';
import { memoryDatabase } from './database.ts';
import { SqliteStore } from './sqlite-store.ts';

export const AWKWARD_NAME = '=1+1 <b>&"Å\'';
const signal = { levelDbfs: -40, snrDb: 15, frequencyErrorHz: -120 };
const radio = (state) => ({
  id: 'radio',
  label: 'HackRF',
  kind: 'radio',
  watchInput: true,
  state,
  problem: null,
  channels: [],
  warnings: [],
});

/**
 * A test, then ten minutes of a trial. The ship steams north at 0.1 NM a minute, the casualty drifts south at 1 knot, the
 * radio is deaf for the fourth burst, and from the seventh only half of each burst is heard.
 */
export async function loggedTrial(database = memoryDatabase()) {
  const bridge = new Bridge({ transmit: true });
  bridge.store = new SqliteStore(database);
  bridge.restart();
  bridge.attachTransmitter().do('save-crew-member', {
    member: crewMemberSchema.parse({ beacon: BEACON, name: AWKWARD_NAME }),
  });
  bridge
    .hear(text('972000002', 'MOB TEST'))
    .hear(testCall('972000002'))
    .hear(report('244000002', { navStatus: 0 }))
    .wait(100);
  for (let second = 0; second < 600; second++) {
    const position = moved(HERE, 180, METRES_PER_S_PER_KN * second);
    const [burst, slot] = [Math.floor(second / 60), ((second % 60) - 20) / 2];
    bridge.station.reportSource(radio(burst === 3 && slot >= 0 ? 'down' : 'listening'));
    bridge.shipAt(moved(HERE, 0, 6 * METRES_PER_S_PER_KN * second), { sogKn: 6, cogDeg: 0 });
    if (second === 0) bridge.hear(relay(BEACON), { ageMs: 700, signal });
    if (second === 5) bridge.do('acknowledge-alarm');
    if (second === 15) bridge.hear(relay(BEACON, { position, fixTime: '1201' }), { signal });
    if (second === 100) await bridge.do('arm-transmitter').do('send-acknowledgement').listen(1000);
    if (Number.isInteger(slot) && slot >= 0 && slot < (burst < 6 ? 8 : 4) && burst !== 3)
      bridge.hear(report(BEACON, { position }), { signal });
    if (second !== 100) bridge.wait(1);
  }
  const { id } = bridge.incident;
  bridge.do('close-incident', { outcome: 'recovered', note: '@SUM(A1)\n</td>' });
  return { bridge, database, id };
}
