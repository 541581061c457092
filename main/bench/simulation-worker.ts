/** Runs one simulated bench run off the thread that keeps watch, and posts its report. */
import { parentPort, workerData } from 'node:worker_threads';
import { type SeededOrder, simulateWithIq } from './simulate.ts';

parentPort?.postMessage(simulateWithIq(workerData as SeededOrder));
