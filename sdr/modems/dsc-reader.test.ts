import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bitsOnAir, errorCheck, wordBits } from '../../protocol/dsc/framing.ts';
import { seededRandom } from '../../protocol/random.ts';
import { randomAlert } from '../trials.fixture.ts';
import { readCall } from './dsc-reader.ts';

const random = seededRandom(1);
const alert = randomAlert(random);
const plain = { ...alert, expansion: null };
const soft = (bits, size = 9) => Array.from(bits, (bit) => (bit ? size : -size));
const noise = (count) => Array.from({ length: count }, () => 12 * random() - 6);
const read = (values, last = true) => readCall(Float32Array.from(values), last);
const onAir = (frame) => soft(bitsOnAir(frame, 0));
/** Where the two copies of symbol n begin. */
const copiesAt = (n) => [120 + 20 * n, 170 + 20 * n];

function withWords(values, starts, word) {
  return starts.reduce((changed, start) => changed.toSpliced(start, 10, ...word), values);
}

describe('readCall', () => {
  it('reads any layout with a good check, with or without an expansion', () => {
    const digits = (minLength, maxLength) => fc.array(fc.integer({ min: 0, max: 99 }), { minLength, maxLength });
    const expansions = fc.option(digits(1, 30).map((data) => [100, ...data]));
    fc.assert(
      fc.property(
        fc.integer({ min: 100, max: 123 }),
        digits(8, 45),
        fc.constantFrom(117, 122, 127),
        expansions,
        (format, body, eos, expansion) => {
          const symbols = [format, format, ...body, eos, errorCheck([format, ...body, eos])];
          const frame = { kind: 'dsc', symbols, expansion, eccOk: true };
          const bitCount = onAir(frame).length;
          expect(read([...onAir(frame), ...noise(60)], false)).toEqual({
            frame,
            bitCount,
            wantedBits: 0,
            doubt: expect.closeTo(0, 6),
          });
        },
      ),
    );
  });

  it('asks for more until it has the call and knows about the expansion', () => {
    const values = onAir(alert);
    for (let count = 200; count < values.length; count += 10) {
      const { wantedBits } = read(values.slice(0, count), false);
      expect(wantedBits).toBeGreaterThan(0);
      expect(count + wantedBits).toBeLessThanOrEqual(values.length);
    }
  });

  it('takes a symbol from one copy when the other is lost', () => {
    expect(read(withWords(onAir(alert), [copiesAt(4)[0], copiesAt(9)[1]], noise(10))).frame).toEqual(alert);
  });

  it('lets the check settle a close choice between two symbols', () => {
    const [right, wrong] = [alert.symbols[5], alert.symbols[5] ^ 1].map((symbol) => soft(wordBits(symbol)));
    const leaningWrong = right.map((value, i) => (value === wrong[i] ? value : wrong[i] / 30));
    expect(read(withWords(onAir(alert), copiesAt(5), leaningWrong)).frame).toEqual(alert);
  });

  it('does not let the check fill in a symbol that was never heard', () => {
    const { frame } = read(withWords(onAir(plain), copiesAt(5), new Array(10).fill(0)));
    expect(frame).toEqual({ ...plain, symbols: plain.symbols.with(5, null), eccOk: false });
  });

  it('does not pass two doubtful symbols whose errors would cancel in the check', () => {
    const doubt = (values, n) => {
      const [right, wrong] = [plain.symbols[n], plain.symbols[n] ^ 1].map((symbol) => soft(wordBits(symbol)));
      return withWords(
        values,
        copiesAt(n),
        right.map((value, i) => (value === wrong[i] ? value : value / 30)),
      );
    };
    const { frame } = read(doubt(doubt(onAir(plain), 4), 5));
    expect(frame).toEqual({ ...plain, symbols: plain.symbols.with(4, null).with(5, null), eccOk: false });
  });

  it('withdraws the least sure symbol when all seem sure and the check fails', () => {
    const [right, wrong] = [plain.symbols[5], plain.symbols[5] ^ 1].map((symbol) => soft(wordBits(symbol)));
    const differing = right.filter((value, i) => value !== wrong[i]).length;
    const fairlyWrong = right.map((value, i) => (value === wrong[i] ? value : (0.8 * wrong[i]) / differing));
    const { frame } = read(withWords(onAir(plain), copiesAt(5), fairlyWrong));
    expect(frame).toEqual({ ...plain, symbols: plain.symbols.with(5, null), eccOk: false });
  });

  it('gives no format, and so no identity, when the phasing was placed a symbol early', () => {
    expect(
      read([...noise(20), ...onAir(plain).toSpliced(100, 10, ...new Array(10).fill(0))]).frame.symbols[0],
    ).toBeNull();
  });

  it('does not correct a call that was clearly sent with a wrong check', () => {
    const spoilt = { ...plain, symbols: plain.symbols.with(-1, plain.symbols.at(-1) ^ 1) };
    expect(read(onAir(spoilt)).frame).toEqual({ ...spoilt, eccOk: false });
  });

  it('keeps the call when its expansion fails, or when only a stray specifier follows', () => {
    const otherDigits = soft(wordBits((alert.expansion[1] + 1) % 100));
    expect(read(withWords(onAir(alert), copiesAt(plain.symbols.length + 3), otherDigits)).frame).toEqual(plain);
    expect(read([...onAir(plain), ...soft(wordBits(100)), ...noise(40)], false)).toMatchObject({
      frame: plain,
      wantedBits: 0,
    });
  });

  it('never makes up a symbol from the noise after a call that stops', () => {
    for (let i = 0; i < 300; i++) {
      const { frame } = read([...onAir(plain).slice(0, 200 + (i % 230)), ...noise(300)]);
      expect(frame.eccOk).toBe(false);
      expect(frame.symbols.filter((symbol, n) => symbol !== null && symbol !== plain.symbols[n])).toEqual([]);
    }
  });
});
