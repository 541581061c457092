import { channelOf, type KnownChannel, type Reception } from '../../protocol/frame.ts';
import type { HomingReport } from '../../protocol/homing/homer.ts';
import type { Message } from '../../protocol/message.ts';
import type { BandChannelStatus } from '../band-receiver.ts';
import type { IqBlock, IqStream } from '../samples.ts';
import { ChannelTally, type TallyFigures } from './channel-tally.ts';
import { PpmLearner } from './ppm-learner.ts';
import { SpectrumMeter } from './spectrum-meter.ts';

/** One AIS burst a second that overloads the converter is below this: only a steady overload costs other messages. */
const CLIPPED_SHARE = 0.03;
/** Rounding adds 0.29 of a step. With less noise than this it takes more than a decibel off the sensitivity. */
const LEAST_NOISE_STEPS = 0.65;
/** Outlasts the `shared` plan's round, and keeps a warning from flickering. */
const WARNING_HOLD_S = 15;

export interface Figures {
  channels: TallyFigures[];
  spectra: { centreHz: number; spanHz: number; sequence: number; meanDbfs: number[]; peakDbfs: number[] }[];
  clipping: boolean;
  lowGain: boolean;
  learntPpm: number | null;
  learntFromStations: number;
}

/** Everything that is measured of a live radio for its screen. */
export class Gauges {
  private readonly stream: IqStream;
  private readonly meters = new Map<number, SpectrumMeter>();
  private readonly spectra = new Map<number, Figures['spectra'][number]>();
  private readonly tallies = new Map<KnownChannel, ChannelTally>();
  private readonly learner = new PpmLearner();
  private clippedS = -Infinity;
  private faintS = -Infinity;
  private sequence = 0;

  constructor(stream: IqStream) {
    this.stream = stream;
  }

  samples({ centreHz, bytes }: IqBlock): void {
    const meter = this.meters.get(centreHz) ?? new SpectrumMeter(this.stream.sampleRateHz, this.stream.format);
    this.meters.set(centreHz, meter);
    meter.push(bytes);
  }

  heard(reception: Reception, message: Message | null, appliedPpm: number): void {
    const channel = channelOf(reception.frame);
    if (channel) this.tally(channel).heard(reception.offsetS);
    if (message?.from) this.learner.add(message.from, reception, appliedPpm);
  }

  homing({ channel, offsetS, began, morse }: HomingReport): void {
    if (began || morse) this.tally(channel).heard(offsetS);
  }

  receiverReplaced(): void {
    for (const tally of this.tallies.values()) tally.restart();
  }

  /** Forgets the warnings, and what has been measured towards the next ones. */
  gainChanged(): void {
    this.meters.clear();
    [this.clippedS, this.faintS] = [-Infinity, -Infinity];
  }

  figures(channels: BandChannelStatus[], centresHz: (number | null)[], nowS: number): Figures {
    for (const [centreHz, meter] of this.meters) {
      const levels = meter.take();
      if (!levels) continue;
      const { meanDbfs, peakDbfs, clippedShare, noiseSteps } = levels;
      const spanHz = this.stream.sampleRateHz;
      this.spectra.set(centreHz, { centreHz, spanHz, sequence: ++this.sequence, meanDbfs, peakDbfs });
      if (clippedShare > CLIPPED_SHARE) this.clippedS = nowS;
      if (noiseSteps < LEAST_NOISE_STEPS) this.faintS = nowS;
    }
    return {
      channels: channels.map((status) => this.tally(status.channel).figures(status, nowS)),
      spectra: centresHz.flatMap((centreHz) => this.spectra.get(centreHz ?? 0) ?? []),
      clipping: nowS - this.clippedS < WARNING_HOLD_S,
      lowGain: nowS - this.faintS < WARNING_HOLD_S,
      ...this.learner.estimate(nowS),
    };
  }

  private tally(channel: KnownChannel): ChannelTally {
    const tally = this.tallies.get(channel) ?? new ChannelTally();
    this.tallies.set(channel, tally);
    return tally;
  }
}
