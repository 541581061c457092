import type { Workspace } from '../dsp/kernels.ts';
import { Resampler } from '../dsp/resampler.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { DscAudioTrellis } from './dsc-audio-trellis.ts';
import { CALL_HISTORY_S, type CallTracker } from './dsc-calls.ts';
import { LEAST_PHASING_SCORE, PHASING_BITS, PhasingFinder } from './dsc-phasing.ts';
import { AUDIO_FILTER, AUDIO_RATE_HZ, SAMPLES_PER_BIT, softBitsFromTones, ToneDetector } from './dsc-tones.ts';
import type { SoftBits } from './dsc-words.ts';

/** What a detector on a discriminator of our own has, and one on plain audio has not. */
export interface Tuning {
  frequencyHz(): number;
  /** Called for each bit at each of the timings that are tried. */
  onBit(bits: PhasingFinder, nowS: number): void;
}

/** A tone's peak is held for about 30 bits, which is three times the longest run of the other tone. */
const PEAK_DECAY = 1 - 1 / (30 * SAMPLES_PER_BIT);

/** Finds calls in FM audio. It asks nothing of a transmitter but its two tones, however unequal. */
export class DscAudioDetector {
  private readonly audio: Resampler;
  private readonly tones: ToneDetector;
  private readonly trellis: DscAudioTrellis;
  private readonly calls: CallTracker;
  private readonly tuning: Tuning | undefined;
  /** One for each timing of the bits. */
  private readonly finders = Array.from({ length: SAMPLES_PER_BIT }, () => new PhasingFinder());
  private onePeak = 0;
  private zeroPeak = 0;

  constructor(workspace: Workspace, audio: SampleBuffer, calls: CallTracker, tuning?: Tuning) {
    this.audio = new Resampler(
      workspace,
      audio,
      AUDIO_RATE_HZ,
      AUDIO_FILTER,
      Math.ceil(CALL_HISTORY_S * AUDIO_RATE_HZ),
    );
    this.trellis = new DscAudioTrellis(workspace, this.audio.output);
    this.tones = new ToneDetector(workspace, this.audio.output, CALL_HISTORY_S);
    this.calls = calls;
    this.tuning = tuning;
  }

  get nowS(): number {
    return this.tones.output.end / AUDIO_RATE_HZ;
  }

  run(): void {
    const tones = this.tones.output;
    const [ones, zeros] = tones.planes;
    const first = tones.end;
    this.audio.run();
    this.tones.run();
    for (let n = first; n < tones.end; n++) {
      const one = ones[n - tones.start];
      const zero = zeros[n - tones.start];
      this.onePeak = Math.max(one, this.onePeak * PEAK_DECAY);
      this.zeroPeak = Math.max(zero, this.zeroPeak * PEAK_DECAY);
      const finder = this.finders[n % SAMPLES_PER_BIT];
      const score = finder.push(one * this.zeroPeak > zero * this.onePeak);
      this.tuning?.onBit(finder, (n + SAMPLES_PER_BIT) / AUDIO_RATE_HZ);
      if (score >= LEAST_PHASING_SCORE) this.report(n - (PHASING_BITS - 1) * SAMPLES_PER_BIT, score);
    }
  }

  private *demodulate(start: number, bitCount: number): Iterable<SoftBits> {
    yield softBitsFromTones(this.tones.output, start, bitCount);
    yield this.trellis.demodulate(start, bitCount);
  }

  private report(start: number, score: number): void {
    const tones = this.tones.output;
    // Several timings give the same bits. The one with the strongest tones is the true one, and wins by a fraction.
    let strength = 0;
    for (let n = start - tones.start, bit = 0; bit < PHASING_BITS; bit++, n += SAMPLES_PER_BIT) {
      strength += Math.abs(tones.planes[0][n] - tones.planes[1][n]);
    }
    this.calls.report({
      detector: 'audio',
      startS: (start - 0.5) / AUDIO_RATE_HZ,
      score: score + strength / (1 + strength),
      demodulate: (bitCount) => this.demodulate(start, bitCount),
      frequencyHz: this.tuning?.frequencyHz() ?? null,
    });
  }
}
