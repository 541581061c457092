import { multiplyAdd, squaredMagnitude } from './lanes';

/** The training sequence's side lines are 2400 Hz, or eight bins, from its carrier. */
const LINE_BYTES: usize = 8 * 16;
/** The lines are weighed against all that lies within 6 kHz. */
const BAND_BYTES: usize = 20 * 16;

export function findTrainingLines(powers: usize, firstBin: i32, lastBin: i32, result: usize): void {
  let at = powers + usize(firstBin) * 16;
  let band = f32x4.splat(1e-30);
  for (let bin = at - BAND_BYTES; bin < at + BAND_BYTES; bin += 16) band = f32x4.add(band, v128.load(bin));
  let bestShare = f32x4.splat(0);
  let bestBin = bestShare;
  for (let bin = firstBin; bin <= lastBin; bin++, at += 16) {
    band = f32x4.add(band, v128.load(at + BAND_BYTES));
    const carrier = v128.load(at);
    const below = v128.load(at - LINE_BYTES);
    const above = v128.load(at + LINE_BYTES);
    const lines = f32x4.add(carrier, f32x4.add(below, above));
    // No line may make up more than about two thirds, or a lone carrier would pass for three lines.
    const withoutStrongest = f32x4.sub(lines, f32x4.pmax(carrier, f32x4.pmax(below, above)));
    const share = f32x4.div(f32x4.pmin(lines, f32x4.mul(withoutStrongest, f32x4.splat(3))), f32x4.pmax(band, lines));
    bestBin = v128.bitselect(f32x4.splat(f32(bin)), bestBin, f32x4.gt(share, bestShare));
    bestShare = f32x4.pmax(bestShare, share);
    band = f32x4.sub(band, v128.load(at - BAND_BYTES));
  }
  v128.store(result, bestShare);
  v128.store(result, bestBin, 16);
}

export function matchTemplate(re: usize, im: usize, count: i32, template: usize, length: i32, result: usize): void {
  const resultBytes = usize(count) * 4;
  for (let offset: usize = 0; offset < resultBytes; offset += 16) {
    let reCos = f32x4.splat(0);
    let imCos = reCos;
    let reSin = reCos;
    let imSin = reCos;
    for (let at: usize = 0; at < usize(length) * 4; at += 4) {
      const cos = v128.load32_splat(template + 2 * at);
      const sin = v128.load32_splat(template + 2 * at, 4);
      const i = v128.load(re + offset + at);
      const q = v128.load(im + offset + at);
      reCos = multiplyAdd(reCos, i, cos);
      imCos = multiplyAdd(imCos, q, cos);
      reSin = multiplyAdd(reSin, i, sin);
      imSin = multiplyAdd(imSin, q, sin);
    }
    v128.store(result + offset, squaredMagnitude(f32x4.add(reCos, imSin), f32x4.sub(imCos, reSin)));
    v128.store(result + resultBytes + offset, squaredMagnitude(f32x4.sub(reCos, imSin), f32x4.add(imCos, reSin)));
  }
}
