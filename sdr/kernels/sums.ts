import { multiplyAdd, total } from './lanes';

export function sum(values: usize, count: i32): f32 {
  let sums = f32x4.splat(0);
  for (let at = values; at < values + usize(count) * 4; at += 16) sums = f32x4.add(sums, v128.load(at));
  return total(sums);
}

export function sumOfSquares(values: usize, count: i32): f32 {
  let sums = f32x4.splat(0);
  for (let at = values; at < values + usize(count) * 4; at += 16) {
    const four = v128.load(at);
    sums = multiplyAdd(sums, four, four);
  }
  return total(sums);
}

export function addConstant(values: usize, count: i32, constant: f32): void {
  const constants = f32x4.splat(constant);
  for (let at = values; at < values + usize(count) * 4; at += 16) v128.store(at, f32x4.add(v128.load(at), constants));
}
