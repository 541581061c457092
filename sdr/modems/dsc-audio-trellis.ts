import { Filter } from '../dsp/filter.ts';
import type { Workspace } from '../dsp/kernels.ts';
import type { LowPass } from '../dsp/low-pass.ts';
import { movingMean } from '../dsp/moving-mean.ts';
import { peakOffset } from '../dsp/peak.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { MAX_CALL_BITS } from './dsc-reader.ts';
import { SAMPLES_PER_BIT, toLogOdds } from './dsc-tones.ts';
import { ToneTrellis, TRELLIS_SAMPLES_PER_BIT } from './dsc-trellis.ts';
import type { SoftBits } from './dsc-words.ts';

const STEP = SAMPLES_PER_BIT / TRELLIS_SAMPLES_PER_BIT;
/** A twentieth of a clean bit's score. Real traffic reads alike from a third of this to twice it. */
const SLIP_COST = 0.75;
/** A receiver's filters delay the two tones unequally, which moves the best timing by up to this many samples. */
const SHIFT = 1;
/** Clicks are cut down to this many times the audio's usual size, which is just over a clean tone's peak. */
const CLICK_LIMIT = 2;

/** The likeliest error swaps two bits of a word, and the margins of both count it. */
const CAUTION = 0.5;
/** Only has to remove the images that doubling the rate makes. */
const INTERPOLATOR: LowPass = { passHz: 3000, stopHz: 6600, attenuationDb: 50 };
const PHASES = 16;
/** The offset and the loudness are taken over this many samples either side: a few cycles, and a few words. */
const OFFSET_REACH = 4 * TRELLIS_SAMPLES_PER_BIT;
const LOUDNESS_REACH = 20 * TRELLIS_SAMPLES_PER_BIT;

/** Reads audio with the tone trellis, which gains on a bit-by-bit detector wherever the tone's phase is continuous. */
export class DscAudioTrellis {
  private readonly audio: SampleBuffer;
  private readonly trellis: ToneTrellis;
  private readonly interpolator: Filter;
  private readonly zeros: Float32Array;
  private readonly samples: Float32Array;

  constructor(workspace: Workspace, audio: SampleBuffer) {
    this.audio = audio;
    // The audio goes in as Q, and so is matched by the tone itself.
    this.trellis = new ToneTrellis(workspace, MAX_CALL_BITS, (tone) => [0, tone]);
    this.interpolator = new Filter(workspace, INTERPOLATOR, audio.shape.rateHz, PHASES);
    this.zeros = workspace.floats(MAX_CALL_BITS * TRELLIS_SAMPLES_PER_BIT);
    this.samples = workspace.floats(MAX_CALL_BITS * TRELLIS_SAMPLES_PER_BIT);
  }

  /** `start` is the first bit's first sample. */
  demodulate(start: number, bitCount: number): SoftBits {
    const [early, middle, late] = [-SHIFT, 0, SHIFT].map((shift) => this.score(start + shift, bitCount));
    this.score(start + SHIFT * peakOffset(early, middle, late), bitCount);
    return toLogOdds(this.trellis.decide().margins).map((logOdds) => CAUTION * logOdds);
  }

  private score(start: number, bitCount: number): number {
    const samples = this.samples.subarray(0, bitCount * TRELLIS_SAMPLES_PER_BIT);
    const position = start - STEP / 2;
    const from = this.audio.address(0, Math.floor(position) - this.interpolator.centre);
    const fraction = position - Math.floor(position);
    this.interpolator.apply(from, fraction, STEP, samples.byteOffset, samples.length);
    const offsets = movingMean(samples, OFFSET_REACH);
    for (let i = 0; i < samples.length; i++) samples[i] -= offsets[i];
    const sizes = movingMean(samples.map(Math.abs), LOUDNESS_REACH);
    for (let i = 0; i < samples.length; i++)
      samples[i] = Math.max(-CLICK_LIMIT, Math.min(CLICK_LIMIT, samples[i] / sizes[i] || 0));
    this.trellis.run(this.zeros, samples, bitCount, SLIP_COST);
    // Audio has no carrier to follow, so its phase is 1 + 0j at every bit.
    return this.trellis.runCoherently(new Float32Array(2 * bitCount).map((_, i) => 1 - (i % 2)));
  }
}
