import { AIS_BIT_RATE } from '../../protocol/ais/hdlc.ts';
import type { AisFrame, Reception } from '../../protocol/frame.ts';
import { Discriminator } from '../dsp/discriminator.ts';
import type { Workspace } from '../dsp/kernels.ts';
import type { LevelMeter } from '../dsp/level-meter.ts';
import { Resampler } from '../dsp/resampler.ts';
import type { SampleBuffer, Stage } from '../dsp/sample-buffer.ts';
import { AisAudioDemodulator } from './ais-audio-demodulator.ts';
import type { Demodulator } from './demodulator.ts';

export const AIS_HISTORY_S = 0.2;

/** AIS from one channel's IQ. */
export class AisDemodulator implements Demodulator {
  private readonly stages: Stage[];
  private readonly audio: AisAudioDemodulator;

  constructor(workspace: Workspace, iq: SampleBuffer, meter: LevelMeter, channel: AisFrame['channel']) {
    const { rateHz } = iq.shape;
    const narrow = new Resampler(workspace, iq, rateHz, { passHz: 5000, stopHz: 9000, attenuationDb: 50 });
    const discriminator = new Discriminator(workspace, narrow.output);
    this.stages = [narrow, discriminator];
    this.audio = new AisAudioDemodulator(workspace, discriminator.output, channel, (fromS, toS, turn) =>
      meter.measure(fromS, toS, AIS_BIT_RATE, (turn * rateHz) / (2 * Math.PI)),
    );
  }

  get rejections(): number {
    return this.audio.rejections;
  }

  get settledS(): number {
    return this.audio.settledS;
  }

  run(receptions: Reception[]): void {
    for (const stage of this.stages) stage.run();
    this.audio.run(receptions);
  }
}
