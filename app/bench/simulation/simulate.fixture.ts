import { seededRandom } from '../../../protocol/random.ts';
import { benchSetupSchema } from '../../schemas/bench.ts';
import { NOON } from '../../station.fixture.ts';
import { AIS_SIGNAL_CHECKS } from '../checks/ais-signal.ts';
import { DSC_SIGNAL_CHECKS } from '../checks/dsc-signal.ts';
import { perfectHearing } from './rehearsal.ts';
import { activateOnce, simulateRun } from './simulate.ts';

export function orderFor(procedure, { profile = 'etsi', fault = null, seed = 1, ...setup } = {}) {
  return {
    setup: benchSetupSchema.parse({ procedure, profile, ...setup }),
    fault,
    seed,
    startUtcMs: NOON + 7777 * seed,
  };
}

/** Without IQ, so that nothing is measured. */
export function rehearse(procedure, options) {
  const order = orderFor(procedure, options);
  return simulateRun(order, perfectHearing, seededRandom(order.seed));
}

export const evidenceOf = (procedure, profile) =>
  activateOnce(orderFor(procedure, { profile }), perfectHearing, seededRandom(1)).evidence;

export const idsWith = ({ checks }, wanted) => checks.filter(({ verdict }) => verdict === wanted).map(({ id }) => id);
export const checkOf = ({ checks }, wanted) => checks.find(({ id }) => id === wanted);
export const NEEDS_IQ = [...DSC_SIGNAL_CHECKS, ...AIS_SIGNAL_CHECKS].map(({ id }) => id);
export const FACTS = {
  id: 'run',
  origin: 'recording',
  startedAt: '',
  status: 'finished',
  sources: [],
  warnings: [],
  steps: [],
};
