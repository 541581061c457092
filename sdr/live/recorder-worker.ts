/** Runs a recorder on a thread of its own, where a slow disk holds up nothing else. It posts the size of each write. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Reception } from '../../protocol/frame.ts';
import type { IqBlock } from '../samples.ts';
import { Recorder, type RecorderSetup } from './recorder.ts';

export type ToRecorder =
  { type: 'block'; block: IqBlock } | { type: 'heard'; reception: Reception } | { type: 'close' };

const recorder = new Recorder(workerData as RecorderSetup);
process.once('exit', () => recorder.close());

parentPort?.on('message', (message: ToRecorder) => {
  if (message.type === 'close') process.exit();
  if (message.type === 'heard') return recorder.annotate(message.reception);
  recorder.write(message.block);
  parentPort?.postMessage(message.block.bytes.length);
});
