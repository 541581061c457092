import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeMessage } from '../describe.ts';
import { alert, anyMmsi, anyPosition, BEACON, damaged, OWN, relay } from '../messages.fixture.ts';
import { distressAcknowledgement, testAcknowledgement } from './answer.ts';
import { decodeDsc } from './decode.ts';
import { encodeDsc } from './encode.ts';
import { bitsOnAir, errorCheck, wordBits, wordsOnAir } from './framing.ts';

const FIX = { position: { lat: 50 + 27.649 / 60, lon: -3 - 31.538 / 60 }, fixTime: '0829' };
const AREA = { northWest: { lat: 51, lon: -4 }, southwardDeg: 2, eastwardDeg: 13 };
const INFO = { casualty: BEACON, nature: 110, subsequent: 126 };

const call = (symbols, expansion = null) =>
  decodeDsc({ kind: 'dsc', symbols: [symbols[0], ...symbols, errorCheck(symbols)], expansion, eccOk: true });
const alertAt = (place, expansion) => call([112, 97, 20, 1, 23, 40, 110, ...place, 88, 88, 126, 127], expansion);

/** Each call of ITU-R M.493, tables A1-4.1 to A1-4.9, with its length, EOS and what it carries. */
const CALLS = [
  [18, 127, { call: 'distress-alert', nature: 105, subsequent: 100 }],
  [25, 127, { call: 'distress-ack', addressing: 'all-ships', ...INFO }],
  [25, 127, { call: 'distress-cancel', nature: 110 }],
  [30, 117, { call: 'distress-relay', addressing: 'individual', to: '244000002', ...INFO }],
  [30, 127, { call: 'distress-relay', addressing: 'group', to: '024400001', ...INFO }],
  [30, 127, { call: 'distress-relay', addressing: 'area', area: AREA, ...INFO }],
  [25, 127, { call: 'distress-relay', addressing: 'all-ships', ...INFO, casualty: null }],
  [30, 122, { call: 'distress-relay-ack', addressing: 'individual', to: BEACON, ...INFO }],
  [30, 122, { call: 'distress-relay-ack', addressing: 'group', to: '024400001', ...INFO }],
  [25, 122, { call: 'distress-relay-ack', addressing: 'all-ships', ...INFO }],
  [23, 117, { call: 'test', to: '244000002', category: 'safety' }],
  [23, 122, { call: 'test-ack', to: '244000002', category: 'safety' }],
  [18, 127, { call: 'all-ships', category: 'urgency', workingChannel: 16 }],
  [23, 117, { call: 'individual', to: '244000002', category: 'routine', workingChannel: 1019 }],
  [23, 122, { call: 'individual-ack', to: '244000002', category: 'safety', workingChannel: 6 }],
  [23, 122, { call: 'unable-to-comply', to: '244000002', reason: 102 }],
  [23, 127, { call: 'group', to: '024400001', workingChannel: 72 }],
  [23, 127, { call: 'area', area: AREA, category: 'safety', workingChannel: 16 }],
  [23, 117, { call: 'position-request', to: '244000002' }],
  [25, 122, { call: 'position-reply', to: '244000002', position: { lat: 10.5, lon: 20.25 }, fixTime: '2359' }],
  [25, 122, { call: 'position-reply', to: '244000002', position: null, fixTime: null }],
  [23, 117, { call: 'polling', to: '244000002' }],
  [23, 122, { call: 'polling-ack', to: '244000002' }],
];

describe('encoding', () => {
  it.each(CALLS)('gives %i symbols ending in %i, which decode again, for %j', (length, eos, details) => {
    const frame = encodeDsc({ from: OWN, ...details });
    expect([frame.symbols.length, frame.symbols.at(-2)]).toEqual([length, eos]);
    expect(decodeDsc(frame)).toMatchObject({ from: OWN, damaged: false, ...details });
  });

  it("lays out a beacon's alert and its expansion as the tables do", () => {
    const frame = alert(BEACON, FIX);
    expect(frame.symbols).toEqual([112, 112, 97, 20, 1, 23, 40, 110, 15, 2, 70, 3, 31, 8, 29, 126, 127, 22]);
    expect(wordsOnAir(frame).slice(0, 20)).toEqual([
      125, 111, 125, 110, 125, 109, 125, 108, 125, 107, 125, 106, 112, 105, 112, 104, 97, 112, 20, 112,
    ]);
    expect(wordsOnAir(frame).slice(-18)).toEqual([
      100, 126, 64, 126, 90, 100, 53, 64, 80, 90, 127, 53, 100, 80, 127, 127, 127, 100,
    ]);
    expect(bitsOnAir(frame)).toHaveLength(720);
    expect(wordBits(125).join('')).toBe('1011111001');
  });

  it('keeps any identity and any position', () => {
    fc.assert(
      fc.property(anyMmsi, anyMmsi, anyPosition, (from, to, position) => {
        const decoded = decodeDsc(relay(from, { to, position }));
        expect(decoded).toMatchObject({ from, to, casualty: from, refined: true });
        expect(decoded.position.lat).toBeCloseTo(position.lat, 9);
        expect(decoded.position.lon).toBeCloseTo(position.lon, 9);
      }),
    );
  });

  it('chains every field of the expansion', () => {
    const expansion = {
      fixSource: { device: 2, hdop: 1.4, datum: 0 },
      sogKn: 12.3,
      cogDeg: 271.5,
      name: 'SEA-7 B/2',
      persons: 12,
    };
    expect(decodeDsc(alert(OWN, { ...FIX, expansion })).expansion).toEqual({ ...expansion, refinement: '64905380' });
  });
});

