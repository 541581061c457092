import { isPlausible } from '../../protocol/ais/plausibility.ts';
import { type AudioPreamble, SETTLING_BITS } from './ais-audio-preamble.ts';
import { findClosingFlag, MAX_BITS, type Packet, PREAMBLE_BITS, readPacket, SAMPLES_PER_BIT } from './ais-packet.ts';
import { repair } from './ais-repair.ts';
import { levelsOf, STATES, Survivors } from './ais-survivors.ts';

/** What a bit's sample is made of, apart from the offset: so much of the level before, its own, and the one after. */
interface Response {
  before: number;
  own: number;
  after: number;
}

/** A state is the last two levels. */
const PREDECESSORS = [0, 2, 0, 2, 1, 3, 1, 3];
/** What the Gaussian filter and a receiver's own leave of each neighbour in a bit. */
const USUAL_SPREAD = 0.2;
/** The share of each error that moves the offset. A sound card's coupling makes it sag within about 15 bits. */
const OFFSET_GAIN = 0.15;
/** A discriminator's noise is a difference of phase errors, so part of each error is undone by the next. */
const NOISE_CARRY = 0.3;
/** A preamble this clean was surely sent, so any packet with a good checksum after it is believed. */
const SURE_SHARE = 0.8;
/** Noise fits a model of itself no better than this, in signal power over error power. */
const LEAST_FIT = 4;
/** Clicks make a discriminator's errors bolder than Gaussian ones, so the odds of a path are halved in the log. */
const CAUTION = 0.5;
/** The first pass uses the usual response, and the later ones what the last pass's levels show. */
const PASSES = 3;

const levelOf = (state: number): number => 2 * (state & 1) - 1;

/** Reads packets from FM audio, whatever its gain and offset, with a Viterbi detector whose paths follow the offset. */
export class AudioBurstReader {
  private readonly survivors = new Survivors(
    PREDECESSORS,
    new Float32Array(STATES * MAX_BITS),
    new Float32Array(STATES * MAX_BITS),
  );

  /** `audio` must hold `bitCount` bits from the preamble on. */
  read(audio: Float32Array, preamble: AudioPreamble, bitCount: number): { packet: Packet; repaired: boolean } | null {
    const { survivors } = this;
    const values = new Float32Array(bitCount).map((_, bit) => audio[preamble.position + bit * SAMPLES_PER_BIT]);
    const own = swingOf(values, preamble.levels);
    let response = { before: USUAL_SPREAD * own, own, after: USUAL_SPREAD * own };
    for (let pass = 1; ; pass++) {
      this.run(values, preamble.levels, response);
      const best = survivors.bestPath();
      const levels = levelsOf(best);
      const flagAt = findClosingFlag(levels);
      const end = flagAt < 0 ? bitCount - 1 : Math.min(flagAt + 2, bitCount - 1);
      const errorPower = -survivors.metric(best, end) / (end - SETTLING_BITS);
      const fits = response.own ** 2 > LEAST_FIT * errorPower;
      const packet = readPacket(levels);
      if (packet && (preamble.share > SURE_SHARE || (fits && isPlausible(packet.message))))
        return { packet, repaired: false };
      if (pass === PASSES) {
        const mended = fits ? repair(survivors, best, end, CAUTION / (2 * errorPower)) : null;
        return mended && { packet: mended, repaired: true };
      }
      response = refit(values, levels.subarray(0, end), response);
    }
  }

  private run(values: Float32Array, known: Int8Array, { before, own, after }: Response): void {
    const { metrics, margins } = this.survivors;
    this.survivors.bitCount = values.length;
    // Four values of each for the paths so far, then four for their successors.
    const offsets = new Float64Array(2 * STATES).fill(meanOf(values.subarray(SETTLING_BITS - 4, SETTLING_BITS + 4)));
    const errors = new Float64Array(2 * STATES);
    metrics.fill(0, 0, STATES);
    for (let bit = 1; bit < values.length; bit++) {
      for (let state = 0; state < STATES; state++) {
        const rest = values[bit - 1] - own * levelOf(state >> 1) - after * levelOf(state);
        let first = 0;
        for (let side = 0; side < 2; side++) {
          const from = PREDECESSORS[2 * state + side];
          const miss = bit > SETTLING_BITS ? rest - before * levelOf(from >> 1) - offsets[from] : 0;
          const error = miss + NOISE_CARRY * errors[from];
          const metric = metrics[STATES * (bit - 1) + from] - error * error;
          if (side === 0) first = metric;
          else margins[STATES * bit + state] = metric - first;
          if (side === 1 && metric <= first) continue;
          metrics[STATES * bit + state] = bit < PREAMBLE_BITS && levelOf(state) !== known[bit] ? -1e30 : metric;
          offsets[STATES + state] = offsets[from] + OFFSET_GAIN * miss;
          errors[STATES + state] = error;
        }
      }
      offsets.copyWithin(0, STATES);
      errors.copyWithin(0, STATES);
    }
  }
}

function meanOf(values: Float32Array): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** The size of a level in the training sequence, where its two neighbours cancel. */
function swingOf(values: Float32Array, levels: Int8Array): number {
  return meanOf(values.slice(SETTLING_BITS, SETTLING_BITS + 16).map((value, i) => value * levels[SETTLING_BITS + i]));
}

/** Least squares by coordinate descent. Differences across two bits are fitted, which leaves the offset out. */
function refit(values: Float32Array, levels: Int8Array, { before, own, after }: Response): Response {
  const taps = [before, own, after];
  const change = (bit: number): number => levels[bit] - levels[bit - 2];
  for (let step = 0; step < 12; step++) {
    const tap = step % 3;
    let match = 0;
    let energy = 1;
    for (let bit = SETTLING_BITS; bit < levels.length - 1; bit++) {
      const expected = taps[0] * change(bit - 1) + taps[1] * change(bit) + taps[2] * change(bit + 1);
      match += (values[bit] - values[bit - 2] - expected) * change(bit + tap - 1);
      energy += change(bit + tap - 1) ** 2;
    }
    taps[tap] += match / energy;
  }
  return { before: taps[0], own: taps[1], after: taps[2] };
}
