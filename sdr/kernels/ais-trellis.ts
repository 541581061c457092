// One state to a lane. Its low bit is the latest level, 1 for high; its high bit is the parity of the high levels so far.
import { multiplyAdd, squaredMagnitude, turnedIm, turnedRe } from './lanes';

const IMPOSSIBLE: f32 = -1e30;

/** For each state, the value of its predecessor whose level is low. */
function fromLow(values: v128): v128 {
  return f32x4.shuffle(values, values, 0, 2, 2, 0);
}

function fromHigh(values: v128): v128 {
  return f32x4.shuffle(values, values, 1, 3, 3, 1);
}

/** Spreads values for the four pairs of levels over the states that a low level leads to. */
function afterLow(values: v128): v128 {
  return f32x4.shuffle(values, values, 0, 1, 0, 1);
}

function afterHigh(values: v128): v128 {
  return f32x4.shuffle(values, values, 2, 3, 2, 3);
}

export function runGmskTrellis(
  re: usize,
  im: usize,
  bitCount: i32,
  model: usize,
  keep: f32,
  known: usize,
  knownCount: i32,
  metrics: usize,
  margins: usize,
): void {
  const turnCos = f32x4.mul(v128.load(model, 128), f32x4.splat(keep));
  const turnSin = f32x4.mul(v128.load(model, 144), f32x4.splat(keep));
  let metric =
    load<f32>(known) > 0 ? f32x4(IMPOSSIBLE, 0, IMPOSSIBLE, IMPOSSIBLE) : f32x4(0, IMPOSSIBLE, IMPOSSIBLE, IMPOSSIBLE);
  let carrierRe = f32x4.splat(0);
  let carrierIm = carrierRe;
  let carrierSize = carrierRe;
  v128.store(metrics, metric);
  for (let bit = 1; bit < bitCount; bit++, re += 16, im += 16) {
    let matchRe = f32x4.splat(0);
    let matchIm = matchRe;
    for (let at: usize = 0; at < 16; at += 4) {
      const i = v128.load32_splat(re + at);
      const q = v128.load32_splat(im + at);
      const cos = v128.load(model + 8 * at);
      const sin = v128.load(model + 8 * at, 16);
      matchRe = f32x4.add(matchRe, multiplyAdd(f32x4.mul(i, cos), q, sin));
      matchIm = f32x4.add(matchIm, f32x4.sub(f32x4.mul(q, cos), f32x4.mul(i, sin)));
    }
    const lowRe = f32x4.add(fromLow(carrierRe), afterLow(matchRe));
    const lowIm = f32x4.add(fromLow(carrierIm), afterLow(matchIm));
    const highRe = f32x4.add(fromHigh(carrierRe), afterHigh(matchRe));
    const highIm = f32x4.add(fromHigh(carrierIm), afterHigh(matchIm));
    const lowSize = f32x4.sqrt(squaredMagnitude(lowRe, lowIm));
    const highSize = f32x4.sqrt(squaredMagnitude(highRe, highIm));
    const before = f32x4.sub(metric, carrierSize);
    const low = f32x4.add(fromLow(before), lowSize);
    const high = f32x4.add(fromHigh(before), highSize);
    const tookHigh = f32x4.gt(high, low);

    metric = f32x4.pmax(low, high);
    if (bit < knownCount) {
      const isHigh = load<f32>(known + 4 * usize(bit)) > 0;
      metric = f32x4.add(metric, isHigh ? f32x4(IMPOSSIBLE, 0, IMPOSSIBLE, 0) : f32x4(0, IMPOSSIBLE, 0, IMPOSSIBLE));
    }
    v128.store(metrics + 16 * usize(bit), metric);
    v128.store(margins + 16 * usize(bit), f32x4.sub(high, low));

    const sumRe = v128.bitselect(highRe, lowRe, tookHigh);
    const sumIm = v128.bitselect(highIm, lowIm, tookHigh);
    const cos = v128.bitselect(afterHigh(turnCos), afterLow(turnCos), tookHigh);
    const sin = v128.bitselect(afterHigh(turnSin), afterLow(turnSin), tookHigh);
    carrierRe = turnedRe(sumRe, sumIm, cos, sin);
    carrierIm = turnedIm(sumRe, sumIm, cos, sin);
    carrierSize = f32x4.mul(v128.bitselect(highSize, lowSize, tookHigh), f32x4.splat(keep));
  }
}
