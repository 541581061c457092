import { randomInt } from 'node:crypto';
import { Worker } from 'node:worker_threads';
import { reasonOf } from '../../app/refusal.ts';
import { siblingModule } from '../sibling.ts';
import type { Source, SourceSink } from '../sources/source.ts';
import type { SeaPlan } from './sea.ts';
import { SimulatorLink } from './simulator-link.ts';
import type { SimulationOrder } from './worker.ts';

let started = 0;

export function startSimulator(scenario: string, plan: SeaPlan, speed: number, sink: SourceSink): Source {
  const workerData: SimulationOrder = { plan, speed, seed: randomInt(2 ** 31) };
  const worker = new Worker(siblingModule(import.meta.url, 'worker'), { workerData });
  const source = { id: `sim:${scenario}#${++started}`, label: `Simulator (${scenario})`, steersShip: plan.madeUp };
  const link = new SimulatorLink(source, sink, (frame) => worker.postMessage(frame));
  worker.on('message', (events) => link.deliver(events));
  worker.on('error', (error) => link.end(`it crashed (${reasonOf(error)}). Start the drill again.`));
  return {
    async stop() {
      worker.removeAllListeners('message');
      link.end(null);
      await worker.terminate();
    },
  };
}
