import { squaredMagnitude, turnedIm, turnedRe } from './lanes';

const BINS: usize = 128;
/** A point of the transform is a vector of real parts, then a vector of imaginary parts: one spectrum to a lane. */
const POINT: usize = 32;
const points = memory.data(128 * 32, 16);
const twiddles = memory.data(128 * 32, 16);
const reversed = memory.data(128 * 4, 4);

for (let i: usize = 0; i < BINS; i++) {
  const angle = (-2 * Math.PI * f64(i)) / f64(BINS);
  v128.store(twiddles + i * POINT, f32x4.splat(f32(Math.cos(angle))));
  v128.store(twiddles + i * POINT, f32x4.splat(f32(Math.sin(angle))), 16);
  let flipped: usize = 0;
  for (let bit: usize = 0; bit < 7; bit++) flipped |= ((i >> bit) & 1) << (6 - bit);
  // Swapping the halves puts zero frequency in the middle.
  store<u32>(reversed + 4 * i, (flipped ^ (BINS >> 1)) * 16);
}

/** Copies four runs of samples into the four lanes, through the window. */
function gather(input: usize, hopBytes: usize, window: usize, output: usize): void {
  for (let at: usize = 0; at < BINS * 4; at += 16, output += 4 * POINT) {
    const weights = v128.load(window + at);
    const a = f32x4.mul(weights, v128.load(input + at));
    const b = f32x4.mul(weights, v128.load(input + at + hopBytes));
    const c = f32x4.mul(weights, v128.load(input + at + 2 * hopBytes));
    const d = f32x4.mul(weights, v128.load(input + at + 3 * hopBytes));
    const abLow = f32x4.shuffle(a, b, 0, 4, 1, 5);
    const abHigh = f32x4.shuffle(a, b, 2, 6, 3, 7);
    const cdLow = f32x4.shuffle(c, d, 0, 4, 1, 5);
    const cdHigh = f32x4.shuffle(c, d, 2, 6, 3, 7);
    v128.store(output, f32x4.shuffle(abLow, cdLow, 0, 1, 4, 5));
    v128.store(output, f32x4.shuffle(abLow, cdLow, 2, 3, 6, 7), 32);
    v128.store(output, f32x4.shuffle(abHigh, cdHigh, 0, 1, 4, 5), 64);
    v128.store(output, f32x4.shuffle(abHigh, cdHigh, 2, 3, 6, 7), 96);
  }
}

function storeTurned(point: usize, re: v128, im: v128, twiddle: usize): void {
  const cos = v128.load(twiddle);
  const sin = v128.load(twiddle, 16);
  v128.store(point, turnedRe(re, im, cos, sin));
  v128.store(point, turnedIm(re, im, cos, sin), 16);
}

/** Two steps of decimation in frequency at once, on points `gap` bytes apart. */
function butterfly(a: usize, gap: usize, turn: usize): void {
  const b = a + gap;
  const c = b + gap;
  const d = c + gap;
  const evenSumRe = f32x4.add(v128.load(a), v128.load(c));
  const evenSumIm = f32x4.add(v128.load(a, 16), v128.load(c, 16));
  const evenRestRe = f32x4.sub(v128.load(a), v128.load(c));
  const evenRestIm = f32x4.sub(v128.load(a, 16), v128.load(c, 16));
  const oddSumRe = f32x4.add(v128.load(b), v128.load(d));
  const oddSumIm = f32x4.add(v128.load(b, 16), v128.load(d, 16));
  const oddRestRe = f32x4.sub(v128.load(b), v128.load(d));
  const oddRestIm = f32x4.sub(v128.load(b, 16), v128.load(d, 16));
  v128.store(a, f32x4.add(evenSumRe, oddSumRe));
  v128.store(a, f32x4.add(evenSumIm, oddSumIm), 16);
  inline.always(storeTurned(b, f32x4.sub(evenSumRe, oddSumRe), f32x4.sub(evenSumIm, oddSumIm), twiddles + 2 * turn));
  inline.always(storeTurned(c, f32x4.add(evenRestRe, oddRestIm), f32x4.sub(evenRestIm, oddRestRe), twiddles + turn));
  inline.always(
    storeTurned(d, f32x4.sub(evenRestRe, oddRestIm), f32x4.add(evenRestIm, oddRestRe), twiddles + 3 * turn),
  );
}

export function powerSpectra(re: usize, im: usize, hop: i32, window: usize, powers: usize): void {
  gather(re, usize(hop) * 4, window, points);
  gather(im, usize(hop) * 4, window, points + 16);
  const end = points + BINS * POINT;
  for (let gap = (BINS / 4) * POINT, stride: usize = 1; gap > POINT; gap >>= 2, stride <<= 2) {
    for (let group = points; group < end; group += 4 * gap) {
      for (let at: usize = 0; at < gap; at += POINT) inline.always(butterfly(group + at, gap, at * stride));
    }
  }
  // The seventh step has no twiddles.
  for (let a = points, order = reversed; a < end; a += 2 * POINT, order += 8) {
    const firstRe = v128.load(a);
    const firstIm = v128.load(a, 16);
    const secondRe = v128.load(a, 32);
    const secondIm = v128.load(a, 48);
    v128.store(powers + load<u32>(order), squaredMagnitude(f32x4.add(firstRe, secondRe), f32x4.add(firstIm, secondIm)));
    v128.store(
      powers + load<u32>(order, 4),
      squaredMagnitude(f32x4.sub(firstRe, secondRe), f32x4.sub(firstIm, secondIm)),
    );
  }
}
