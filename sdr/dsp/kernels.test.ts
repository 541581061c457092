import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../protocol/random.ts';
import { Workspace } from './kernels.ts';

const workspace = new Workspace();
const { kernels } = workspace;
const random = seededRandom(1);
const range = (count) => Array.from({ length: count }, (_, i) => i);
const sumOf = (count, term) => range(count).reduce((sum, i) => sum + term(i), 0);
const noise = (count) => workspace.floatsFrom(range(count).map(() => 2 * random() - 1));
const at = (array) => array.byteOffset;
const fours = (most) => fc.integer({ min: 1, max: most / 4 }).map((count) => 4 * count);
const real = (min, max) => fc.double({ min, max, noNaN: true });

const [re, im] = [noise(8192), noise(8192)];
const [outRe, outIm] = [workspace.floats(8196), workspace.floats(8196)];

function expectClose(actual, expected, tolerance) {
  expect(Math.max(...expected.map((value, i) => Math.abs(value - actual[i])))).toBeLessThan(tolerance);
}

describe('kernels against plain loops', () => {
  it.each([
    ['convertCu8', Uint8Array, (value) => (value - 127.5) / 128],
    ['convertCs8', Int8Array, (value) => value / 128],
    ['convertCs16', Int16Array, (value) => value / 32768],
    ['convertCf32', Float32Array, (value) => (Math.abs(value) <= 65_536 ? value : 0)],
  ])('%s', (name, Type, scale) => {
    const bytes = workspace.bytes(8192);
    bytes.set(range(8192).map(() => 256 * random()));
    const values = new Type(bytes.buffer, at(bytes), 2048);
    kernels[name](at(bytes), 1024, at(outRe), at(outIm));
    expect(range(1024).flatMap((i) => [outRe[i], outIm[i]])).toEqual(Array.from(values, scale));
  });

  it('mix, which writes nothing beyond its count', () => {
    fc.assert(
      fc.property(fours(8192), real(-7, 7), real(-4, 4), (count, phase, step) => {
        outRe[count] = 9;
        kernels.mix(at(re), at(im), count, phase, step, at(outRe), at(outIm));
        const [cos, sin] = [Math.cos, Math.sin].map((turn) => range(count).map((i) => turn(phase + i * step)));
        expectClose(
          outRe,
          range(count).map((i) => re[i] * cos[i] - im[i] * sin[i]),
          1e-4,
        );
        expectClose(
          outIm,
          range(count).map((i) => re[i] * sin[i] + im[i] * cos[i]),
          1e-4,
        );
        expect(outRe[count]).toBe(9);
      }),
    );
  });

  it('resample', () => {
    // Steps and fractions in 1024ths are exact in both, so they round alike.
    const exact = (min, max) => fc.integer({ min, max }).map((value) => value / 1024);
    const steps = fc.oneof(fc.integer({ min: 1, max: 16 }), exact(100, 8000));
    fc.assert(
      fc.property(
        exact(0, 1023),
        steps,
        fours(64),
        fc.constantFrom(1, 16, 32),
        fours(200),
        (fraction, step, tapCount, phases, count) => {
          kernels.resample(at(re), fraction, step, at(im), tapCount, phases, at(outRe), count);
          const expected = range(count).map((n) => {
            const position = Math.round((fraction + n * step) * phases);
            return sumOf(
              tapCount,
              (i) => im[(position % phases) * tapCount + i] * re[Math.floor(position / phases) + i],
            );
          });
          expectClose(outRe, expected, 1e-5);
        },
      ),
    );
  });

  it('sum, sumOfSquares and addConstant', () => {
    expect(kernels.sum(at(re) + 4, 400)).toBeCloseTo(
      sumOf(400, (i) => re[i + 1]),
      3,
    );
    expect(kernels.sumOfSquares(at(re) + 4, 400)).toBeCloseTo(
      sumOf(400, (i) => re[i + 1] ** 2),
      3,
    );
    outRe.set(re);
    kernels.addConstant(at(outRe), 400, 0.5);
    expectClose(
      outRe,
      range(404).map((i) => re[i] + (i < 400 ? 0.5 : 0)),
      1e-6,
    );
  });

  it('powerSpectra', () => {
    const window = noise(128);
    kernels.powerSpectra(at(re), at(im), 37, at(window), at(outRe));
    const expected = range(512).map((element) => {
      const [from, turn] = [37 * (element % 4), (-2 * Math.PI * ((element >> 2) - 64)) / 128];
      const i = sumOf(128, (n) => window[n] * (re[from + n] * Math.cos(turn * n) - im[from + n] * Math.sin(turn * n)));
      const q = sumOf(128, (n) => window[n] * (re[from + n] * Math.sin(turn * n) + im[from + n] * Math.cos(turn * n)));
      return i * i + q * q;
    });
    expectClose(outRe, expected, 1e-3);
  });

  it('findTrainingLines', () => {
    const powers = workspace.floatsFrom(re.subarray(0, 512).map((value) => value ** 8));
    kernels.findTrainingLines(at(powers), 31, 97, at(outRe));
    for (const spectrum of range(4)) {
      const power = (bin) => powers[4 * bin + spectrum];
      const shares = range(67).map((i) => {
        const [weakest, middle, strongest] = [-8, 0, 8].map((apart) => power(31 + i + apart)).sort((a, b) => a - b);
        return Math.min(weakest + middle + strongest, 3 * (weakest + middle)) / sumOf(41, (n) => power(11 + i + n));
      });
      expect(outRe[spectrum]).toBeCloseTo(Math.max(...shares), 4);
      expect(outRe[4 + spectrum]).toBe(31 + shares.indexOf(Math.max(...shares)));
    }
  });

  it('matchTemplate', () => {
    const template = noise(2 * 31);
    kernels.matchTemplate(at(re), at(im), 24, at(template), 31, at(outRe));
    const expected = [1, -1].flatMap((sign) =>
      range(24).map((from) => {
        const i = sumOf(31, (n) => re[from + n] * template[2 * n] + sign * im[from + n] * template[2 * n + 1]);
        const q = sumOf(31, (n) => im[from + n] * template[2 * n] - sign * re[from + n] * template[2 * n + 1]);
        return i * i + q * q;
      }),
    );
    expectClose(outRe, expected, 1e-3);
  });
});
