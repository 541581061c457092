import { multiplyAdd, totals } from './lanes';

/** Positions are fixed-point numbers with 32 bits after the point. */
const ONE: f64 = 4294967296;

function inputAt(input: usize, position: u64): usize {
  return input + usize(position >> 32) * 4;
}

function rowAt(taps: usize, rowBytes: usize, phases: i32, position: u64): usize {
  return taps + usize(((position & 0xffffffff) * u64(phases)) >> 32) * rowBytes;
}

/** With one phase, the eight outputs that are made together share each load of the taps. */
function decimate(input: usize, factor: i32, taps: usize, tapCount: i32, output: usize, count: i32): void {
  const stride = usize(factor) * 4;
  const tapsEnd = taps + usize(tapCount) * 4;
  for (let out = output; out < output + usize(count) * 4; out += 32, input += 8 * stride) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    let g = a;
    let h = a;
    for (let tap = taps, at = input; tap < tapsEnd; tap += 16, at += 16) {
      const weights = v128.load(tap);
      a = multiplyAdd(a, weights, v128.load(at));
      b = multiplyAdd(b, weights, v128.load(at + stride));
      c = multiplyAdd(c, weights, v128.load(at + 2 * stride));
      d = multiplyAdd(d, weights, v128.load(at + 3 * stride));
      e = multiplyAdd(e, weights, v128.load(at + 4 * stride));
      f = multiplyAdd(f, weights, v128.load(at + 5 * stride));
      g = multiplyAdd(g, weights, v128.load(at + 6 * stride));
      h = multiplyAdd(h, weights, v128.load(at + 7 * stride));
    }
    v128.store(out, inline.always(totals(a, b, c, d)));
    v128.store(out, inline.always(totals(e, f, g, h)), 16);
  }
}

export function resample(
  input: usize,
  fraction: f64,
  step: f64,
  taps: usize,
  tapCount: i32,
  phases: i32,
  output: usize,
  count: i32,
): void {
  const rowBytes = usize(tapCount) * 4;
  const stride = u64(step * ONE);
  // Half a phase is added so that cutting off the rest picks the nearest.
  let position = u64((fraction + 0.5 / f64(phases)) * ONE);
  // A whole step goes eight outputs at a time, and leaves the loop below four at most.
  const done = step === Math.floor(step) ? count & ~7 : 0;
  decimate(inputAt(input, position), i32(step), rowAt(taps, rowBytes, phases, position), tapCount, output, done);
  position += u64(done) * stride;
  for (let out = output + usize(done) * 4; out < output + usize(count) * 4; out += 16, position += 4 * stride) {
    const inputA = inputAt(input, position);
    const inputB = inputAt(input, position + stride);
    const inputC = inputAt(input, position + 2 * stride);
    const inputD = inputAt(input, position + 3 * stride);
    const rowA = inline.always(rowAt(taps, rowBytes, phases, position));
    const rowB = inline.always(rowAt(taps, rowBytes, phases, position + stride));
    const rowC = inline.always(rowAt(taps, rowBytes, phases, position + 2 * stride));
    const rowD = inline.always(rowAt(taps, rowBytes, phases, position + 3 * stride));
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at: usize = 0; at < rowBytes; at += 16) {
      a = multiplyAdd(a, v128.load(rowA + at), v128.load(inputA + at));
      b = multiplyAdd(b, v128.load(rowB + at), v128.load(inputB + at));
      c = multiplyAdd(c, v128.load(rowC + at), v128.load(inputC + at));
      d = multiplyAdd(d, v128.load(rowD + at), v128.load(inputD + at));
    }
    v128.store(out, inline.always(totals(a, b, c, d)));
  }
}
