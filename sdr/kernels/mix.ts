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
  const fourCos = f32x4.splat(f32(twoCos * twoCos - twoSin * twoSin));
  const fourSin = f32x4.splat(f32(2 * twoCos * twoSin));
  for (let at: usize = 0; at < usize(count) * 4; at += 16) {
    const i = v128.load(re + at);
    const q = v128.load(im + at);
    v128.store(outRe + at, f32x4.sub(f32x4.mul(i, cos), f32x4.mul(q, sin)));
    v128.store(outIm + at, f32x4.add(f32x4.mul(i, sin), f32x4.mul(q, cos)));
    const nextCos = f32x4.sub(f32x4.mul(cos, fourCos), f32x4.mul(sin, fourSin));
    sin = f32x4.add(f32x4.mul(sin, fourCos), f32x4.mul(cos, fourSin));
    cos = nextCos;
  }
}
