import { PREAMBLE_BITS, PREAMBLES, SAMPLES_PER_BIT } from './ais-packet.ts';

export interface AudioPreamble {
  /** The sample at the middle of the first bit. */
  position: number;
  levels: Int8Array;
  /** The share of the audio's variance there that the preamble explains. */
  share: number;
}

/** A receiver is still getting over the noise before a burst for about this many bits. */
export const SETTLING_BITS = 8;
const USED_BITS = PREAMBLE_BITS - SETTLING_BITS;

/** Each form of the preamble less its mean, scaled to an energy of 1. */
const TEMPLATES = [PREAMBLES[0], PREAMBLES[2]].map((levels) => {
  const used = Float32Array.from(levels.subarray(SETTLING_BITS));
  const mean = used.reduce((sum, level) => sum + level) / USED_BITS;
  return used.map((level) => (level - mean) / Math.sqrt(USED_BITS * (1 - mean * mean)));
});

/** The best match to a preamble that starts between two samples of FM audio, if any beats `leastShare`. */
export function findAudioPreamble(
  audio: Float32Array,
  from: number,
  to: number,
  leastShare: number,
): AudioPreamble | null {
  const [usual, other] = TEMPLATES;
  let best: AudioPreamble | null = null;
  for (let position = from; position < to; position++) {
    let sum = 0;
    let squares = 0;
    let usualMatch = 0;
    let otherMatch = 0;
    for (let i = 0; i < USED_BITS; i++) {
      const value = audio[position + (SETTLING_BITS + i) * SAMPLES_PER_BIT];
      sum += value;
      squares += value * value;
      usualMatch += value * usual[i];
      otherMatch += value * other[i];
    }
    const form = Math.abs(usualMatch) >= Math.abs(otherMatch) ? 0 : 1;
    const match = form === 0 ? usualMatch : otherMatch;
    // The small term keeps rounding from finding a preamble in a steady level.
    const share = (match * match) / (squares * (1 + 1e-6) - (sum * sum) / USED_BITS);
    if (share > (best?.share ?? leastShare))
      best = { position, levels: PREAMBLES[2 * form + (match > 0 ? 0 : 1)], share };
  }
  return best;
}
