import { BYTES_PER_SAMPLE, type SampleFormat } from '../samples.ts';
import { DcBlocker } from './dc-blocker.ts';
import { roundUpToFour, type Workspace } from './kernels.ts';
import type { LowPass } from './low-pass.ts';
import { Mixer } from './mixer.ts';
import { Resampler } from './resampler.ts';
import { FILTER_HISTORY, SampleBuffer, type Stage } from './sample-buffer.ts';

/** Four samples to an AIS bit, and 32 to a DSC bit. */
export const CHANNEL_RATE_HZ = 38_400;
/** Wide enough for a signal from a radio that is 50 ppm off, and closed before the next channel's signal begins. */
export const CHANNEL_FILTER: LowPass = { passHz: 14_000, stopHz: 19_500, attenuationDb: 72 };
/** The integral of that filter's power response. */
export const CHANNEL_NOISE_BANDWIDTH_HZ = 32_200;

/** Channels this close, which AIS 1 and 2 are, share the costly first stages. */
const GROUP_SPAN_HZ = 60_000;
/** Stages stop at three times the width that they keep either side of zero; nearer to two, their filters grow long. */
const RATE_OVER_HALF_WIDTH = 3;
/** Beyond this a larger step saves no work, and its filter outgrows the history. */
const MAX_DECIMATION = 16;
/** A block is short enough to add no delay to speak of, and small enough to stay in the processor's cache. */
const BLOCK_S = 0.004;
const MAX_BLOCK_SAMPLES = 8192;

const CONVERTERS = { cu8: 'convertCu8', cs8: 'convertCs8', cs16: 'convertCs16', cf32: 'convertCf32' } as const;

export interface ChannelRequest {
  offsetHz: number;
  historyS: number;
  /** For a carrier that never stops, and so would be taken for the spike if it lay on the tuned frequency. */
  keepsDc?: boolean;
}

/**
 * Cuts narrow channels out of a wide stream:
 *
 *   bytes -> floats -> for each group: mix, decimate -> for each channel: mix, decimate, filter and resample
 *
 * It works in blocks of a fixed size, which is what makes everything after it blind to how the bytes were chunked.
 */
export class Channeliser {
  readonly outputs: SampleBuffer[] = [];
  private readonly workspace: Workspace;
  private readonly format: SampleFormat;
  private readonly block: Uint8Array;
  private readonly wide: SampleBuffer;
  private readonly dcBlocker: DcBlocker | null;
  private readonly stages: Stage[] = [];
  private filled = 0;

  constructor(workspace: Workspace, format: SampleFormat, rateHz: number, requests: readonly ChannelRequest[]) {
    this.workspace = workspace;
    this.format = format;
    const blockSize = Math.min(MAX_BLOCK_SAMPLES, roundUpToFour(rateHz * BLOCK_S));
    this.block = workspace.bytes(blockSize * BYTES_PER_SAMPLE[format]);
    this.wide = new SampleBuffer(workspace, { rateHz, planeCount: 2, history: FILTER_HISTORY, blockSize });
    const hearsDc = requests.some(({ offsetHz, keepsDc }) => !keepsDc && Math.abs(offsetHz) < CHANNEL_FILTER.stopHz);
    this.dcBlocker = hearsDc ? new DcBlocker(workspace) : null;

    const offsets = requests.map(({ offsetHz }) => offsetHz);
    const groups = new Map<number, SampleBuffer>();
    for (const { offsetHz, historyS } of requests) {
      const group = offsets.filter((other) => Math.abs(other - offsetHz) < GROUP_SPAN_HZ);
      const halfSpanHz = (Math.max(...group) - Math.min(...group)) / 2;
      const middleHz = Math.min(...group) + halfSpanHz;
      const shared = groups.get(middleHz) ?? this.narrow(this.wide, middleHz, halfSpanHz + CHANNEL_FILTER.stopHz);
      groups.set(middleHz, shared);
      const own = this.narrow(shared, offsetHz - middleHz, CHANNEL_FILTER.stopHz);
      const history = Math.ceil(historyS * CHANNEL_RATE_HZ);
      this.outputs.push(this.add(new Resampler(workspace, own, CHANNEL_RATE_HZ, CHANNEL_FILTER, history)));
    }
  }

  /** How many samples have gone through, silence included. */
  get sampleCount(): number {
    return this.wide.end;
  }

  /** Calls `onBlock` each time the outputs have grown. */
  push(bytes: Uint8Array, onBlock: () => void): void {
    for (let at = 0; at < bytes.length; ) {
      const count = Math.min(bytes.length - at, this.block.length - this.filled);
      this.block.set(bytes.subarray(at, at + count), this.filled);
      this.filled += count;
      at += count;
      if (this.filled === this.block.length) {
        this.runBlock();
        onBlock();
      }
    }
  }

  /** Runs the block in hand, made up with silence if it is not full. Returns how many samples of silence that took. */
  runBlock(): number {
    const { wide } = this;
    const { blockSize } = wide.shape;
    const count = Math.floor(this.filled / BYTES_PER_SAMPLE[this.format]);
    const first = wide.append(blockSize);
    const convert = this.workspace.kernels[CONVERTERS[this.format]];
    convert(this.block.byteOffset, roundUpToFour(count), wide.address(0, first), wide.address(1, first));
    this.dcBlocker?.apply(wide, first, count - (count % 4));
    if (count < blockSize) for (const plane of [0, 1]) wide.view(plane, first + count, wide.end).fill(0);
    this.filled = 0;
    for (const stage of this.stages) stage.run();
    return blockSize - count;
  }

  /** Adds the stages that bring `centreHz` to zero and lower the rate, keeping `halfWidthHz` free of aliases. */
  private narrow(input: SampleBuffer, centreHz: number, halfWidthHz: number): SampleBuffer {
    let signal = Math.abs(centreHz) < 1e-3 ? input : this.add(new Mixer(this.workspace, input, centreHz));
    for (;;) {
      const room = signal.shape.rateHz / (RATE_OVER_HALF_WIDTH * halfWidthHz);
      if (room < 2) return signal;
      // A large step is taken in two, as a filter is short while its output rate is far above what it keeps.
      const factor = Math.min(MAX_DECIMATION, Math.floor(room < 8 ? room : room / 2));
      const rateHz = signal.shape.rateHz / factor;
      const filter = { ...CHANNEL_FILTER, passHz: halfWidthHz, stopHz: rateHz - halfWidthHz, decimation: factor };
      signal = this.add(new Resampler(this.workspace, signal, rateHz, filter));
    }
  }

  private add(stage: Stage): SampleBuffer {
    this.stages.push(stage);
    return stage.output;
  }
}
