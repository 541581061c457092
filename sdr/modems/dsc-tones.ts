import { DSC_BIT_RATE, ONE_TONE_HZ, WORD_BITS, ZERO_TONE_HZ } from '../../protocol/dsc/framing.ts';
import type { Workspace } from '../dsp/kernels.ts';
import type { LowPass } from '../dsp/low-pass.ts';
import { movingMean } from '../dsp/moving-mean.ts';
import { SampleBuffer, type Stage } from '../dsp/sample-buffer.ts';
import type { SoftBits } from './dsc-words.ts';

export const SAMPLES_PER_BIT = 8;
export const AUDIO_RATE_HZ = SAMPLES_PER_BIT * DSC_BIT_RATE;
/** Passes the high tone's main lobe. A discriminator's noise is mostly above it. */
export const AUDIO_FILTER: LowPass = { passHz: 2600, stopHz: 3800, attenuationDb: 50 };

/** Long enough to hold both tones many times, short enough to follow a fade or a bit rate that is well off. */
const NEARBY_BITS = 40;
/** A tone's loudness is read this far up its sorted strengths: where it is on, but below any clicks. */
const LOUDNESS_RANK = 0.85;
/** Bounds on the log odds of a typical bit: what noise alone would be given, and what is as good as certain. */
const LEAST_LOG_ODDS = 3;
const MOST_LOG_ODDS = 12;

/** The strength of each tone over the bit that starts at each sample. Plane 0 is the tone for a one. */
export class ToneDetector implements Stage {
  readonly output: SampleBuffer;
  private readonly audio: SampleBuffer;
  private readonly tones = [ONE_TONE_HZ, ZERO_TONE_HZ].map((hz) => {
    const phases = Float64Array.from({ length: SAMPLES_PER_BIT }, (_, i) => (2 * Math.PI * hz * i) / AUDIO_RATE_HZ);
    return { cos: phases.map(Math.cos), sin: phases.map(Math.sin) };
  });
  private offset = 0;

  constructor(workspace: Workspace, audio: SampleBuffer, historyS: number) {
    this.audio = audio;
    const history = Math.ceil(historyS * AUDIO_RATE_HZ);
    this.output = new SampleBuffer(workspace, { ...audio.shape, planeCount: 2, history });
  }

  run(): void {
    const { audio, output, tones } = this;
    const [samples] = audio.planes;
    for (let n = output.append(Math.max(0, audio.end - SAMPLES_PER_BIT - output.end)); n < output.end; n++) {
      const from = n - audio.start;
      // A carrier that is off frequency shows as an offset, which is followed over about eight bits.
      this.offset += (samples[from + SAMPLES_PER_BIT / 2] - this.offset) / (8 * SAMPLES_PER_BIT);
      for (let tone = 0; tone < 2; tone++) {
        const { cos, sin } = tones[tone];
        let re = 0;
        let im = 0;
        for (let i = 0; i < SAMPLES_PER_BIT; i++) {
          re += (samples[from + i] - this.offset) * cos[i];
          im += (samples[from + i] - this.offset) * sin[i];
        }
        output.planes[tone][n - output.start] = Math.sqrt(re * re + im * im);
      }
    }
  }
}

/** How far the tones lean towards a one at each sample, with the louder tone scaled to match the other. */
function leanings(ones: Float32Array, zeros: Float32Array, balanceOver: number): Float32Array {
  const loudness = (tone: Float32Array): number => {
    const sorted = tone.slice(0, balanceOver).sort();
    return sorted[Math.floor(LOUDNESS_RANK * sorted.length)] || 1;
  };
  const [one, zero] = [loudness(ones), loudness(zeros)];
  return ones.map((value, i) => value / one - zeros[i] / zero);
}

/** One value for each bit, taken where the eye is widest nearby. The first bit starts near sample `margin`. */
function sampleBits(leaning: Float32Array, margin: number, bitCount: number): Float32Array {
  const values = new Float32Array(bitCount);
  let at = margin;
  const opening = (shift: number): number => {
    let sum = 0;
    for (let i = -NEARBY_BITS; i <= NEARBY_BITS; i++) sum += Math.abs(leaning[at + shift + i * SAMPLES_PER_BIT] ?? 0);
    return sum;
  };
  for (let bit = 0; bit < bitCount; bit++, at += SAMPLES_PER_BIT) {
    if (bit % WORD_BITS === 0)
      at += [-1, 1].reduce((best, shift) => (opening(shift) > opening(best) ? shift : best), 0);
    values[bit] = leaning[at] ?? 0;
  }
  return values;
}

/** Scales values to log odds by how tightly those nearby cluster about their mean size. */
export function toLogOdds(values: Float32Array): SoftBits {
  const sizes = movingMean(values.map(Math.abs), NEARBY_BITS);
  const squares = movingMean(
    values.map((value) => value * value),
    NEARBY_BITS,
  );
  return values.map((value, i) => {
    const size = sizes[i];
    const variance = Math.max(0, squares[i] - size * size);
    const typical = Math.max(LEAST_LOG_ODDS, Math.min(MOST_LOG_ODDS, (2 * size * size) / variance));
    return size > 0 ? (typical * value) / size : 0;
  });
}

/** Soft bits from the tones' strengths, for a call whose first bit starts at about sample `start`. */
export function softBitsFromTones(tones: SampleBuffer, start: number, bitCount: number): SoftBits {
  const margin = 2 * SAMPLES_PER_BIT;
  const end = Math.min(tones.end, start + bitCount * SAMPLES_PER_BIT + margin);
  const [ones, zeros] = [0, 1].map((plane) => tones.view(plane, start - margin, end));
  // No call is shorter than this, so the noise after one never sets the balance.
  const balanceOver = 320 * SAMPLES_PER_BIT;
  return toLogOdds(sampleBits(leanings(ones, zeros, balanceOver), margin, bitCount));
}
