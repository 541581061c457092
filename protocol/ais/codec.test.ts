import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeMessage } from '../describe.ts';
import { anyMmsi, anyPosition, BEACON, report, text } from '../messages.fixture.ts';
import { armour, unarmour } from './armour.ts';
import { decodeAis } from './decode.ts';

/** Packs [value, width] pairs and strings in the order of the standard's tables, apart from the layouts under test. */
function message(type, from, ...fields) {
  const pairs = [[type, 6], [0, 2], [from, 30], ...fields].flatMap((field) =>
    typeof field === 'string' ? [...field].map((c) => [c.charCodeAt(0), 6]) : [field],
  );
  const bits = pairs.flatMap(([value, width]) =>
    Array.from({ length: width }, (_, i) => (value >> (width - 1 - i)) & 1),
  );
  return decodeAis(armour(Uint8Array.from([...bits, ...Array((8 - (bits.length % 8)) % 8).fill(0)])));
}

const PLACE = [
  [-1.25 * 600_000, 28],
  [50.5 * 600_000, 27],
];
const position = { lat: 50.5, lon: -1.25 };
const SIZE = [
  [90, 9],
  [10, 9],
  [7, 6],
  [8, 6],
];
const dimensions = { toBowM: 90, toSternM: 10, toPortM: 7, toStarboardM: 8 };
const SOTDMA = [
  [1, 2],
  [6, 3],
  [1249, 14],
];
const sotdma = { access: 'sotdma', syncState: 1, slotTimeout: 6, subMessage: 1249 };
const ITDMA = [
  [3, 2],
  [750, 13],
  [2, 3],
  [1, 1],
];
const itdma = { access: 'itdma', syncState: 3, slotIncrement: 750, slotCount: 2, keep: true };
const CLASS_A = [[5, 4], [-20, 8], [123, 10], [1, 1], ...PLACE, [2245, 12], [215, 9], [33, 6], [2, 2], [0, 3], [1, 1]];
const CLASS_B = [[0, 8], [87, 10], [0, 1], ...PLACE, [3359, 12], [511, 9], [46, 6]];
const STATION = [
  [2026, 14],
  [6, 4],
  [1, 5],
  [10, 5],
  [15, 6],
  [59, 6],
  [1, 1],
  ...PLACE,
  [7, 4],
  [0, 10],
  [0, 1],
  ...SOTDMA,
];
const name = (words, length = 20) => words.padEnd(length, '@');
const classA = {
  navStatus: 5,
  turnIndicator: -20,
  sogKn: 12.3,
  accurate: true,
  position,
  cogDeg: 224.5,
  headingDeg: 215,
  timeStamp: 33,
  manoeuvre: 2,
  raim: true,
};
const station = {
  utc: { year: 2026, month: 6, day: 1, hour: 10, minute: 15, second: 59 },
  position,
  fixDevice: 7,
  communication: sotdma,
};

