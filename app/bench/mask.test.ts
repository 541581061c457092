import { expect, test } from 'vitest';
import { judgeCurves } from './mask.ts';

const AXES = { xLabel: '', yLabel: '', xUnit: 'kHz', unit: 'dBc' };
const MASK = [
  { from: -60, to: -25, high: -40 },
  { from: 25, to: 60, high: -40 },
];
const point = (x, y) => ({ x, y, least: y - 1, most: y + 1 });

/** Each transmission is its level below the carrier and its level above. They alternate between the channels. */
const judged = (...levels) =>
  judgeCurves(
    levels.map(([below, above], i) => ({
      curve: [point(-50, below), point(50, above)],
      mask: MASK,
      channel: 'AB'[i % 2],
    })),
    AXES,
  );
const [CLEAN, SHIP, SPUR] = [
  [-60, -60],
  [-9, -60],
  [-60, -30],
];

test('a ship that transmits at the same moment does not fail the beacon', () => {
  expect(judged(CLEAN, SHIP, CLEAN, CLEAN)).toMatchObject({
    verdict: 'inconclusive',
    note: expect.stringMatching(/another station/),
  });
});

test('a spur on one channel fails, and is the figure reported beside a stronger ship', () => {
  expect(judged(SPUR, SHIP, SPUR, CLEAN)).toMatchObject({ verdict: 'fail', value: -30 });
});

test('too little power in one transmission fails, as no other station can cause it', () => {
  const mask = [{ from: 0, to: 9, low: -1, high: 1.5 }];
  const curves = [0, 0, -6].map((y) => ({ curve: [point(5, y)], mask, channel: 'A' }));
  expect(judgeCurves(curves, AXES).verdict).toBe('fail');
});

test('a mask that slopes is drawn so', () => {
  const mask = [{ from: 10, to: 25, high: -20, highAtEnd: -40 }];
  expect(judgeCurves([{ curve: [point(20, -50)], mask }], AXES).plot.masks.flat(2)).toEqual([10, -20, 25, -40]);
});
