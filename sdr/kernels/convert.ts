import { multiplyAdd } from './lanes';

/** Far beyond any real recording's scale, and small enough that fourth powers stay finite in 32 bits. */
const FLOAT_LIMIT: f32 = 65536;

/** Splits four pairs of signed 16-bit integers into I and Q. */
function storePairs(pairs: v128, scale: v128, offset: v128, re: usize, im: usize): void {
  const i = f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(pairs, 16), 16));
  const q = f32x4.convert_i32x4_s(i32x4.shr_s(pairs, 16));
  v128.store(re, multiplyAdd(offset, i, scale));
  v128.store(im, multiplyAdd(offset, q, scale));
}

export function convertCu8(bytes: usize, count: i32, re: usize, im: usize): void {
  const scale = f32x4.splat(1.0 / 128);
  const offset = f32x4.splat(-127.5 / 128);
  for (let at: usize = 0; at < usize(count) * 4; at += 16) {
    inline.always(storePairs(v128.load8x8_u(bytes + (at >> 1)), scale, offset, re + at, im + at));
  }
}

export function convertCs8(bytes: usize, count: i32, re: usize, im: usize): void {
  const scale = f32x4.splat(1.0 / 128);
  const offset = f32x4.splat(0);
  for (let at: usize = 0; at < usize(count) * 4; at += 16) {
    inline.always(storePairs(v128.load8x8_s(bytes + (at >> 1)), scale, offset, re + at, im + at));
  }
}

export function convertCs16(bytes: usize, count: i32, re: usize, im: usize): void {
  const scale = f32x4.splat(1.0 / 32768);
  const offset = f32x4.splat(0);
  for (let at: usize = 0; at < usize(count) * 4; at += 16) {
    inline.always(storePairs(v128.load(bytes + at), scale, offset, re + at, im + at));
  }
}

/** The comparison is false for NaN too. */
function zeroIfWild(values: v128): v128 {
  return v128.and(values, f32x4.le(f32x4.abs(values), f32x4.splat(FLOAT_LIMIT)));
}

export function convertCf32(bytes: usize, count: i32, re: usize, im: usize): void {
  for (let at: usize = 0; at < usize(count) * 4; at += 16) {
    const first = inline.always(zeroIfWild(v128.load(bytes + 2 * at)));
    const second = inline.always(zeroIfWild(v128.load(bytes + 2 * at, 16)));
    v128.store(re + at, f32x4.shuffle(first, second, 0, 2, 4, 6));
    v128.store(im + at, f32x4.shuffle(first, second, 1, 3, 5, 7));
  }
}
