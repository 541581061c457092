/** Runs a listener off the thread that keeps USB fed. It posts `ready`, and then one result for each block. */
import { parentPort, workerData } from 'node:worker_threads';
import type { BandPlan } from '../band-plans.ts';
import type { IqStream } from '../samples.ts';
import type { LiveBlock } from './feed.ts';
import { Listener } from './listener.ts';

export interface ListenerSetup {
  stream: IqStream;
  plan: BandPlan;
}

export type ToListener =
  | { type: 'block'; block: LiveBlock }
  | { type: 'plan'; plan: BandPlan }
  | { type: 'ppm'; ppm: number }
  | { type: 'measure'; beacon: string | null }
  | { type: 'gain-changed' };

const { stream, plan } = workerData as ListenerSetup;
const listener = new Listener(stream, plan);

parentPort?.on('message', (message: ToListener) => {
  if (message.type === 'block') parentPort?.postMessage(listener.push(message.block));
  else if (message.type === 'plan') listener.setPlan(message.plan);
  else if (message.type === 'ppm') listener.setPpm(message.ppm);
  else if (message.type === 'measure') listener.measure(message.beacon);
  else listener.gauges.gainChanged();
});
parentPort?.postMessage('ready');
