import { CHANNEL_WIDTH_HZ, type SignalQuality } from '../../protocol/frame.ts';
import { CHANNEL_NOISE_BANDWIDTH_HZ } from './channeliser.ts';
import { decibels } from './decibels.ts';
import type { Workspace } from './kernels.ts';
import type { SampleBuffer } from './sample-buffer.ts';

/** 6.7 ms: short enough to fit into an empty AIS slot, long enough that noise varies by only 7%. */
const BLOCK_SAMPLES = 256;
/** 6.8 s, so that the five calls of a distress alert fill less than half of it. */
const REMEMBERED_BLOCKS = 1024;
const BLOCKS_BETWEEN_ESTIMATES = 128;
/** The quietest twentieth of the blocks is taken to be noise, and so is any block within four deviations of it. */
const QUIET_SHARE = 0.05;
const NOISE_SPREAD = 1.3;
/** Only a burst as long as a DSC call can be read while too faint to stand out from those blocks. */
const FAINT_BURST_SAMPLES = 32 * BLOCK_SAMPLES;
/** A burst that is no stronger than the floor, as when the stream holds nothing else, is given this share of it. */
const LEAST_SIGNAL_SHARE = 0.01;

/** Follows a channel's noise floor, and measures bursts against it. */
export class LevelMeter {
  private readonly workspace: Workspace;
  private readonly iq: SampleBuffer;
  private readonly powers = new Float32Array(REMEMBERED_BLOCKS);
  private readonly positions = new Float64Array(REMEMBERED_BLOCKS);
  private blockCount = 0;
  private position = 0;
  private noisePower: number | null = null;

  constructor(workspace: Workspace, iq: SampleBuffer) {
    this.workspace = workspace;
    this.iq = iq;
  }

  /** The noise in a 25 kHz channel, or null before any has been heard. */
  get noiseFloorDbfs(): number | null {
    return this.noisePower && decibels((this.noisePower * CHANNEL_WIDTH_HZ) / CHANNEL_NOISE_BANDWIDTH_HZ);
  }

  run(): void {
    for (; this.position + BLOCK_SAMPLES <= this.iq.end; this.position += BLOCK_SAMPLES) {
      const power = this.meanPower(this.position, BLOCK_SAMPLES);
      if (power === 0) continue;
      this.positions[this.blockCount % REMEMBERED_BLOCKS] = this.position;
      this.powers[this.blockCount++ % REMEMBERED_BLOCKS] = power;
      if (this.blockCount < BLOCKS_BETWEEN_ESTIMATES || this.blockCount % BLOCKS_BETWEEN_ESTIMATES === 0) {
        this.estimate();
      }
    }
  }

  /** Leaves what has come in so far, and the block that the filters are still emptying into, out of the floor. */
  ignore(): void {
    this.position = this.iq.end + BLOCK_SAMPLES;
  }

  measure(fromS: number, toS: number, bitRate: number, frequencyErrorHz: number | null): SignalQuality {
    const from = Math.max(this.iq.start, Math.round(fromS * this.iq.shape.rateHz));
    const count = Math.min(this.iq.end, Math.round(toS * this.iq.shape.rateHz)) - from;
    if (count > FAINT_BURST_SAMPLES) this.exclude(from, from + count);
    const power = this.meanPower(from, count - (count % 4));
    if (!(power > 0)) return { levelDbfs: null, snrDb: null, frequencyErrorHz };
    const noisePower = this.noisePower ?? 0;
    const signalPower = Math.max(power - noisePower, LEAST_SIGNAL_SHARE * power);
    const snrDb = this.noisePower && decibels(((signalPower / noisePower) * CHANNEL_NOISE_BANDWIDTH_HZ) / bitRate);
    return { levelDbfs: decibels(signalPower), snrDb, frequencyErrorHz };
  }

  private meanPower(from: number, count: number): number {
    const { sumOfSquares } = this.workspace.kernels;
    return (sumOfSquares(this.iq.address(0, from), count) + sumOfSquares(this.iq.address(1, from), count)) / count;
  }

  private exclude(from: number, to: number): void {
    this.positions.forEach((position, i) => {
      if (position + BLOCK_SAMPLES > from && position < to) this.powers[i] = Number.POSITIVE_INFINITY;
    });
    this.estimate();
  }

  private estimate(): void {
    const sorted = this.powers.slice(0, this.blockCount).sort();
    const excludedFrom = sorted.indexOf(Number.POSITIVE_INFINITY);
    if (excludedFrom === 0) return;
    const limit = NOISE_SPREAD * sorted[Math.floor(QUIET_SHARE * (excludedFrom < 0 ? sorted.length : excludedFrom))];
    let sum = 0;
    let count = 0;
    while (count < sorted.length && sorted[count] <= limit) sum += sorted[count++];
    this.noisePower = sum / count;
  }
}
