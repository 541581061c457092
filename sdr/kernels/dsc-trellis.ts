// A state is the tone's phase at the start of a bit, in 24ths of a turn. A branch is a state and a tone: 0 to 23 for a
// one, and 24 to 47 for a zero. The matches of a bit are 48 real parts and then 48 imaginary parts.
import { multiplyAdd, squaredMagnitude } from './lanes';

const STATE_BYTES: usize = 24 * 4;
const BRANCH_BYTES: usize = 2 * STATE_BYTES;
const BIT_BYTES: usize = 16 * 4;
/** A one moves the tone's phase on by 1/12 of a turn, and a zero by 3/4. */
const ONE_STEP: usize = 2 * 4;
const ZERO_STEP: usize = 18 * 4;
/** Scores are kept three times over, so that a load at any offset goes round the circle of states. */
const circle = memory.data(3 * 24 * 4, 16) + STATE_BYTES;
const paths = memory.data(48 * 4, 16);

export function matchTones(re: usize, im: usize, bitCount: i32, templates: usize, matches: usize): void {
  for (let bit = 0; bit < bitCount; bit++, re += BIT_BYTES, im += BIT_BYTES, matches += 2 * BRANCH_BYTES) {
    // Half a turn of the tone mirrors the waveform, so one set of products serves two states.
    for (let group: usize = 0, template = templates; group < 6; group++) {
      let reCos = f32x4.splat(0);
      let imCos = reCos;
      let reSin = reCos;
      let imSin = reCos;
      for (let at: usize = 0; at < BIT_BYTES; at += 4, template += 32) {
        const i = v128.load32_splat(re + at);
        const q = v128.load32_splat(im + at);
        const cos = v128.load(template);
        const sin = v128.load(template, 16);
        reCos = multiplyAdd(reCos, i, cos);
        imCos = multiplyAdd(imCos, q, cos);
        reSin = multiplyAdd(reSin, i, sin);
        imSin = multiplyAdd(imSin, q, sin);
      }
      const out = matches + 16 * (group < 3 ? group : group + 3);
      v128.store(out, f32x4.add(reCos, imSin));
      v128.store(out + BRANCH_BYTES, f32x4.sub(imCos, reSin));
      v128.store(out + STATE_BYTES / 2, f32x4.sub(reCos, imSin));
      v128.store(out + STATE_BYTES / 2 + BRANCH_BYTES, f32x4.add(imCos, reSin));
    }
  }
}

export function gainsBySize(matches: usize, bitCount: i32, gains: usize): void {
  for (let bit = 0; bit < bitCount; bit++, matches += 2 * BRANCH_BYTES, gains += BRANCH_BYTES) {
    for (let at: usize = 0; at < BRANCH_BYTES; at += 16) {
      const power = squaredMagnitude(v128.load(matches + at), v128.load(matches + BRANCH_BYTES + at));
      v128.store(gains + at, f32x4.sqrt(power));
    }
  }
}

export function gainsInPhase(matches: usize, bitCount: i32, carrier: usize, gains: usize): void {
  for (let bit = 0; bit < bitCount; bit++, matches += 2 * BRANCH_BYTES, gains += BRANCH_BYTES, carrier += 8) {
    const cos = v128.load32_splat(carrier);
    const sin = v128.load32_splat(carrier, 4);
    for (let at: usize = 0; at < BRANCH_BYTES; at += 16) {
      const inPhase = multiplyAdd(f32x4.mul(v128.load(matches + at), cos), v128.load(matches + BRANCH_BYTES + at), sin);
      v128.store(gains + at, inPhase);
    }
  }
}

function storeRound(at: usize, scores: v128): void {
  v128.store(at - STATE_BYTES, scores);
  v128.store(at, scores);
  v128.store(at + STATE_BYTES, scores);
}

/** The best of each state's own score and its two neighbours' less the cost of a slip. */
function withSlip(at: usize, cost: v128): v128 {
  return f32x4.pmax(v128.load(at), f32x4.sub(f32x4.pmax(v128.load(at - 4), v128.load(at + 4)), cost));
}

/** The index of the largest of one bit's worth of states. */
function largest(values: usize): usize {
  let best: usize = 0;
  for (let at: usize = 4; at < STATE_BYTES; at += 4) if (load<f32>(values + at) > load<f32>(values + best)) best = at;
  return best;
}

export function runToneTrellis(gains: usize, bitCount: i32, slipCost: f32, scores: usize): f32 {
  const cost = f32x4.splat(slipCost);
  memory.fill(scores + usize(bitCount) * STATE_BYTES, 0, STATE_BYTES);
  memory.fill(circle - STATE_BYTES, 0, 3 * STATE_BYTES);
  for (let bit = bitCount - 1; bit >= 0; bit--) {
    const gain = gains + usize(bit) * BRANCH_BYTES;
    const score = scores + usize(bit) * STATE_BYTES;
    for (let at: usize = 0; at < STATE_BYTES; at += 16) {
      const one = f32x4.add(v128.load(gain + at), inline.always(withSlip(circle + at + ONE_STEP, cost)));
      const zero = f32x4.add(
        v128.load(gain + STATE_BYTES + at),
        inline.always(withSlip(circle + at + ZERO_STEP, cost)),
      );
      v128.store(score + at, f32x4.pmax(one, zero));
    }
    for (let at: usize = 0; at < STATE_BYTES; at += 16) storeRound(circle + at, v128.load(score + at));
  }
  return load<f32>(scores + largest(scores));
}

const arrivals = memory.data(24 * 4, 16);
const afterOne = memory.data(3 * 24 * 4, 16) + STATE_BYTES;
const afterZero = memory.data(3 * 24 * 4, 16) + STATE_BYTES;

export function decideTones(
  gains: usize,
  bitCount: i32,
  slipCost: f32,
  scores: usize,
  margins: usize,
  branches: usize,
): void {
  const cost = f32x4.splat(slipCost);
  memory.fill(arrivals, 0, STATE_BYTES);
  for (let bit: usize = 0; bit < usize(bitCount); bit++, gains += BRANCH_BYTES) {
    scores += STATE_BYTES;
    for (let at: usize = 0; at < STATE_BYTES; at += 16) {
      storeRound(circle + at, v128.load(scores + at));
      storeRound(afterOne + at, f32x4.add(v128.load(arrivals + at), v128.load(gains + at)));
      storeRound(afterZero + at, f32x4.add(v128.load(arrivals + at), v128.load(gains + STATE_BYTES + at)));
    }
    for (let at: usize = 0; at < STATE_BYTES; at += 16) {
      v128.store(paths + at, f32x4.add(v128.load(afterOne + at), withSlip(circle + at + ONE_STEP, cost)));
      v128.store(
        paths + STATE_BYTES + at,
        f32x4.add(v128.load(afterZero + at), withSlip(circle + at + ZERO_STEP, cost)),
      );
      const arrival = f32x4.pmax(withSlip(afterOne + at - ONE_STEP, cost), withSlip(afterZero + at - ZERO_STEP, cost));
      v128.store(arrivals + at, arrival);
    }
    const one = largest(paths);
    const zero = STATE_BYTES + largest(paths + STATE_BYTES);
    const margin = load<f32>(paths + one) - load<f32>(paths + zero);
    store<f32>(margins + 4 * bit, margin);
    store<u8>(branches + bit, u8((margin > 0 ? one : zero) / 4));
  }
}
