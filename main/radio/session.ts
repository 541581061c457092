import { Worker } from 'node:worker_threads';
import type { Radio } from '../../sdr/devices/radio.ts';
import { steadyMs } from '../../sdr/live/air-clock.ts';
import { Feed, type LiveBlock } from '../../sdr/live/feed.ts';
import type { BlockResult } from '../../sdr/live/listener.ts';
import type { ListenerSetup, ToListener } from '../../sdr/live/listener-worker.ts';
import type { IqStream } from '../../sdr/samples.ts';
import { siblingModule } from '../sibling.ts';
import { Keyer } from './keyer.ts';
import { type Adjustment, type FromRadio, type ListenSettings, TICK_MS } from './messages.ts';
import { RecordingThread } from './recording-thread.ts';
import { Watchdog } from './watchdog.ts';

export interface SessionOwner {
  tell(message: FromRadio): void;
  fail(error: unknown): void;
}

/**
 * An open radio at work, inside its process:
 *
 *   radio -> feed -> listener (a thread) -> supervisor
 *             |          |-> retune
 *             '----------'-> recorder (a thread)
 */
export class Session {
  private readonly radio: Radio;
  private readonly owner: SessionOwner;
  private readonly stream: IqStream;
  private readonly feed: Feed;
  private readonly listener: Worker;
  private readonly keyer: Keyer;
  private readonly watchdog = new Watchdog();
  private readonly settings: ListenSettings;
  private readonly started: Promise<void>;
  private timer: NodeJS.Timeout | undefined;
  private recording: RecordingThread | null = null;
  private tunedHz: number;
  private state: 'starting' | 'listening' | 'closed' = 'starting';

  constructor(radio: Radio, settings: ListenSettings, owner: SessionOwner) {
    const { sampleRateHz, format, ppm, plan } = settings;
    this.radio = radio;
    this.owner = owner;
    this.settings = settings;
    this.tunedHz = plan.restHz;
    this.stream = { sampleRateHz, centreHz: plan.restHz, format, ppm };
    this.feed = new Feed(sampleRateHz, plan.restHz, (block) => this.deliver(block));
    this.keyer = new Keyer(radio, this.feed, settings.transmitGainDb, owner.tell);

    const workerData: ListenerSetup = { stream: this.stream, plan };
    this.listener = new Worker(siblingModule(import.meta.url, '../../sdr/live/listener-worker'), { workerData });
    this.listener.on('error', owner.fail).on('exit', () => owner.fail(new Error('the demodulators ended')));
    const ready = Promise.withResolvers<void>();
    this.listener.on('message', (result: BlockResult | 'ready') =>
      result === 'ready' ? ready.resolve() : this.take(result),
    );
    this.started = ready.promise.then(() => this.start()).catch(owner.fail);
  }

  async adjust(message: Adjustment): Promise<void> {
    await this.started;
    switch (message.type) {
      case 'gain':
        await this.radio.setGain(message.gainDb);
        return this.post({ type: 'gain-changed' });
      case 'ppm':
        this.stream.ppm = message.ppm;
        return this.post(message);
      case 'plan':
      case 'measure':
        return this.post(message);
      case 'record':
        return this.record(message.path);
      case 'prepare':
        return this.keyer.prepare(message.frame, this.stream.ppm);
      case 'key':
        return this.keyer.key(message.askedMs);
      case 'discard':
        return this.keyer.discard();
    }
  }

  /** The radio is its owner's to close. */
  async close(): Promise<void> {
    this.state = 'closed';
    clearInterval(this.timer);
    this.listener.removeAllListeners('exit');
    void this.listener.terminate();
    await this.recording?.stop();
  }

  private async start(): Promise<void> {
    if (this.state === 'closed') return;
    this.timer = setInterval(() => {
      const stall = this.watchdog.tick(
        this.keyer.keyed ? 'signal' : this.feed.takeArrivals(),
        this.feed.backlogBytes > 0,
      );
      if (stall) this.owner.fail(stall);
    }, TICK_MS);
    await this.radio.start(
      { ...this.settings, centreHz: this.tunedHz },
      {
        samples: (bytes) => this.feed.samples(bytes, steadyMs()),
        lost: (count) => this.feed.lost(count),
        failed: this.owner.fail,
      },
    );
  }

  private post(message: ToListener, transfer: ArrayBuffer[] = []): void {
    this.listener.postMessage(message, transfer);
  }

  private deliver(block: LiveBlock): void {
    this.recording?.write(block);
    this.post({ type: 'block', block }, [block.bytes.buffer]);
  }

  private take({ byteCount, receptions, homing, channel70, centreHz, figures }: BlockResult): void {
    if (this.state === 'closed') return;
    const { tell } = this.owner;
    this.feed.demodulated(byteCount);
    this.watchdog.demodulated();
    if (this.state === 'starting' && this.watchdog.sawSignal) {
      this.state = 'listening';
      tell({ type: 'listening' });
    }
    if (centreHz !== this.tunedHz) this.retune(centreHz).catch(this.owner.fail);
    for (const reception of receptions) {
      tell({ type: 'heard', reception });
      this.recording?.annotate(reception);
    }
    for (const report of homing) tell({ type: 'homing', report });
    if (channel70 && this.radio.transmit && !this.keyer.keyed) tell({ type: 'channel70', stretch: channel70 });
    if (!figures) return;
    this.recording?.report();
    tell({ type: 'figures', figures, lostSamples: this.feed.lostSamples });
  }

  private async retune(centreHz: number): Promise<void> {
    this.tunedHz = centreHz;
    this.feed.retuning();
    this.feed.retuned(centreHz, await this.radio.tune(centreHz), steadyMs());
  }

  private async record(path: string | null): Promise<void> {
    const previous = this.recording;
    this.recording =
      path === null ? null : new RecordingThread(path, this.stream, this.radio.identity, this.owner.tell);
    await previous?.stop();
  }
}
