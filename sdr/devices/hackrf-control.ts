/** The HackRF's vendor requests, as its firmware numbers them. Integers are little-endian. */
import { RadioError } from './radio.ts';
import type { UsbLink } from './usb-link.ts';

const REQUEST = {
  mode: 1,
  sampleRate: 6,
  filter: 7,
  boardId: 14,
  firmware: 15,
  frequency: 16,
  amplifier: 17,
  serial: 18,
  lnaGain: 19,
  vgaGain: 20,
  transmitGain: 21,
  aerialPower: 23,
  hardwareTrigger: 29,
  counters: 41,
  underrunLimit: 42,
  overrunLimit: 43,
  bufferSize: 61,
} as const;

const MODES = { off: 0, receive: 1, transmit: 2 } as const;
const BOARDS: Record<number, string> = {
  1: 'Jawbreaker',
  2: 'HackRF One',
  3: 'rad1o',
  4: 'HackRF One r9',
  5: 'HackRF Pro',
};
const FILTERS_MHZ = [1.75, 2.5, 3.5, 5, 5.5, 6, 7, 8, 9, 10, 12, 14, 15, 20, 24, 28];
/** The API level of firmware 2022.09, the first that counts overruns and does not replay its buffer in an underrun. */
const COUNTERS_LEVEL = 0x0106;
const BUFFER_SIZE_LEVEL = 0x0112;
const OLD_BUFFER_BYTES = 32_768;

/** Since the last change of mode. */
export interface StreamCounters {
  convertedBytes: number;
  shortfalls: number;
  longestShortfallBytes: number;
}

/** The widest filter within three quarters of the rate, as the makers' library chooses. */
export function filterForRate(sampleRateHz: number): number {
  return 1e6 * (FILTERS_MHZ.findLast((mhz) => mhz * 1e6 <= 0.75 * sampleRateHz) ?? FILTERS_MHZ[0]);
}

/** The makers advise keeping the two stages about level. Whatever is asked for, both stay within their ranges. */
export function splitGain(gainDb: number): { lnaDb: number; vgaDb: number } {
  const lnaDb = Math.max(0, Math.min(40, 8 * Math.round(gainDb / 16)));
  return { lnaDb, vgaDb: Math.max(0, Math.min(62, 2 * Math.round((gainDb - lnaDb) / 2))) };
}

function twoWords(first: number, second: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeUInt32LE(first, 0);
  bytes.writeUInt32LE(second, 4);
  return bytes;
}

export class HackrfControl {
  readonly hasCounters: boolean;
  private readonly link: UsbLink;
  private retired = false;

  constructor(link: UsbLink) {
    this.link = link;
    this.hasCounters = link.release >= COUNTERS_LEVEL;
  }

  /** From now on the only mode is off, whatever was under way. */
  retire(): void {
    this.retired = true;
  }

  checkOpen(): void {
    if (this.retired) throw new Error('the radio is closed');
  }

  async setMode(mode: keyof typeof MODES): Promise<void> {
    if (mode !== 'off') this.checkOpen();
    await this.link.controlOut(REQUEST.mode, MODES[mode], 0);
  }

  async describe(): Promise<string> {
    const [board] = await this.link.controlIn(REQUEST.boardId, 0, 0, 1);
    const firmware = (await this.link.controlIn(REQUEST.firmware, 0, 0, 255)).toString('latin1').replace(/[^ -~]/g, '');
    return `${BOARDS[board] ?? 'HackRF'}, firmware ${firmware}`;
  }

  /** As hackrf_info prints it. The answer is the processor's part number in two words, and then the serial in four. */
  async serial(): Promise<string> {
    return (await this.link.controlIn(REQUEST.serial, 0, 0, 24)).swap32().toString('hex', 8);
  }

  /** Another program may have left limits that halt the stream at the first shortfall. */
  async clearShortfallLimits(): Promise<void> {
    if (!this.hasCounters) return;
    await this.link.controlOut(REQUEST.underrunLimit, 0, 0);
    await this.link.controlOut(REQUEST.overrunLimit, 0, 0);
  }

  /** Also ends any wait for a hardware trigger that another program left on. */
  async setSampling(sampleRateHz: number, filterHz: number): Promise<void> {
    await this.link.controlOut(REQUEST.sampleRate, 0, 0, twoWords(sampleRateHz, 1));
    await this.link.controlOut(REQUEST.filter, filterHz & 0xffff, filterHz >>> 16);
    await this.link.controlOut(REQUEST.hardwareTrigger, 0, 0);
  }

  setFrequency(hz: number): Promise<void> {
    return this.link.controlOut(REQUEST.frequency, 0, 0, twoWords(Math.floor(hz / 1e6), hz % 1e6));
  }

  /** Firmware versions differ on what a change of mode does to these, so they are set at every switch. */
  async setFrontEnd(amplifier: boolean, aerialPower: boolean): Promise<void> {
    await this.link.controlOut(REQUEST.amplifier, Number(amplifier), 0);
    await this.link.controlOut(REQUEST.aerialPower, Number(aerialPower), 0);
  }

  async setReceiveGain(gainDb: number): Promise<void> {
    const { lnaDb, vgaDb } = splitGain(gainDb);
    await this.setStage(REQUEST.vgaGain, vgaDb);
    await this.setStage(REQUEST.lnaGain, lnaDb);
  }

  setTransmitGain(gainDb: number): Promise<void> {
    return this.setStage(REQUEST.transmitGain, gainDb);
  }

  async counters(): Promise<StreamCounters> {
    const state = await this.link.controlIn(REQUEST.counters, 0, 0, 40);
    return {
      convertedBytes: state.readUInt32LE(8),
      shortfalls: state.readUInt32LE(16),
      longestShortfallBytes: state.readUInt32LE(20),
    };
  }

  async bufferBytes(): Promise<number> {
    if (this.link.release < BUFFER_SIZE_LEVEL) return OLD_BUFFER_BYTES;
    return (await this.link.controlIn(REQUEST.bufferSize, 0, 0, 4)).readUInt32LE(0);
  }

  private async setStage(request: number, gainDb: number): Promise<void> {
    const [accepted] = await this.link.controlIn(request, 0, gainDb, 1);
    if (!accepted) throw new RadioError(`It refused a gain of ${gainDb} dB. Choose another.`);
  }
}
