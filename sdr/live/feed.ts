import type { IqBlock } from '../samples.ts';
import { AirClock } from './air-clock.ts';

export interface LiveBlock extends IqBlock {
  bytes: Uint8Array<ArrayBuffer>;
  /** When its last sample was on the air, on the steady clock. */
  endMs: number;
}

type Arrivals = 'nothing' | 'constant' | 'signal';

/** How far the demodulators may fall behind: 38 MB at 9.6 MS/s. */
const BACKLOG_S = 2;
/** Even at its lowest gain a converter flickers more often than this. */
const CONSTANT_SAMPLES = 16_384;

/** Numbers an 8-bit radio's samples, and passes on those that are worth demodulating and that there is room for. */
export class Feed {
  /** Lost between the radio and here, and dropped because the demodulators were behind. */
  readonly lostSamples = { radio: 0, backlog: 0 };
  /** Passed on, and not yet demodulated. */
  backlogBytes = 0;
  private readonly sampleRateHz: number;
  private readonly deliver: (block: LiveBlock) => void;
  private readonly clock: AirClock;
  private centreHz: number;
  private nextSample = 0;
  private firstWantedSample = 0;
  private retunes = 0;
  private interruption: 'none' | 'paused' | 'ended' = 'none';
  private shedding = false;
  private lastValue = -1;
  private constantSamples = 0;
  private arrivals: Arrivals = 'nothing';

  constructor(sampleRateHz: number, centreHz: number, deliver: (block: LiveBlock) => void) {
    this.sampleRateHz = sampleRateHz;
    this.centreHz = centreHz;
    this.deliver = deliver;
    this.clock = new AirClock(sampleRateHz);
  }

  samples(bytes: Uint8Array<ArrayBuffer>, nowMs: number): void {
    if (this.interruption === 'paused') return;
    const count = bytes.length / 2;
    if (this.interruption === 'ended')
      this.nextSample = Math.max(this.nextSample + 1, this.clock.sampleAt(nowMs) - count);
    this.interruption = 'none';
    const unwanted = Math.max(0, this.firstWantedSample - this.nextSample);
    const firstSample = this.nextSample + unwanted;
    this.nextSample += count;
    this.clock.arrived(this.nextSample, nowMs);
    if (this.isConstant(bytes) || this.retunes > 0 || unwanted >= count || !this.hasRoom(count)) return;
    const wanted = bytes.subarray(2 * unwanted);
    this.backlogBytes += wanted.length;
    this.deliver({ centreHz: this.centreHz, firstSample, bytes: wanted, endMs: this.clock.timeMsOf(this.nextSample) });
  }

  lost(sampleCount: number): void {
    this.lostSamples.radio += sampleCount;
    this.nextSample += sampleCount;
  }

  demodulated(byteCount: number): void {
    this.backlogBytes -= byteCount;
  }

  /** From here until `retuned`, and a little beyond, samples are counted and thrown away. */
  retuning(): void {
    this.retunes++;
  }

  retuned(centreHz: number, settleS: number, nowMs: number): void {
    this.retunes--;
    this.centreHz = centreHz;
    this.firstWantedSample =
      Math.max(this.nextSample, this.clock.sampleAt(nowMs)) + Math.ceil(settleS * this.sampleRateHz);
  }

  /** The radio stops sampling, to transmit. After `resume` the count is carried on by the clock. */
  pause(): void {
    this.interruption = 'paused';
  }

  resume(): void {
    this.interruption = 'ended';
  }

  /** The best that has come since the last call. */
  takeArrivals(): Arrivals {
    const { arrivals } = this;
    this.arrivals = 'nothing';
    return arrivals;
  }

  private isConstant(bytes: Uint8Array): boolean {
    let same = 0;
    const value = bytes[bytes.length - 2] | (bytes[bytes.length - 1] << 8);
    for (let i = bytes.length - 2; i >= 0 && (bytes[i] | (bytes[i + 1] << 8)) === value; i -= 2) same++;
    const whole = same === bytes.length / 2;
    this.constantSamples = whole && value === this.lastValue ? this.constantSamples + same : same;
    this.lastValue = value;
    if (!whole) this.arrivals = 'signal';
    else if (this.arrivals === 'nothing') this.arrivals = 'constant';
    return whole && this.constantSamples >= CONSTANT_SAMPLES;
  }

  /** Once full, it drops until the backlog is gone: one long gap spares messages that many short ones would all break. */
  private hasRoom(count: number): boolean {
    this.shedding = this.backlogBytes > (this.shedding ? 0 : 2 * BACKLOG_S * this.sampleRateHz);
    if (this.shedding) this.lostSamples.backlog += count;
    return !this.shedding;
  }
}
