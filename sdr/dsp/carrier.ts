// A carrier's phase and frequency from noisy looks at it, evenly spaced and given as I and Q in turn.

/** The angle through which the looks turn in `lag` steps. */
function turnOver(phasors: Float32Array, lag: number): number {
  let re = 0;
  let im = 0;
  for (let i = 2 * lag, j = 0; i < phasors.length; i += 2, j += 2) {
    re += phasors[i] * phasors[j] + phasors[i + 1] * phasors[j + 1];
    im += phasors[i + 1] * phasors[j] - phasors[i] * phasors[j + 1];
  }
  return Math.atan2(im, re);
}

/** Radians a step. Each lag is finer than the one before, which settles how many whole turns it holds. */
export function estimateTurn(phasors: Float32Array, lags: readonly number[]): number {
  return lags.reduce((turn, lag) => {
    const surplus = turnOver(phasors, lag) - turn * lag;
    return turn + (surplus - 2 * Math.PI * Math.round(surplus / (2 * Math.PI))) / lag;
  }, 0);
}

/** Noise and fading seldom take a look beyond this many times the median size; a pulse of interference does. */
const MOST_SIZE = 2;

/** Cuts the largest looks down in place, so that a few cannot outweigh the rest. Returns the sizes that are left. */
export function limitLooks(looks: Float32Array): Float32Array {
  const sizes = new Float32Array(looks.length / 2).map((_, i) => Math.sqrt(looks[2 * i] ** 2 + looks[2 * i + 1] ** 2));
  const limit = MOST_SIZE * sizes.toSorted()[sizes.length >> 1];
  for (let i = 0; i < sizes.length; i++) {
    if (sizes[i] <= limit || limit === 0) continue;
    // The further out a look is, the less it says.
    const gain = (limit / sizes[i]) ** 2;
    looks[2 * i] *= gain;
    looks[2 * i + 1] *= gain;
    sizes[i] *= gain;
  }
  return sizes;
}

export interface Carrier {
  /** Of size 1. */
  phasors: Float32Array;
  amplitudes: Float32Array;
}

/** The carrier at each look, from the others: their weights fall off to either side over `memory` steps. */
export function smoothCarrier(looks: Float32Array, turn: number, memory: number): Carrier {
  const count = looks.length / 2;
  const keep = 1 - 1 / memory;
  const phasors = new Float32Array(looks.length);
  const weights = new Float32Array(count);
  for (const direction of [1, -1]) {
    const cos = keep * Math.cos(turn);
    const sin = keep * Math.sin(turn) * direction;
    for (let n = 0, re = 0, im = 0, weight = 0; n < count; n++) {
      const i = direction > 0 ? n : count - 1 - n;
      phasors[2 * i] += re;
      phasors[2 * i + 1] += im;
      weights[i] += weight;
      const sumRe = re + looks[2 * i];
      const sumIm = im + looks[2 * i + 1];
      re = sumRe * cos - sumIm * sin;
      im = sumRe * sin + sumIm * cos;
      weight = keep * (weight + 1);
    }
  }
  const amplitudes = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const size = Math.sqrt(phasors[2 * i] ** 2 + phasors[2 * i + 1] ** 2);
    if (size === 0) continue;
    amplitudes[i] = size / weights[i];
    phasors[2 * i] /= size;
    phasors[2 * i + 1] /= size;
  }
  return { phasors, amplitudes };
}
