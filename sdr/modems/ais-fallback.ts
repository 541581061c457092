import type { Cutter } from '../dsp/cutter.ts';
import { discriminate } from '../dsp/discriminator.ts';
import { findAudioPreamble, SETTLING_BITS } from './ais-audio-preamble.ts';
import { AudioBurstReader } from './ais-audio-reader.ts';
import { type Burst, RISE_BITS, SAMPLE_RATE_HZ, SAMPLES_PER_BIT } from './ais-packet.ts';
import type { Preamble } from './ais-search.ts';

/** The coherent search can misplace the preamble of a transmitter that is far off by this much either way. */
const MARGIN = RISE_BITS * SAMPLES_PER_BIT;
/** The signal is strong, so a preamble that is there at all is plain. */
const LEAST_SHARE = 0.7;
/** Four whole periods of the training sequence, over which the mean frequency is the carrier's. */
const BALANCED_SAMPLES = 16 * SAMPLES_PER_BIT;

/** Reads by plain FM a strong burst whose deviation or carrier is too far off for a coherent detector. */
export class FmFallback {
  private readonly cutter: Cutter;
  private readonly reader = new AudioBurstReader();

  constructor(cutter: Cutter) {
    this.cutter = cutter;
  }

  read({ position, frequencyHz }: Preamble, bitCount: number): Burst | null {
    const { cutter } = this;
    const audio = new Float32Array(bitCount * SAMPLES_PER_BIT + MARGIN - 1);
    cutter.cut(position - MARGIN - 1, audio.length + 1, frequencyHz);
    discriminate(cutter.re, cutter.im, 1, audio);
    const preamble = findAudioPreamble(audio, 0, 2 * MARGIN, LEAST_SHARE);
    if (!preamble) return null;
    const found = this.reader.read(audio, preamble, Math.floor((audio.length - preamble.position) / SAMPLES_PER_BIT));
    if (!found) return null;
    const training = audio.subarray(preamble.position + SETTLING_BITS * SAMPLES_PER_BIT).subarray(0, BALANCED_SAMPLES);
    const turn = training.reduce((sum, value) => sum + value) / BALANCED_SAMPLES;
    return {
      ...found,
      position: position - MARGIN + preamble.position,
      frequencyHz: frequencyHz + (turn * SAMPLE_RATE_HZ) / (2 * Math.PI),
      bitCount: found.packet.bitCount,
    };
  }
}
