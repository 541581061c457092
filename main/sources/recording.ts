import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { SourceStatus } from '../../app/schemas/sources.ts';
import { channelsAt } from '../../sdr/band-plans.ts';
import { STANDARD_INPUT } from '../../sdr/recordings/byte-reader.ts';
import { openRecording } from '../../sdr/recordings/open.ts';
import { RecordingError } from '../../sdr/recordings/recording.ts';
import { printable } from '../printable.ts';
import { siblingModule } from '../sibling.ts';
import { UsageError } from '../usage-error.ts';
import type { Played } from './recording-worker.ts';
import type { Source, SourceSink } from './source.ts';
import type { FileSpec } from './spec.ts';

const STATUS_MS = 1000;

/** Opening a pipe would block the station until someone wrote to it. */
function isPipeOrDevice(path: string): boolean {
  try {
    const stats = statSync(path);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    return false;
  }
}

/** Opens the file once on this thread, so that a bad one is refused before anything starts. */
export function channelsOf(spec: FileSpec): SourceStatus['channels'] {
  try {
    if (spec.path === STANDARD_INPUT || isPipeOrDevice(spec.path)) {
      throw new RecordingError('it is not a file. Save it as one, or give it to "mobwatch decode".');
    }
    const recording = openRecording(spec.path, spec, (name, example) => `,${name}=${example}`);
    try {
      // Text that holds no sentence is only found out by reading it.
      if (recording.kind === 'nmea') recording.lines()[Symbol.iterator]().next();
    } finally {
      recording.close();
    }
    if (recording.kind !== 'iq') return [];
    const channels = new Set(recording.centresHz.flatMap((hz) => channelsAt(hz, recording.stream.sampleRateHz)));
    return [...channels].map((channel) => ({ channel, coverage: 1, noiseFloorDbfs: null }));
  } catch (error) {
    throw error instanceof RecordingError ? new UsageError(printable(`${spec.path}: ${error.message}`)) : error;
  }
}

/** Plays a recording or a log once, as a drill. Its id is `file:PATH`. */
export function startRecording(spec: FileSpec, sink: SourceSink): Source {
  const id = `file:${spec.path}`;
  const label = `Recording ${printable(basename(spec.path))}`;
  const channels = channelsOf(spec);
  const report = (state: SourceStatus['state'], problem: string | null = null): void =>
    sink.status({ id, label, kind: 'recording', watchInput: false, state, problem, channels, warnings: [] });

  const worker = new Worker(siblingModule(import.meta.url, 'recording-worker'), { workerData: spec });
  const heartbeat = setInterval(() => report('listening'), STATUS_MS);
  let problem: string | null = null;
  let stopped = false;
  worker.on('message', ({ messages, homing }: Played) => {
    if (stopped) return;
    for (const message of messages) sink.heard({ ...message, source: id, drill: true });
    for (const report of homing) sink.homing?.(id, report);
    worker.postMessage('taken');
  });
  worker.on('error', (error: Error) => {
    problem = printable(`Playing stopped: ${error.message}`);
  });
  worker.on('exit', () => {
    clearInterval(heartbeat);
    if (!stopped) report('finished', problem);
  });
  report('listening');
  return {
    async stop() {
      stopped = true;
      clearInterval(heartbeat);
      await worker.terminate();
    },
  };
}
