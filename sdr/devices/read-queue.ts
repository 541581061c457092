import type { SampleSink } from './radio.ts';
import type { UsbLink } from './usb-link.ts';

export interface QueueShape {
  transfers: number;
  transferBytes: number;
}

/** Keeps bulk reads queued. They are renewed from this thread, so the queue must outlast its longest stall. */
export class ReadQueue {
  private readonly link: UsbLink;
  private running = true;

  constructor(link: UsbLink, shape: QueueShape, sampleRateHz: number, sink: SampleSink) {
    this.link = link;
    this.pump(shape, sampleRateHz, sink).catch((error) => {
      if (this.running) sink.failed(error);
    });
  }

  async stop(): Promise<void> {
    this.running = false;
    await this.link.cancel();
  }

  private async pump({ transfers, transferBytes }: QueueShape, sampleRateHz: number, sink: SampleSink): Promise<void> {
    const submit = (): Promise<Uint8Array<ArrayBuffer>> => {
      const read = this.link.read(transferBytes);
      // Only the first failure is told; the reads behind it fail with it.
      read.catch(() => {});
      return read;
    };
    const queue = Array.from({ length: transfers }, submit);
    const queueSamples = (transfers * transferBytes) / 2;
    let lastMs = performance.now();
    for (let next = queue.shift(); next; next = queue.shift()) {
      const bytes = await next;
      if (!this.running) return;
      queue.push(submit());
      const unread = Math.round(((performance.now() - lastMs) / 1000) * sampleRateHz) - queueSamples;
      lastMs = performance.now();
      if (bytes.length >= 2) sink.samples(bytes.subarray(0, bytes.length & ~1));
      // A pause longer than the queue means that the radio had nowhere to put its samples.
      if (unread > 0) sink.lost(unread);
    }
  }
}
