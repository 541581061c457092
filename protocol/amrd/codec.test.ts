import { describe, expect, it } from 'vitest';
import { describeMessage } from '../describe.ts';
import { decodeFrame } from '../message.ts';
import { aisFrame, HERE, OWN } from '../messages.fixture.ts';
import { encodeTagReport } from './encode.ts';

const TAG = '979000003';
/** Bits from pairs of value and width, in the order of the draft's tables. */
const pack = (...fields) =>
  Uint8Array.from(
    fields.flatMap(([value, width]) => [...BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0')]),
    Number,
  );
const letters = (words, count) => [...words.padEnd(count, '@')].map((letter) => [letter.charCodeAt(0) & 63, 6]);
const start = (part, to) => [
  [30, 6],
  [0, 2],
  [TAG, 30],
  [part, 2],
  ...(to
    ? [
        [1, 1],
        [to, 30],
      ]
    : [[0, 1]]),
];
const filled = (bits) => Uint8Array.from({ length: 168 }, (_, i) => bits[i] ?? 0);

describe.each([null, OWN])('message 30 to %s', (to) => {
  const bothWays = (fields, report, form) => {
    const bits = filled(pack(...start('ABCD'.indexOf(report.part), to), ...fields));
    const { part: _, ...values } = report;
    expect(decodeFrame(aisFrame(bits))).toMatchObject({ type: 30, from: TAG, form, to, ...values });
    expect(encodeTagReport(TAG, { ...report, to })).toEqual(bits);
  };
  const partA = [
    [-750_000, 28],
    [30_300_000, 27],
    [17, 6],
    [4, 4],
    [1, 1],
    [2, 2],
  ];
  const diver = { part: 'A', position: HERE, timeStamp: 17, deviceType: 'diver', mobile: true, battery: 'low' };

  it.each([
    [
      [
        [0, 3],
        [1, 3],
        [7, 3],
        [0, 4],
      ],
      { page: 0, sensor1: 'rising', sensor2: 'inoperative', sensor3: null },
    ],
    [
      [
        [1, 3],
        [1, 1],
        [7, 3],
        [1, 1],
        [5, 3],
        [0, 2],
      ],
      { page: 1, erratic: true, propulsion: 'tethered', directionDeg: 225 },
    ],
    [
      [
        [1, 3],
        [0, 10],
      ],
      { page: 1, erratic: false, propulsion: 'propelled', directionDeg: null },
    ],
    [
      [
        [2, 3],
        [63, 6],
        [0, 4],
      ],
      { page: 2, unit: 63 },
    ],
    [
      [
        [7, 3],
        [777, 10],
      ],
      { page: 7, data: 777 },
    ],
  ])('reads and writes part A with data page %#', (fields, page) => {
    const reserved = { page: 4, data: 9 };
    bothWays(
      [...partA, ...fields, [4, 3], [9, 10]],
      { ...diver, firstPage: page, secondPage: reserved },
      'tag-position',
    );
    bothWays(
      [...partA, [4, 3], [9, 10], ...fields],
      { ...diver, firstPage: reserved, secondPage: page },
      'tag-position',
    );
  });

  it('reads and writes part A with nothing available', () => {
    const nothing = { part: 'A', position: null, timeStamp: null, battery: null };
    bothWays(
      [
        [0x6791ac0, 28],
        [0x3412140, 27],
        [60, 6],
      ],
      nothing,
      'tag-position',
    );
  });

  it('reads and writes part B', () => {
    const name = to ? 'FISHNET A' : 'FISHNET 235000001A';
    bothWays(letters(name, to ? 9 : 20), { part: 'B', name }, 'tag-identity');
  });

  it.each([
    ['C', 'tag-proprietary'],
    ['D', 'tag-reserved'],
  ])('reads and writes part %s', (part, form) => {
    const bits = '1101'.padEnd(to ? 96 : 126, '0').concat('1');
    bothWays([[`0b${bits}`, bits.length]], { part, bits }, form);
  });
});

it.each([60, 61, 62, 63])('keeps the sender and the bits of message %i', (type) => {
  const message = decodeFrame(aisFrame(pack([type, 6], [0, 2], [TAG, 30], [0b1000000011, 10])));
  expect(message).toMatchObject({ type, from: TAG, position: null, bits: '1000000011' });
  expect(describeMessage(message)).toBe(`Tag ${TAG} sent message ${type}, of unknown layout: 1000000011`);
});

it('reads a message 30 that is cut short as far as it goes', () => {
  const message = decodeFrame(aisFrame(encodeTagReport(TAG, { part: 'A', position: HERE }).subarray(0, 96)));
  expect(message).toMatchObject({ position: HERE, deviceType: null, firstPage: null });
});
