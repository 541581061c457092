import { CHANNEL_HZ, CHANNEL_WIDTH_HZ, HOMING_CHANNELS, type HomingChannel } from '../../protocol/frame.ts';
import type { HomingReport } from '../../protocol/homing/homer.ts';
import { CHANNEL_RATE_HZ, Channeliser } from '../dsp/channeliser.ts';
import { decibels } from '../dsp/decibels.ts';
import { Workspace } from '../dsp/kernels.ts';
import { type IqStream, offsetInBandHz, trueRateHz } from '../samples.ts';
import { BLOCK_SAMPLES } from './carrier-search.ts';
import { HomingDemodulator } from './homing-demodulator.ts';

/** A carrier that is 50 ppm off, and its highest tone. */
const SIGNAL_HALF_WIDTH_HZ = 7700;
/** A shorter gap, such as a lost USB transfer, is only a click in a signal that goes on. */
const LONGEST_BRIDGED_GAP_S = 1;

export function homingChannelsInBand({ centreHz, sampleRateHz }: IqStream): HomingChannel[] {
  return HOMING_CHANNELS.filter(
    (channel) => Math.abs(CHANNEL_HZ[channel] - centreHz) + SIGNAL_HALF_WIDTH_HZ <= sampleRateHz / 2,
  );
}

/** From a radio's bytes to reports on 121.5 MHz and on each test frequency in the band. It works as `Receiver` does. */
export class HomingReceiver {
  private readonly rateHz: number;
  private readonly channeliser: Channeliser;
  private readonly demodulators: HomingDemodulator[];
  private skippedS = 0;

  constructor(stream: IqStream) {
    const channels = homingChannelsInBand(stream);
    this.rateHz = trueRateHz(stream);
    const requests = channels.map((channel) => ({
      offsetHz: offsetInBandHz(CHANNEL_HZ[channel], stream),
      historyS: BLOCK_SAMPLES / CHANNEL_RATE_HZ,
      keepsDc: true,
    }));
    this.channeliser = new Channeliser(new Workspace(), stream.format, this.rateHz, requests);
    this.demodulators = channels.map((channel, i) => new HomingDemodulator(channel, this.channeliser.outputs[i]));
  }

  push(bytes: Uint8Array): HomingReport[] {
    const reports: HomingReport[] = [];
    this.channeliser.push(bytes, () => {
      for (const demodulator of this.demodulators) demodulator.run(reports);
    });
    return this.timed(reports);
  }

  flush(): HomingReport[] {
    return this.timed(this.demodulators.flatMap((demodulator) => demodulator.flush()));
  }

  skip(sampleCount: number): HomingReport[] {
    const gapS = sampleCount / this.rateHz;
    const reports = gapS > LONGEST_BRIDGED_GAP_S ? this.flush() : [];
    for (const demodulator of this.demodulators) demodulator.skip(gapS);
    this.skippedS += gapS;
    return reports;
  }

  status(): { channel: HomingChannel; noiseFloorDbfs: number | null; rejections: number }[] {
    return this.demodulators.map(({ channel, noiseDensity }) => ({
      channel,
      noiseFloorDbfs: noiseDensity > 0 ? decibels(noiseDensity * CHANNEL_WIDTH_HZ) : null,
      rejections: 0,
    }));
  }

  private timed(reports: HomingReport[]): HomingReport[] {
    return reports.map((report) => ({ ...report, offsetS: report.offsetS + this.skippedS }));
  }
}
