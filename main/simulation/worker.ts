/** Runs a simulated radio at the pace of the clock, off the main thread. */
import { parentPort, workerData } from 'node:worker_threads';
import type { DscFrame } from '../../protocol/frame.ts';
import { seededRandom } from '../../protocol/random.ts';
import { type SeaPlan, STEP_MS } from './sea.ts';
import { SimulatedRadio } from './simulated-radio.ts';

export interface SimulationOrder {
  plan: SeaPlan;
  speed: number;
  seed: number;
}

/** A worker that has fallen behind catches up this many steps at a time, and takes its messages in between. */
const MOST_STEPS_AT_ONCE = 25;

const { plan, speed, seed } = workerData as SimulationOrder;
const radio = new SimulatedRadio(plan, seededRandom(seed));
const startMs = performance.now();

function catchUp(): void {
  const isBehind = () => radio.sea.elapsedMs < (performance.now() - startMs) * speed;
  for (let steps = 0; steps < MOST_STEPS_AT_ONCE && isBehind(); steps++) parentPort?.postMessage(radio.step());
  setTimeout(catchUp, isBehind() ? 0 : STEP_MS);
}

parentPort?.on('message', (frame: DscFrame) => radio.transmit(frame));
catchUp();
