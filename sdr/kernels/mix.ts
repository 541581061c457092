import { turnedIm, turnedRe } from './lanes';

function rotate(re: usize, im: usize, cos: v128, sin: v128, outRe: usize, outIm: usize): void {
  const i = v128.load(re);
  const q = v128.load(im);
  v128.store(outRe, turnedRe(i, q, cos, sin));
  v128.store(outIm, turnedIm(i, q, cos, sin));
}

export function mix(re: usize, im: usize, count: i32, phase: f64, step: f64, outRe: usize, outIm: usize): void {
  const stepCos = Math.cos(step);
  const stepSin = Math.sin(step);
  const cos0 = Math.cos(phase);
  const sin0 = Math.sin(phase);
  const cos1 = cos0 * stepCos - sin0 * stepSin;
  const sin1 = sin0 * stepCos + cos0 * stepSin;
  const twoCos = stepCos * stepCos - stepSin * stepSin;
  const twoSin = 2 * stepCos * stepSin;
  let cos = f32x4(f32(cos0), f32(cos1), f32(cos0 * twoCos - sin0 * twoSin), f32(cos1 * twoCos - sin1 * twoSin));
  let sin = f32x4(f32(sin0), f32(sin1), f32(sin0 * twoCos + cos0 * twoSin), f32(sin1 * twoCos + cos1 * twoSin));
  const fourCos = twoCos * twoCos - twoSin * twoSin;
  const fourSin = 2 * twoCos * twoSin;
  // Two oscillators take turns, as one alone would keep the processor waiting on its own last step.
  let laterCos = turnedRe(cos, sin, f32x4.splat(f32(fourCos)), f32x4.splat(f32(fourSin)));
  let laterSin = turnedIm(cos, sin, f32x4.splat(f32(fourCos)), f32x4.splat(f32(fourSin)));
  const eightCos = f32x4.splat(f32(fourCos * fourCos - fourSin * fourSin));
  const eightSin = f32x4.splat(f32(2 * fourCos * fourSin));
  const end = usize(count) * 4;
  let at: usize = 0;
  for (; at + 16 < end; at += 32) {
    inline.always(rotate(re + at, im + at, cos, sin, outRe + at, outIm + at));
    inline.always(rotate(re + at + 16, im + at + 16, laterCos, laterSin, outRe + at + 16, outIm + at + 16));
    const nextCos = turnedRe(cos, sin, eightCos, eightSin);
    sin = turnedIm(cos, sin, eightCos, eightSin);
    cos = nextCos;
    const nextLaterCos = turnedRe(laterCos, laterSin, eightCos, eightSin);
    laterSin = turnedIm(laterCos, laterSin, eightCos, eightSin);
    laterCos = nextLaterCos;
  }
  if (at < end) rotate(re + at, im + at, cos, sin, outRe + at, outIm + at);
}
