import { Worker } from 'node:worker_threads';
import type { RadioRecording } from '../../app/schemas/radio.ts';
import type { Reception } from '../../protocol/frame.ts';
import type { RadioIdentity } from '../../sdr/devices/radio.ts';
import { steadyMs } from '../../sdr/live/air-clock.ts';
import type { LiveBlock } from '../../sdr/live/feed.ts';
import type { RecorderSetup } from '../../sdr/live/recorder.ts';
import type { ToRecorder } from '../../sdr/live/recorder-worker.ts';
import type { IqStream } from '../../sdr/samples.ts';
import { siblingModule } from '../sibling.ts';
import type { FromRadio } from './messages.ts';

/** Three seconds at 9.6 MS/s. Beyond it blocks are left out, and the metadata shows the break. */
const BACKLOG_BYTES = 64 * 2 ** 20;

/** One recording, from the radio process's side. Whatever befalls it, the watch goes on. */
export class RecordingThread {
  private readonly stream: IqStream;
  private readonly identity: RadioIdentity;
  private readonly tell: (message: FromRadio) => void;
  private readonly recording: RadioRecording;
  private readonly ended = Promise.withResolvers<void>();
  private worker: Worker | null = null;
  private postedBytes = 0;

  constructor(path: string, stream: IqStream, identity: RadioIdentity, tell: (message: FromRadio) => void) {
    this.stream = stream;
    this.identity = identity;
    this.tell = tell;
    this.recording = { path, bytes: 0, durationS: 0, active: true, problem: null };
  }

  write({ centreHz, firstSample, bytes, endMs }: LiveBlock): void {
    if (!this.recording.active || this.postedBytes - this.recording.bytes > BACKLOG_BYTES) return;
    this.worker ??= this.start(centreHz, firstSample, endMs - (500 * bytes.length) / this.stream.sampleRateHz);
    const copy = new Uint8Array(bytes);
    this.postedBytes += copy.length;
    this.post({ type: 'block', block: { centreHz, firstSample, bytes: copy } }, [copy.buffer]);
  }

  annotate(reception: Reception): void {
    this.post({ type: 'heard', reception });
  }

  report(): void {
    this.recording.durationS = this.recording.bytes / 2 / this.stream.sampleRateHz;
    this.tell({ type: 'recording', recording: this.recording });
  }

  stop(): Promise<void> {
    if (this.worker) this.post({ type: 'close' });
    else this.finish();
    return this.ended.promise;
  }

  private post(message: ToRecorder, transfer: ArrayBuffer[] = []): void {
    this.worker?.postMessage(message, transfer);
  }

  private start(centreHz: number, firstSample: number, startMs: number): Worker {
    const workerData: RecorderSetup = {
      path: this.recording.path,
      stream: { ...this.stream, centreHz },
      firstSample,
      startUtcMs: Date.now() - (steadyMs() - startMs),
      description: `Recorded on watch from ${this.identity.label}`,
      hardware: this.identity.hardware,
    };
    return new Worker(siblingModule(import.meta.url, '../../sdr/live/recorder-worker'), { workerData })
      .on('message', (byteCount: number) => {
        this.recording.bytes += byteCount;
      })
      .on('error', (error: Error) => {
        this.recording.problem ??= `Recording stopped: ${error.message}.`;
      })
      .on('exit', () => this.finish());
  }

  private finish(): void {
    this.recording.active = false;
    this.report();
    this.ended.resolve();
  }
}
