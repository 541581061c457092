import { CHANNEL_HZ, isHomingChannel } from '../../protocol/frame.ts';
import type { HomingReport } from '../../protocol/homing/homer.ts';
import type { HomerMeasurement, PowerBurst, Survey } from '../../protocol/survey.ts';
import { channelsAt } from '../band-plans.ts';
import { CHANNEL_RATE_HZ, Channeliser } from '../dsp/channeliser.ts';
import { Workspace } from '../dsp/kernels.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { HomingDemodulator } from '../homing/homing-demodulator.ts';
import { type IqStream, offsetInBandHz, trueRateHz } from '../samples.ts';
import { measureSweptTone } from './swept-tone.ts';

/** Four of the slowest sweeps, and within the 2.4 s that the detector has just found to be sweeps. */
const TONE_S = 2;
/** Half a bin of the carrier's search. */
const CARRIER_DOUBT_HZ = 5;

/** A fifth of a millisecond, in which noise alone never reaches six times its mean for long. */
const STEP_SAMPLES = 8;
const STEP_S = STEP_SAMPLES / CHANNEL_RATE_HZ;
const OVER_NOISE = 6;
/** A burst is timed from and to 20 dB below its own power, and so is judged only if it is that far over the noise. */
const EDGE_SHARE = 0.01;
/** A dip of up to 2 ms is modulation, not the end of a burst. */
const LONGEST_DIP_STEPS = 10;
/** The tenth percentile of noise's power in one step, as a share of its mean. */
const QUIET = { share: 0.1, ofMean: 0.55 };

function burstsIn(powers: Float32Array): PowerBurst[] {
  const noise = powers.toSorted()[Math.floor(QUIET.share * powers.length)] / QUIET.ofMean;
  const runs: [number, number][] = [];
  powers.forEach((power, i) => {
    const last = runs.at(-1);
    if (power <= OVER_NOISE * noise) return;
    if (last && i - last[1] <= LONGEST_DIP_STEPS) last[1] = i + 1;
    else runs.push([i, i + 1]);
  });
  return runs.flatMap(([from, to]) => {
    const run = powers.subarray(from, to);
    const edge = EDGE_SHARE * run.toSorted()[run.length >> 1];
    const [first, last] = [run.findIndex((power) => power > edge), run.findLastIndex((power) => power > edge)];
    const lengthS = { value: (last + 1 - first) * STEP_S, uncertainty: 3 * STEP_S };
    return edge < noise ? [] : { startS: (from + first) * STEP_S, lengthS };
  });
}

/** Measures a homer, and the bursts on channel 2006, in samples that were taken at one tuning. */
export class Surveyor {
  private readonly channeliser: Channeliser;
  private readonly homing: { demodulator: HomingDemodulator; iq: SampleBuffer }[];
  private readonly tagChannel: SampleBuffer | undefined;
  private readonly powers: number[] = [];
  private homer: HomerMeasurement | null = null;
  private sweptReports = 0;

  constructor(stream: IqStream) {
    const channels = channelsAt(stream.centreHz, stream.sampleRateHz).filter(
      (channel) => channel === '2006' || isHomingChannel(channel),
    );
    const requests = channels.map((channel) => ({
      offsetHz: offsetInBandHz(CHANNEL_HZ[channel], stream),
      historyS: TONE_S,
      keepsDc: channel !== '2006',
    }));
    this.channeliser = new Channeliser(new Workspace(), stream.format, trueRateHz(stream), requests);
    const { outputs } = this.channeliser;
    this.tagChannel = outputs[channels.indexOf('2006')];
    this.homing = channels.flatMap((channel, i) =>
      isHomingChannel(channel) ? { demodulator: new HomingDemodulator(channel, outputs[i]), iq: outputs[i] } : [],
    );
  }

  push(bytes: Uint8Array): void {
    this.channeliser.push(bytes, () => {
      if (this.tagChannel) this.notePower(this.tagChannel);
      for (const { demodulator, iq } of this.homer?.tone ? [] : this.homing) {
        const reports: HomingReport[] = [];
        demodulator.run(reports);
        for (const report of reports) this.measure(report, iq);
      }
    });
  }

  finish(): Survey {
    return { homer: this.homer, bursts: burstsIn(Float32Array.from(this.powers)) };
  }

  private notePower(iq: SampleBuffer): void {
    for (let from = this.powers.length * STEP_SAMPLES; from + STEP_SAMPLES <= iq.end; from += STEP_SAMPLES) {
      const energy = (plane: number) => iq.view(plane, from, from + STEP_SAMPLES).reduce((sum, x) => sum + x * x, 0);
      this.powers.push(energy(0) + energy(1));
    }
  }

  private measure({ channel, sweep, signal }: HomingReport, iq: SampleBuffer): void {
    // The first report may come while the start of the transmission is still among the samples.
    if (!sweep || this.sweptReports++ === 0) return;
    const [i, q] = [0, 1].map((plane) => iq.view(plane, iq.end - TONE_S * CHANNEL_RATE_HZ, iq.end));
    this.homer = {
      channel,
      carrierErrorHz: { value: signal.frequencyErrorHz, uncertainty: CARRIER_DOUBT_HZ },
      tone: measureSweptTone({ i, q, rateHz: CHANNEL_RATE_HZ }, signal.frequencyErrorHz, sweep),
    };
  }
}
