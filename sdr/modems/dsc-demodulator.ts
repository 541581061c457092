import { DSC_BIT_RATE } from '../../protocol/dsc/framing.ts';
import type { Reception } from '../../protocol/frame.ts';
import { Discriminator } from '../dsp/discriminator.ts';
import type { Workspace } from '../dsp/kernels.ts';
import type { LevelMeter } from '../dsp/level-meter.ts';
import type { LowPass } from '../dsp/low-pass.ts';
import { Mixer } from '../dsp/mixer.ts';
import { Resampler } from '../dsp/resampler.ts';
import type { SampleBuffer, Stage } from '../dsp/sample-buffer.ts';
import type { Demodulator } from './demodulator.ts';
import { BusyDetector, type Channel70Activity } from './dsc-activity.ts';
import { DscAudioDetector } from './dsc-audio-detector.ts';
import { CallTracker } from './dsc-calls.ts';
import { DscGate } from './dsc-gate.ts';
import { DscIqDetector } from './dsc-iq-detector.ts';
import { LEAST_PHASING_SCORE, LIKELY_PHASING_SCORE } from './dsc-phasing.ts';

const NARROW_RATE_HZ = 16 * DSC_BIT_RATE;
/** Keeps the high tone's second sidebands whole and most of its third. Any wider, and the discriminator's threshold rises. */
const NARROW_FILTER: LowPass = { passHz: 5000, stopHz: 8500, attenuationDb: 50 };

/** A new signal is taken for a call for as long as 200 dots, the phasing and the next search can take. */
const RECOGNITION_S = 0.4;

/**
 * DSC from channel 70's IQ, by two detectors. The gate tunes both, and wakes the costly one.
 *
 *   IQ -> tuner -> discriminator -> audio detector -> call tracker
 *     '--> gate -> IQ detector ------------------------^
 */
export class DscDemodulator implements Demodulator {
  private readonly gate: DscGate;
  private readonly tuner: Mixer;
  private readonly stages: Stage[];
  private readonly audioDetector: DscAudioDetector;
  private readonly iqDetector: DscIqDetector;
  private readonly calls: CallTracker;
  private readonly busy = new BusyDetector();
  private closedAtS = 0;

  constructor(workspace: Workspace, iq: SampleBuffer, meter: LevelMeter) {
    this.calls = new CallTracker((fromS, toS, frequencyHz) => meter.measure(fromS, toS, DSC_BIT_RATE, frequencyHz));
    this.gate = new DscGate(workspace, iq);
    this.tuner = new Mixer(workspace, iq, 0);
    const narrow = new Resampler(workspace, this.tuner.output, NARROW_RATE_HZ, NARROW_FILTER);
    const discriminator = new Discriminator(workspace, narrow.output);
    this.stages = [this.tuner, narrow, discriminator];
    this.audioDetector = new DscAudioDetector(workspace, discriminator.output, this.calls, {
      onBit: (bits, nowS) => {
        // Noise alone makes five valid words every few seconds.
        if (this.gate.sure) this.busy.examine(bits, nowS);
      },
      frequencyHz: () => this.tuner.frequencyHz,
    });
    this.iqDetector = new DscIqDetector(workspace, iq, this.calls, this.busy);
  }

  get rejections(): number {
    return this.calls.rejections;
  }

  get settledS(): number {
    return this.calls.settledS(this.audioDetector.nowS);
  }

  run(receptions: Reception[]): void {
    this.gate.run();
    this.tuner.frequencyHz = this.gate.open ? this.gate.frequencyHz : 0;
    for (const stage of this.stages) stage.run();
    this.audioDetector.run();
    if (this.gate.open) this.iqDetector.search(this.gate, this.audioDetector.nowS);
    else this.closedAtS = this.audioDetector.nowS;
    this.calls.run(this.audioDetector.nowS, receptions);
  }

  takeActivity(): Channel70Activity {
    const { busy, inCall } = this.busy.take(this.audioDetector.nowS);
    const newSignal = this.gate.sure && this.audioDetector.nowS - this.closedAtS < RECOGNITION_S;
    const following = this.calls.bestScore >= (this.gate.open ? LEAST_PHASING_SCORE : LIKELY_PHASING_SCORE);
    return { busy, inCall: inCall || newSignal || following };
  }
}
