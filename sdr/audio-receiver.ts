import type { Reception } from '../protocol/frame.ts';
import { Workspace } from './dsp/kernels.ts';
import { FILTER_HISTORY, SampleBuffer } from './dsp/sample-buffer.ts';
import { AisAudioDemodulator } from './modems/ais-audio-demodulator.ts';
import { unmeasured } from './modems/demodulator.ts';
import { DscAudioDetector } from './modems/dsc-audio-detector.ts';
import { CallTracker } from './modems/dsc-calls.ts';

/** Below this, audio cannot hold the 9600 bit/s of AIS. */
const LEAST_AIS_RATE_HZ = 16_000;
const BLOCK_S = 0.008;
/** Beyond any sound card's scale. A larger sample is junk, and could overflow a detector's memory for good. */
const SAMPLE_LIMIT = 2 ** 32;

/** From an FM receiver's mono audio to frames. The output does not depend on how the samples are chunked. */
export class AudioReceiver {
  private readonly audio: SampleBuffer;
  private readonly block: Float32Array;
  private readonly calls = new CallTracker(unmeasured);
  private readonly dsc: DscAudioDetector;
  private readonly ais: AisAudioDemodulator | undefined;
  private filled = 0;

  constructor(sampleRateHz: number) {
    const workspace = new Workspace();
    const blockSize = Math.ceil(sampleRateHz * BLOCK_S);
    // Filters grow with the rate, since nothing lowers it before them.
    const history = FILTER_HISTORY + blockSize;
    this.audio = new SampleBuffer(workspace, { rateHz: sampleRateHz, planeCount: 1, history, blockSize });
    this.block = new Float32Array(blockSize);
    this.dsc = new DscAudioDetector(workspace, this.audio, this.calls);
    if (sampleRateHz >= LEAST_AIS_RATE_HZ) this.ais = new AisAudioDemodulator(workspace, this.audio);
  }

  push(samples: Float32Array): Reception[] {
    const receptions: Reception[] = [];
    for (const sample of samples) {
      this.block[this.filled++] = Math.abs(sample) <= SAMPLE_LIMIT ? sample : 0;
      if (this.filled === this.block.length) this.runBlock(receptions);
    }
    return receptions;
  }

  /** Ends the audio: finishes with what has come, as if silence followed. */
  flush(): Reception[] {
    const receptions: Reception[] = [];
    const { rateHz } = this.audio.shape;
    const endS = (this.audio.end + this.filled) / rateHz;
    while (Math.min(this.calls.settledS(this.dsc.nowS), this.ais?.settledS ?? endS) < endS) this.runBlock(receptions);
    return receptions;
  }

  private runBlock(receptions: Reception[]): void {
    const first = this.audio.append(this.block.length);
    this.audio.view(0, first, this.audio.end).set(this.block.fill(0, this.filled));
    this.filled = 0;
    const found: Reception[] = [];
    this.dsc.run();
    this.calls.run(this.dsc.nowS, found);
    this.ais?.run(found);
    for (const reception of found) receptions.push({ ...reception, offsetS: Math.max(0, reception.offsetS) });
  }
}
