import type { Random } from '../../../protocol/random.ts';
import type { BeaconPlan } from '../../beacon/beacon.ts';
import { DEMO_SHIP } from '../../beacon/vessels.ts';
import { DRILL_SHIP } from '../../drill-ship.ts';
import { newIncidentId } from '../../incidents/incident-id.ts';
import { Refusal } from '../../refusal.ts';
import type { BenchReport, BenchSetup } from '../../schemas/bench.ts';
import { isoTime, SECOND_MS } from '../../time.ts';
import { firstFixOf, SCORE } from '../checks/first-fix.ts';
import { buildReport } from '../report.ts';
import { Trace } from '../trace.ts';
import type { Fault } from './fault.ts';
import { FAULTS } from './faults.ts';
import { type Hearing, Rehearsal } from './rehearsal.ts';

export interface SimulationOrder {
  setup: BenchSetup;
  fault: string | null;
  startUtcMs: number;
}

/** In the middle of what the standards allow. A cold start takes from the first of these to twice that. */
const SOUND = {
  id: '972000001',
  delayMs: 20 * SECOND_MS,
  fixMs: 40 * SECOND_MS,
  aisByMs: 22 * SECOND_MS,
  powerDbm: 27,
};
const MODES: Readonly<Record<string, BeaconPlan['mode']>> = {
  test: 'test',
  receiver: 'test',
  'open-loop': 'open-loop',
  'self-cancel': 'open-loop',
};

export function faultNamed(name: string | null): Partial<Fault> {
  if (name === null) return {};
  if (Object.hasOwn(FAULTS, name)) return FAULTS[name];
  throw new Refusal(`There is no fault ${JSON.stringify(name)}. "mobwatch bench faults" lists them.`);
}

/** One activation. The bench knows of the simulated beacon what it has to be told of a real one. */
export function activateOnce(order: SimulationOrder, hearing: Hearing, random: Random): Rehearsal {
  const { procedure, profile } = order.setup;
  const destination = order.setup.destination ?? DRILL_SHIP.mmsi;
  const position = order.setup.position ?? { lat: DEMO_SHIP.lat, lon: DEMO_SHIP.lon };
  const setup = { ...order.setup, destination, position, calibrated: true, powerDbm: SOUND.powerDbm };
  const activatedMs = order.startUtcMs + SECOND_MS;
  const plan: BeaconPlan = {
    id: SOUND.id,
    mode: MODES[procedure] ?? 'closed-loop',
    rtcm: profile === 'rtcm',
    destination,
    activatedMs,
    delayMs: SOUND.delayMs,
    aisByMs: SOUND.aisByMs,
    fixMs: activatedMs + SOUND.fixMs * (1 + random()),
    start: position,
    drift: { setDeg: 0, rateKn: 0 },
  };
  const rehearsal = new Rehearsal(setup, plan, faultNamed(order.fault), hearing, random);
  rehearsal.run();
  return rehearsal;
}

/** Runs a whole procedure on the simulated beacon. */
export function simulateRun(order: SimulationOrder, hearing: Hearing, random: Random): BenchReport {
  const earlierRuns = order.setup.procedure === 'first-fix' ? SCORE.runs - 1 : 0;
  const earlierFixes = Array.from({ length: earlierRuns }, () =>
    firstFixOf(new Trace(activateOnce(order, hearing, random).evidence)),
  );
  const { evidence, checklist } = activateOnce(order, hearing, random);
  const { text } = faultNamed(order.fault);
  return buildReport([{ ...evidence, earlierFixes: earlierFixes.filter((fix) => fix !== null) }], {
    id: newIncidentId(order.startUtcMs, random),
    origin: 'simulation',
    startedAt: isoTime(order.startUtcMs),
    status: checklist.current ? 'timed-out' : 'finished',
    sources: [text ? `Simulated beacon with a fault. ${text}.` : 'Simulated beacon'],
    warnings: ['This is a simulation. It says nothing of any real beacon.'],
    steps: checklist.view(),
  });
}
