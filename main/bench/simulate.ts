import { faultNamed, type SimulationOrder, simulateRun } from '../../app/bench/simulation/simulate.ts';
import type { BenchReport } from '../../app/schemas/bench.ts';
import { seededRandom } from '../../protocol/random.ts';
import { simulatedHearing } from './simulated-hearing.ts';

export type SeededOrder = SimulationOrder & { seed: number };

/** The simulated beacon, heard through the real receiver and measurements. */
export function simulateWithIq(order: SeededOrder): BenchReport {
  const random = seededRandom(order.seed);
  return simulateRun(order, simulatedHearing(faultNamed(order.fault).flaws ?? {}, random), random);
}
