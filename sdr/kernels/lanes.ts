/** The sum of a vector's four lanes. */
export function total(values: v128): f32 {
  const halves = f32x4.add(values, f32x4.shuffle(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** The sums of four vectors, one in each lane. */
export function totals(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  const cd = f32x4.add(f32x4.shuffle(c, d, 0, 4, 1, 5), f32x4.shuffle(c, d, 2, 6, 3, 7));
  return f32x4.add(f32x4.shuffle(ab, cd, 0, 1, 4, 5), f32x4.shuffle(ab, cd, 2, 3, 6, 7));
}

/** One fused instruction where the processor has it, so the last bit of a result may differ between machines. */
export function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f32x4.relaxed_madd(a, b, sum);
}

/** The real part of (re + j im)(cos + j sin). */
export function turnedRe(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return f32x4.relaxed_nmadd(im, sin, f32x4.mul(re, cos));
}

/** The imaginary part of the same product. */
export function turnedIm(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return multiplyAdd(f32x4.mul(re, sin), im, cos);
}

export function squaredMagnitude(re: v128, im: v128): v128 {
  return multiplyAdd(f32x4.mul(re, re), im, im);
}
