import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Bench } from '../../app/bench/bench.ts';
import { PROCEDURES, procedureOf } from '../../app/bench/procedures/catalogue.ts';
import { FAULTS } from '../../app/bench/simulation/faults.ts';
import { faultNamed } from '../../app/bench/simulation/simulate.ts';
import { Refusal } from '../../app/refusal.ts';
import { type BenchCatalogue, type BenchReport, benchSimulationSchema } from '../../app/schemas/bench.ts';
import { benchHtml } from '../../db/bench-html.ts';
import { type BenchRuns, summaryOf } from '../../db/bench-runs.ts';
import { Content, HttpError, type Routes, readBody } from '../server/http.ts';
import { siblingModule } from '../sibling.ts';
import type { SeededOrder } from './simulate.ts';

const MAX_ORDER_BYTES = 16 * 1024;

function parseOrder(body: Buffer): SeededOrder {
  try {
    return {
      ...benchSimulationSchema.parse(JSON.parse(body.toString())),
      startUtcMs: Date.now(),
      seed: randomInt(2 ** 31),
    };
  } catch {
    throw new HttpError(400, 'A simulation is asked for as {"setup": {"procedure": "test"}, "fault": null}.');
  }
}

/** docs/bench.md describes each route. */
export function benchRoutes(bench: Bench, runs: BenchRuns): Routes {
  let simulating = false;
  const find = (id: string): BenchReport => {
    const report = bench.report(id) ?? runs.load(id);
    if (!report) throw new HttpError(404, 'There is no such bench run.');
    return report;
  };
  return {
    'GET /api/bench': (): BenchCatalogue => {
      const current = bench.report();
      return {
        procedures: PROCEDURES.map(({ name, title, summary, minutes, profiles, activates }) => ({
          name,
          title,
          summary,
          minutes,
          profiles,
          activates,
        })),
        faults: Object.entries(FAULTS).map(([name, { text, procedure, profile = 'etsi' }]) => ({
          name,
          text,
          procedure,
          profile,
        })),
        runs: [...(current ? [summaryOf(current)] : []), ...runs.list().filter(({ id }) => id !== current?.id)].sort(
          (a, b) => b.startedAt.localeCompare(a.startedAt),
        ),
      };
    },
    'GET /api/bench/runs/:id': ({ parts: [id] }) => find(id),
    'GET /api/bench/runs/:id/html': ({ parts: [id] }) => new Content('text/html; charset=utf-8', benchHtml(find(id))),
    'POST /api/bench/simulations': async ({ request }) => {
      const workerData = parseOrder(await readBody(request, MAX_ORDER_BYTES));
      procedureOf(workerData.setup);
      faultNamed(workerData.fault);
      if (simulating) throw new Refusal('A simulation is running. It will be over in a few seconds.');
      simulating = true;
      try {
        const [report] = await once(
          new Worker(siblingModule(import.meta.url, 'simulation-worker'), { workerData }),
          'message',
        );
        runs.save(report);
        return summaryOf(report);
      } finally {
        simulating = false;
      }
    },
  };
}