describe('decoding', () => {
  it.each([
    [1, [...CLASS_A, ...SOTDMA], { ...classA, communication: sotdma }],
    [2, [...CLASS_A, ...SOTDMA], { ...classA, communication: sotdma }],
    [3, [...CLASS_A, ...ITDMA], { ...classA, communication: itdma }],
    [4, STATION, station],
    [11, STATION, station],
    [
      5,
      [
        [1, 2],
        [9_134_270, 30],
        name('MABC7', 7),
        name('TERN'),
        [70, 8],
        ...SIZE,
        [1, 4],
        [5, 4],
        [15, 5],
        [24, 5],
        [60, 6],
        [122, 8],
        name('COWES  '),
        [1, 1],
      ],
      {
        imo: 9_134_270,
        callSign: 'MABC7',
        name: 'TERN',
        shipType: 70,
        dimensions,
        eta: { month: 5, day: 15, hour: null, minute: null },
        draughtM: 12.2,
        destination: 'COWES',
        noDisplay: true,
      },
    ],
    [
      9,
      [
        [303, 12],
        [142, 10],
        [0, 1],
        ...PLACE,
        [1545, 12],
        [15, 6],
        [1, 1],
        [0, 7],
        [0, 1],
        [0, 3],
        [0, 1],
        [1, 1],
        [1, 1],
        ...ITDMA,
      ],
      { altitudeM: 303, sogKn: 142, position, cogDeg: 154.5, barometric: true, raim: true, communication: itdma },
    ],
    [
      12,
      [[2, 2], [235_000_001, 30], [1, 1], [0, 1], 'CALL CH 13'],
      { to: '235000001', sequence: 2, retransmitted: true, text: 'CALL CH 13' },
    ],
    [14, [[3, 2], 'MOB ACTIVE  @@'], { text: 'MOB ACTIVE', position: null }],
    [
      18,
      [...CLASS_B, [0, 2], [0b1011100, 7], [0, 1], ...SOTDMA],
      {
        sogKn: 8.7,
        position,
        cogDeg: 335.9,
        headingDeg: null,
        carrierSense: true,
        hasDisplay: false,
        hasDsc: true,
        communication: sotdma,
      },
    ],
    [
      19,
      [...CLASS_B, [0, 4], name('PUFFIN'), [36, 8], ...SIZE, [1, 4], [1, 1], [0, 6]],
      { position, name: 'PUFFIN', shipType: 36, dimensions, raim: true },
    ],
    [
      21,
      [
        [20, 5],
        'NEEDLES FAIRWAY BUOY',
        [0, 1],
        ...PLACE,
        ...SIZE,
        [7, 4],
        [61, 6],
        [1, 1],
        [165, 8],
        [0, 1],
        [1, 1],
        [0, 2],
        ' NO 2',
      ],
      { aidType: 20, name: 'NEEDLES FAIRWAY BUOY NO 2', position, offPosition: true, virtual: true },
    ],
    [24, [[0, 2], name('PUFFIN')], { form: 'static-a', name: 'PUFFIN' }],
    [
      24,
      [[1, 2], [36, 8], 'ABC', [3, 4], [4321, 20], name('2XYZ', 7), ...SIZE, [0, 6]],
      { form: 'static-b', maker: 'ABC', model: 3, serial: 4321, callSign: '2XYZ', dimensions },
    ],
    [
      27,
      [
        [0, 2],
        [3, 4],
        [-1.25 * 600, 18],
        [50.5 * 600, 17],
        [63, 6],
        [167, 9],
        [1, 1],
        [0, 1],
      ],
      { navStatus: 3, position, sogKn: null, cogDeg: 167, delayed: true },
    ],
    [8, [[0, 30]], { form: 'other', position: null }],
    [59, [[0, 2]], { form: 'other' }],
  ])('reads message %i', (type, fields, expected) => {
    expect(message(type, 2_320_001, ...fields)).toMatchObject({ type, from: '002320001', ...expected });
  });

  it('is not misled by a wrong count of fill bits', () => {
    for (const fillBits of [0, 1, 2, 3, 4, 5]) {
      expect(decodeAis({ ...report(BEACON), fillBits })).toEqual(decodeAis(report(BEACON)));
      expect(decodeAis({ ...text(BEACON, 'MOB TEST'), fillBits }).text).toBe('MOB TEST');
    }
  });

  it('gives words, or nothing, for any bits at all', () => {
    fc.assert(
      fc.property(fc.uint8Array({ max: 1, maxLength: 500, size: 'max' }), (bits) => {
        const decoded = decodeAis(armour(bits));
        if (bits.length > 42) expect(describeMessage(decoded)).not.toMatch(/undefined|NaN|null/);
        if (bits.length <= 36) expect(decoded).toBeNull();
      }),
      { numRuns: 2000 },
    );
  });
});

describe('encoding', () => {
  it('armours any bits and gets them back', () => {
    fc.assert(
      fc.property(
        fc.uint8Array({ max: 1, size: 'medium' }),
        (bits) => void expect(unarmour(armour(bits))).toEqual(bits),
      ),
    );
  });

  it('keeps every field of a position report', () => {
    const tenths = (max) => fc.option(fc.integer({ min: 0, max }).map((value) => value / 10));
    const communication = fc.record(
      { access: fc.constant('sotdma'), syncState: fc.nat(3), slotTimeout: fc.nat(7), subMessage: fc.nat(16_383) },
      { noNullPrototype: true },
    );
    const fields = fc.record({
      navStatus: fc.nat(15),
      position: fc.option(anyPosition),
      sogKn: tenths(1022),
      cogDeg: tenths(3599),
      timeStamp: fc.nat(63),
      communication,
    });
    fc.assert(
      fc.property(
        anyMmsi,
        fields,
        (from, sent) => void expect(decodeAis(report(from, sent))).toMatchObject({ from, ...sent }),
      ),
    );
  });

  it('keeps any text, in whole bytes', () => {
    fc.assert(
      fc.property(fc.stringMatching(/^[ -?A-_]{0,40}$/), (words) => {
        expect(unarmour(text(BEACON, words)).length % 8).toBe(0);
        expect(decodeAis(text(BEACON, words)).text).toBe(words.trimEnd());
      }),
    );
  });
});
