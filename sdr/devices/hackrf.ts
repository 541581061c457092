import { filterForRate, HackrfControl } from './hackrf-control.ts';
import { BurstError, transmitBurst } from './hackrf-transmit.ts';
import { RADIO_KINDS } from './kinds.ts';
import { type Burst, inTurn, type Radio, type RadioIdentity, type SampleSink, type Tuning } from './radio.ts';
import { ReadQueue } from './read-queue.ts';
import type { UsbLink } from './usb-link.ts';

/** 8 MiB, half of what Linux allows all programs together: 437 ms at 9.6 MS/s, in steps of 14 ms. */
const QUEUE = { transfers: 32, transferBytes: 262_144 };
const COUNTER_POLL_MS = 250;
/** For the synthesiser to lock and the device's own buffer to empty. */
const SETTLE_S = 0.02;

export class Hackrf implements Radio {
  readonly identity: RadioIdentity;
  readonly transmit: Radio['transmit'];
  private readonly link: UsbLink;
  private readonly control: HackrfControl;
  private readonly inTurn = inTurn();
  private session: { tuning: Tuning; sink: SampleSink } | null = null;
  private reads: ReadQueue | null = null;
  private poll: NodeJS.Timeout | undefined;
  private shortfalls = 0;

  /** Mode 0 comes before anything else: the last program may have died while transmitting. */
  static async open(link: UsbLink): Promise<Hackrf> {
    link.claim();
    const control = new HackrfControl(link);
    await control.setMode('off');
    await control.clearShortfallLimits();
    return new Hackrf(link, control, await control.describe(), await control.serial());
  }

  private constructor(link: UsbLink, control: HackrfControl, hardware: string, serial: string) {
    this.link = link;
    this.control = control;
    const { usbPort } = link;
    this.identity = { label: `HackRF on port ${usbPort}`, key: `hackrf:${serial}`, hardware, usbPort };
    this.transmit = control.hasCounters ? (burst, gainDb) => this.inTurn(() => this.send(burst, gainDb)) : undefined;
  }

  start(tuning: Tuning, sink: SampleSink): Promise<void> {
    this.session = { tuning: { ...tuning }, sink };
    if (this.control.hasCounters) {
      this.poll = setInterval(() => this.inTurn(() => this.countOverruns()).catch(sink.failed), COUNTER_POLL_MS);
    }
    return this.inTurn(() => this.receive());
  }

  tune(centreHz: number): Promise<number> {
    return this.inTurn(async () => {
      if (!this.session) return 0;
      this.session.tuning.centreHz = centreHz;
      await this.control.setFrequency(centreHz);
      return SETTLE_S + QUEUE.transferBytes / 2 / this.session.tuning.sampleRateHz;
    });
  }

  setGain(gainDb: number | null): Promise<void> {
    return this.inTurn(async () => {
      if (this.session) this.session.tuning.gainDb = gainDb;
      await this.control.setReceiveGain(gainDb ?? RADIO_KINDS.hackrf.defaultGainDb);
    });
  }

  async close(): Promise<void> {
    this.session = null;
    this.control.retire();
    clearInterval(this.poll);
    // Out of turn, so that a burst in progress ends now; and again in turn, after whatever was about to queue a transfer.
    const unkey = (): Promise<unknown> => Promise.allSettled([this.control.setMode('off'), this.stopReading()]);
    await unkey();
    await this.inTurn(unkey);
    await this.link.close();
  }

  private async receive(): Promise<void> {
    if (!this.session) return;
    const { tuning, sink } = this.session;
    await this.control.setSampling(tuning.sampleRateHz, filterForRate(tuning.sampleRateHz));
    await this.control.setFrequency(tuning.centreHz);
    await this.control.setFrontEnd(tuning.amplifier, tuning.biasTee);
    await this.control.setReceiveGain(tuning.gainDb ?? RADIO_KINDS.hackrf.defaultGainDb);
    await this.control.setMode('receive');
    // The radio's own count of losses is better than the queue's guess.
    const lost = this.control.hasCounters ? () => {} : sink.lost;
    this.reads = new ReadQueue(this.link, QUEUE, tuning.sampleRateHz, { ...sink, lost });
    // The device overruns between the change of mode and the first read, before the stream has begun.
    if (this.control.hasCounters) this.shortfalls = (await this.control.counters()).shortfalls;
  }

  private async stopReading(): Promise<void> {
    const { reads } = this;
    this.reads = null;
    await (reads ? reads.stop() : this.link.cancel());
  }

  /** The firmware keeps only the number of overruns and the longest, so the loss is an estimate, on the high side. */
  private async countOverruns(): Promise<void> {
    if (!this.reads) return;
    const { shortfalls, longestShortfallBytes } = await this.control.counters();
    const fresh = shortfalls - this.shortfalls;
    this.shortfalls = shortfalls;
    if (fresh <= 0 || !this.session) return;
    const longest = Math.ceil(longestShortfallBytes / 2);
    const sinceLastPoll = Math.round((this.session.tuning.sampleRateHz * COUNTER_POLL_MS) / 1000);
    this.session.sink.lost(Math.max(1, longest, Math.min(fresh * longest, sinceLastPoll)));
  }

  private async send(burst: Burst, gainDb: number): Promise<void> {
    await this.stopReading();
    await this.control.setMode('off');
    try {
      await transmitBurst(this.link, this.control, burst, gainDb);
    } catch (error) {
      // Setting up to receive would retune a transmitter that is still keyed, and switch its amplifier on.
      if (error instanceof BurstError) await this.receive();
      throw error;
    }
    await this.receive();
  }
}
