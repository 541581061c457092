import { AIS_BIT_RATE } from '../protocol/ais/hdlc.ts';
import { CHANNEL_HZ, type Channel, channelOf, type Reception } from '../protocol/frame.ts';
import { Channeliser } from './dsp/channeliser.ts';
import { Workspace } from './dsp/kernels.ts';
import { LevelMeter } from './dsp/level-meter.ts';
import { cutExcerpt } from './excerpt.ts';
import { AIS_HISTORY_S, AisDemodulator } from './modems/ais-demodulator.ts';
import type { Demodulator } from './modems/demodulator.ts';
import type { Channel70Activity } from './modems/dsc-activity.ts';
import { CALL_HISTORY_S } from './modems/dsc-calls.ts';
import { DscDemodulator } from './modems/dsc-demodulator.ts';
import { type IqStream, offsetInBandHz, trueRateHz } from './samples.ts';

export interface ChannelStatus {
  channel: Channel;
  /** The noise in 25 kHz. Null until some has been heard. */
  noiseFloorDbfs: number | null;
  /** A running count of bursts that looked like a message but failed. */
  rejections: number;
}

const CHANNELS: readonly Channel[] = ['70', 'A', 'B', '2006'];
/** A channel is in the band if its signal is, which reaches this far from the carrier. */
const SIGNAL_HALF_WIDTH_HZ = 7000;

/** Two bits. */
const SAME_TIME_S = 2 / AIS_BIT_RATE;

/** A radio tuned between AIS 1 and AIS 2 shows a strong burst on one as a weaker mirror image on the other. */
function isImageOf(image: Reception, source: Reception): boolean {
  if (image.frame.kind !== 'ais' || source.frame.kind !== 'ais') return false;
  const weaker = (image.signal.levelDbfs ?? 0) < (source.signal.levelDbfs ?? 0);
  return (
    weaker && image.frame.payload === source.frame.payload && Math.abs(image.offsetS - source.offsetS) < SAME_TIME_S
  );
}

export function channelsInBand({ centreHz, sampleRateHz }: IqStream): Channel[] {
  return CHANNELS.filter(
    (channel) => Math.abs(CHANNEL_HZ[channel] - centreHz) + SIGNAL_HALF_WIDTH_HZ <= sampleRateHz / 2,
  );
}

/**
 * From a radio's bytes to frames:
 *
 *   channeliser -> for each channel: level meter, demodulator -> time order
 *
 * The output does not depend on how the bytes are chunked. Times count samples at the rate that `ppm` corrects.
 */
export class Receiver {
  private readonly rateHz: number;
  private readonly channeliser: Channeliser;
  private readonly branches: { channel: Channel; meter: LevelMeter; demodulator: Demodulator }[];
  private readonly dsc: DscDemodulator | undefined;
  private readonly ais: Demodulator[];
  /** Finished, and waiting until no other AIS channel can deliver anything earlier. */
  private held: Reception[] = [];
  /** The stream's sample count less the channeliser's, which is given silence at a flush and nothing in a gap. */
  private clockShift = 0;
  private flushedUntilS = 0;
  private flushed = true;

  constructor(stream: IqStream, channels: readonly Channel[] = channelsInBand(stream)) {
    const workspace = new Workspace();
    this.rateHz = trueRateHz(stream);
    const requests = channels.map((channel) => ({
      offsetHz: offsetInBandHz(CHANNEL_HZ[channel], stream),
      historyS: channel === '70' ? CALL_HISTORY_S : AIS_HISTORY_S,
    }));
    this.channeliser = new Channeliser(workspace, stream.format, this.rateHz, requests);
    this.branches = channels.map((channel, i) => {
      const iq = this.channeliser.outputs[i];
      const meter = new LevelMeter(workspace, iq);
      const demodulator =
        channel === '70' ? new DscDemodulator(workspace, iq, meter) : new AisDemodulator(workspace, iq, meter, channel);
      return { channel, meter, demodulator };
    });
    const demodulators = this.branches.map(({ demodulator }) => demodulator);
    this.dsc = demodulators.find((demodulator) => demodulator instanceof DscDemodulator);
    this.ais = demodulators.filter((demodulator) => demodulator !== this.dsc);
  }

  /** Takes any number of bytes, even part of a sample, and keeps no reference to them. */
  push(bytes: Uint8Array): Reception[] {
    const receptions: Reception[] = [];
    this.flushed &&= bytes.length === 0;
    this.channeliser.push(bytes, () => {
      for (const { meter } of this.branches) meter.run();
      this.demodulate(receptions);
    });
    return receptions;
  }

  /** Finishes with what has come so far, as if the air had then gone silent. */
  flush(): Reception[] {
    const receptions: Reception[] = [];
    if (this.flushed) return receptions;
    this.flushed = true;
    let silence = this.channeliser.runBlock();
    const endS = (this.channeliser.sampleCount - silence) / this.rateHz;
    this.demodulate(receptions);
    while (this.held.length > 0 || this.branches.some(({ demodulator }) => demodulator.settledS < endS)) {
      silence += this.channeliser.runBlock();
      this.demodulate(receptions);
    }
    for (const { meter } of this.branches) meter.ignore();
    this.clockShift -= silence;
    this.flushedUntilS = this.channeliser.sampleCount / this.rateHz;
    return receptions;
  }

  /** Marks a gap in the stream. The noise floors are kept, and the clock moves on. */
  skip(sampleCount: number): Reception[] {
    const receptions = this.flush();
    this.clockShift += sampleCount;
    return receptions;
  }

  status(): ChannelStatus[] {
    return this.branches.map(({ channel, meter, demodulator }) => ({
      channel,
      noiseFloorDbfs: meter.noiseFloorDbfs,
      rejections: demodulator.rejections,
    }));
  }

  takeChannel70Activity(): Channel70Activity {
    return this.dsc?.takeActivity() ?? { busy: false, inCall: false };
  }

  private demodulate(receptions: Reception[]): void {
    const first = receptions.length;
    this.dsc?.run(receptions);
    for (const demodulator of this.ais) demodulator.run(this.held);
    if (this.held.length > 0) {
      const settledS = Math.min(...this.ais.map((demodulator) => demodulator.settledS));
      this.held = this.held.filter((one) => !this.held.some((other) => isImageOf(one, other)));
      this.held.sort((a, b) => a.offsetS - b.offsetS);
      receptions.push(...this.held.filter(({ offsetS }) => offsetS <= settledS));
      this.held = this.held.filter(({ offsetS }) => offsetS > settledS);
    }
    for (let i = first; i < receptions.length; i++) {
      this.attachExcerpt(receptions[i]);
      // A transmission that was already under way is timed from the first sample that there is.
      const missedS = Math.max(0, this.flushedUntilS - receptions[i].offsetS);
      receptions[i].offsetS = Math.max(0, receptions[i].offsetS + missedS + this.clockShift / this.rateHz);
      receptions[i].durationS -= missedS;
    }
  }

  private attachExcerpt(reception: Reception): void {
    const channel = channelOf(reception.frame);
    const branch = this.branches.findIndex((candidate) => candidate.channel === channel);
    const iq = channel && cutExcerpt(reception, channel, this.channeliser.outputs[branch]);
    if (iq) reception.iq = iq;
  }
}