describe('an unknown position', () => {
  it.each([
    ['ten nines', [99, 99, 99, 99, 99], null],
    ['nines after a quadrant', [9, 99, 99, 99, 99], [100, 99, 99, 99, 99]],
    ['0 N 0 W', [10, 0, 0, 0, 0], null],
    ['no information', [126, 126, 126, 126, 126], [100, 126, 0, 0, 0]],
    ['minute 60', [5, 6, 0, 3, 31], null],
    ['latitude 91', [9, 10, 0, 3, 31], null],
  ])('is not plotted: %s', (_, place, expansion) => {
    expect(alertAt(place, expansion)).toMatchObject({
      call: 'distress-alert',
      position: null,
      refined: false,
      fixTime: null,
    });
  });

  it('stays at its whole minute when the expansion has no data', () => {
    expect(alertAt([15, 3, 0, 3, 30], [100, 126, 0, 0, 0])).toMatchObject({
      position: { lat: 50.5, lon: -3.5 },
      refined: false,
    });
  });
});

describe('decoding', () => {
  it('keeps a call that is in no table, with its sender', () => {
    expect(call([120, 23, 50, 0, 0, 10, 100, 24, 40, 0, 0, 20, 106, 1, 2, 127])).toMatchObject({
      call: 'unknown',
      from: '244000002',
      to: OWN,
    });
    expect(call([123, 1, 2, 3, 117])).toMatchObject({ call: 'unknown', addressing: null });
  });

  it('reads what is left of a damaged distress call, the graver way', () => {
    expect(decodeDsc(damaged(relay(BEACON, FIX), 0, 7, 21, 28))).toMatchObject({
      call: 'distress-relay',
      damaged: true,
      casualty: BEACON,
      position: null,
    });
    const cut = { ...alert(BEACON), symbols: alert(BEACON).symbols.slice(0, 9), eccOk: false };
    expect(describeMessage(decodeDsc(cut))).toBe(
      `Damaged distress alert from MOB beacon ${BEACON}: man overboard, position unknown`,
    );
  });

  it.each([true, false])('takes a distress call with a wrong symbol for its EOS as damaged (ECC good: %s)', (eccOk) => {
    for (const frame of [alert(BEACON, FIX), relay(BEACON, FIX)]) {
      expect(decodeDsc({ ...frame, symbols: frame.symbols.with(-2, 126), eccOk })).toEqual({
        ...decodeDsc(frame),
        damaged: true,
      });
    }
  });

  it('gives words for any symbols at all', () => {
    const symbol = fc.oneof(
      fc.constantFrom(null, 110, 112, 116, 117, 120, 122, 126, 127),
      fc.integer({ min: 0, max: 127 }),
    );
    const expansion = fc.option(fc.array(fc.integer({ min: 0, max: 127 })));
    fc.assert(
      fc.property(
        fc.array(symbol, { maxLength: 40, size: 'max' }),
        expansion,
        fc.boolean(),
        (symbols, expansion, eccOk) => {
          expect(describeMessage(decodeDsc({ kind: 'dsc', symbols, expansion, eccOk }))).not.toMatch(
            /undefined|NaN|null/,
          );
        },
      ),
      { numRuns: 2000 },
    );
  });
});

describe('an acknowledgement', () => {
  it('repeats the distress information and the expansion', () => {
    const answer = distressAcknowledgement('211000010', { addressing: 'all-ships' }, alert(BEACON, FIX));
    expect(answer.symbols).toEqual([
      116, 116, 112, 21, 10, 0, 1, 0, 110, 97, 20, 1, 23, 40, 110, 15, 2, 70, 3, 31, 8, 29, 126, 127, 18,
    ]);
    expect(answer.expansion).toEqual([100, 64, 90, 53, 80]);
  });

  it('of a test goes back to the caller, with seven fillers', () => {
    expect(testAcknowledgement(OWN, BEACON).symbols.slice(0, -1)).toEqual([
      120,
      120,
      97,
      20,
      1,
      23,
      40,
      108,
      23,
      50,
      0,
      0,
      10,
      118,
      ...Array(7).fill(126),
      122,
    ]);
  });
});
