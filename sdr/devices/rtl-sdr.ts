import { RTL2832U } from '@jtarrio/webrtlsdr/rtlsdr/rtl2832u.js';
import { RtlCom } from '@jtarrio/webrtlsdr/rtlsdr/rtlcom.js';
import { inTurn, type Radio, type RadioIdentity, type SampleSink, type Tuning } from './radio.ts';
import { type QueueShape, ReadQueue } from './read-queue.ts';
import { checkLock, identifyTuner, narrowFilter, type Tuner } from './rtl-tuner.ts';
import { asWebUsb } from './rtl-webusb.ts';
import type { UsbLink, UsbStrings } from './usb-link.ts';

/** The transfer that is being filled during a change of band is wasted, so they are short; the queue lasts a second. */
const TRANSFER_S = 0.015;
const TRANSFERS = 64;
const PACKET_BYTES = 512;
/** For the chip's buffer to empty and its filters to forget. */
const SETTLE_S = 0.01;
/** Most sticks leave the factory with one of these. */
const COMMON_SERIAL = /^0*1?$/;

interface Parts {
  chip: RTL2832U;
  com: RtlCom;
  tuner: Tuner;
  tunerRegisters: Map<number, number>;
}

function queueFor(sampleRateHz: number): QueueShape {
  return {
    transfers: TRANSFERS,
    transferBytes: Math.round((2 * sampleRateHz * TRANSFER_S) / PACKET_BYTES) * PACKET_BYTES,
  };
}

/** The library is never told the ppm, which it would apply to the sample clock twice: the receiver corrects for it. */
export class RtlSdr implements Radio {
  readonly identity: RadioIdentity;
  private readonly link: UsbLink;
  private readonly chip: RTL2832U;
  private readonly com: RtlCom;
  private readonly tuner: Tuner;
  private readonly tunerRegisters: Map<number, number>;
  private readonly inTurn = inTurn();
  private reads: ReadQueue | null = null;
  private ifShiftHz = 0;

  static async open(link: UsbLink): Promise<RtlSdr> {
    link.claim();
    const strings = await link.strings();
    const tunerRegisters = new Map<number, number>();
    const device = asWebUsb(link, strings, tunerRegisters);
    const com = new RtlCom(device);
    const tuner = await identifyTuner(com, strings);
    return new RtlSdr(link, strings, { chip: await RTL2832U.open(device), com, tuner, tunerRegisters });
  }

  private constructor(link: UsbLink, { serial, product }: UsbStrings, { chip, com, tuner, tunerRegisters }: Parts) {
    this.link = link;
    this.chip = chip;
    this.com = com;
    this.tuner = tuner;
    this.tunerRegisters = tunerRegisters;
    const { usbPort } = link;
    this.identity = {
      label: `RTL-SDR on port ${usbPort}`,
      key: COMMON_SERIAL.test(serial) ? `rtlsdr:port ${usbPort}` : `rtlsdr:${serial}`,
      hardware: `${product || 'RTL2832U'}, ${tuner.name} tuner`,
      usbPort,
    };
  }

  start({ sampleRateHz, centreHz, gainDb, biasTee }: Tuning, sink: SampleSink): Promise<void> {
    return this.inTurn(async () => {
      // The rate that this gives back is wrong below 900 kS/s, though the chip is set rightly.
      await this.chip.setSampleRate(sampleRateHz);
      this.ifShiftHz = await narrowFilter(this.com, this.tuner, this.tunerRegisters.get(0x0a) ?? 0, sampleRateHz);
      await this.setFrequency(centreHz);
      await this.chip.setGain(gainDb);
      await this.chip.enableBiasTee(biasTee);
      await this.chip.resetBuffer();
      this.reads = new ReadQueue(this.link, queueFor(sampleRateHz), sampleRateHz, sink);
    });
  }

  /** Reading goes on meanwhile, so that the count of samples keeps the time. */
  async tune(centreHz: number): Promise<number> {
    await this.inTurn(() => this.setFrequency(centreHz));
    return TRANSFER_S + SETTLE_S;
  }

  setGain(gainDb: number | null): Promise<void> {
    return this.inTurn(() => this.chip.setGain(gainDb));
  }

  async close(): Promise<void> {
    await this.inTurn(async () => {
      await this.reads?.stop();
      await this.chip.enableBiasTee(false);
      await this.chip.close();
    }).catch(() => {});
    await this.link.close();
  }

  private async setFrequency(centreHz: number): Promise<void> {
    await this.chip.setCenterFrequency(centreHz + this.ifShiftHz);
    await checkLock(this.com, this.tuner);
  }
}
