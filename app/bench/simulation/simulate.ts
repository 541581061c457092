import type { Random } from '../../../protocol/random.ts';
import type { BeaconPlan } from '../../beacon/beacon.ts';
import { DEMO_SHIP } from '../../beacon/vessels.ts';
import { DRILL_SHIP } from '../../drill-ship.ts';
import { newIncidentId } from '../../incidents/incident-id.ts';
import { Refusal } from '../../refusal.ts';
import type { BenchReport, BenchSetup, FirstFix } from '../../schemas/bench.ts';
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
const OPEN_LOOP_PROCEDURES = ['open-loop', 'self-cancel'];

export function faultNamed(name: string | null): Partial<Fault> {
  if (name === null) return {};
  if (Object.hasOwn(FAULTS, name)) return FAULTS[name];
  throw new Refusal(`There is no fault ${JSON.stringify(name)}. "mobwatch bench faults" lists them.`);
}

/** Runs a whole procedure on the simulated beacon. The bench knows what a real one has to be told. */
export function simulateRun(order: SimulationOrder, hearing: Hearing, random: Random): BenchReport {
  const { procedure, profile, destination, position } = order.setup;
  const known = {
    destination: destination ?? DRILL_SHIP.mmsi,
    position: position ?? { lat: DEMO_SHIP.lat, lon: DEMO_SHIP.lon },
  };
  const setup = { ...order.setup, ...known, calibrated: true, powerDbm: SOUND.powerDbm };
  const fault = faultNamed(order.fault);
  const activatedMs = order.startUtcMs + SECOND_MS;
  const earlierFixes: FirstFix[] = [];
  for (;;) {
    const plan: BeaconPlan = {
      id: SOUND.id,
      mode:
        procedure === 'test' || procedure === 'receiver'
          ? 'test'
          : OPEN_LOOP_PROCEDURES.includes(procedure)
            ? 'open-loop'
            : 'closed-loop',
      rtcm: profile === 'rtcm',
      destination: known.destination,
      activatedMs,
      delayMs: SOUND.delayMs,
      aisByMs: SOUND.aisByMs,
      fixMs: activatedMs + SOUND.fixMs * (1 + random()),
      start: known.position,
      drift: { setDeg: 0, rateKn: 0 },
    };
    const rehearsal = new Rehearsal(setup, plan, fault, hearing, random);
    rehearsal.run();
    const { evidence, checklist } = rehearsal;
    const fix = procedure === 'first-fix' && earlierFixes.length + 1 < SCORE.runs && firstFixOf(new Trace(evidence));
    if (fix) {
      earlierFixes.unshift(fix);
      continue;
    }
    return buildReport([{ ...evidence, earlierFixes }], {
      id: newIncidentId(order.startUtcMs, random),
      origin: 'simulation',
      startedAt: isoTime(order.startUtcMs),
      status: checklist.current ? 'timed-out' : 'finished',
      sources: [fault.text ? `Simulated beacon with a fault. ${fault.text}.` : 'Simulated beacon'],
      warnings: ['This is a simulation. It says nothing of any real beacon.'],
      steps: checklist.view(),
    });
  }
}
