import { describe, expect, it } from 'vitest';
import { encodeBroadcastText, encodePositionReport } from './encode.ts';
import { isPlausible } from './plausibility.ts';

const report = encodePositionReport('972000001', {
  navStatus: 14,
  position: { lat: -89.9, lon: -179.9 },
  cogDeg: 359.9,
});

function withField(from, count, value) {
  return report.map((bit, i) => (i >= from && i < from + count ? (value >> (from + count - 1 - i)) & 1 : bit));
}

describe('isPlausible', () => {
  it.each([
    ['a position report', report],
    ['one with nothing available', encodePositionReport('972000001', {})],
    ['a safety text', encodeBroadcastText('972000001', 'MOB ACTIVE')],
    ['a newer type of one slot', withField(0, 6, 30)],
  ])('accepts %s', (_, message) => {
    expect(isPlausible(message)).toBe(true);
  });

  it.each([
    ['type 0', withField(0, 6, 0)],
    ['a report that is a byte short', report.subarray(0, 160)],
    ['static data in one slot', withField(0, 6, 5)],
    ['an identity of ten digits', withField(8, 30, 1_000_000_000)],
    ['a longitude of 190 degrees', withField(61, 28, -190 * 600_000)],
    ['a latitude of 90.5 degrees', withField(89, 27, 90.5 * 600_000)],
    ['a course of 361 degrees', withField(116, 12, 3610)],
  ])('refuses %s', (_, message) => {
    expect(isPlausible(message)).toBe(false);
  });
});
