import { expect, it } from 'vitest';
import { seededRandom } from '../../protocol/random.ts';
import { Workspace } from '../dsp/kernels.ts';
import { ToneTrellis } from './dsc-trellis.ts';

const BITS = 4;
const SLIP_COST = 0.4;
const TONES = [
  { value: 1, hz: 1300, step: 2 },
  { value: 0, hz: 2100, step: 18 },
];
const modulation = (tone) => [Math.cos(2 * tone), Math.sin(2 * tone)];

/** Every path there is, with its score and each bit's correlation. */
function everyPath(re, im, gainOf) {
  const match = (bit, hz, state) => {
    const sum = [0, 0];
    for (let i = 0, at = 16 * bit; i < 16; i++, at++) {
      const [cos, sin] = modulation(Math.sin(2 * Math.PI * ((hz * (i + 0.5)) / 19_200 + state / 24)));
      sum[0] += re[at] * cos + im[at] * sin;
      sum[1] += im[at] * cos - re[at] * sin;
    }
    return sum;
  };
  let paths = Array.from({ length: 24 }, (_, state) => ({ state, score: 0, bits: [], phasors: [] }));
  for (let bit = 0; bit < BITS; bit++) {
    paths = paths.flatMap(({ state, score, bits, phasors }) =>
      TONES.flatMap(({ value, hz, step }) => {
        const phasor = match(bit, hz, state);
        return [-1, 0, 1].map((slip) => ({
          state: state + step + slip,
          score: score + gainOf(phasor, bit) - SLIP_COST * Math.abs(slip),
          bits: [...bits, value],
          phasors: [...phasors, ...phasor],
        }));
      }),
    );
  }
  return paths.sort((a, b) => b.score - a.score);
}

it.each([1, 2, 3])('agrees with a search of every path, blind and coherent, on noise %i', (seed) => {
  const random = seededRandom(seed);
  const workspace = new Workspace();
  const [re, im] = [0, 1].map(() => workspace.floatsFrom(Array.from({ length: 16 * BITS }, () => random() - 0.5)));
  const angles = Array.from({ length: BITS }, () => 2 * Math.PI * random());
  const trellis = new ToneTrellis(workspace, BITS, modulation);

  const expectLike = (score, paths) => {
    const close = (value) => expect.closeTo(value, 4);
    const best = (bit, value) => paths.find(({ bits }) => bits[bit] === value).score;
    const { margins, phasors } = trellis.decide();
    expect(score).toBeCloseTo(paths[0].score, 4);
    expect([...margins]).toEqual(angles.map((_, bit) => close(best(bit, 1) - best(bit, 0))));
    expect([...phasors]).toEqual(paths[0].phasors.map(close));
  };
  expectLike(
    trellis.run(re, im, BITS, SLIP_COST),
    everyPath(re, im, (phasor) => Math.hypot(...phasor)),
  );
  expectLike(
    trellis.runCoherently(Float32Array.from(angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]))),
    everyPath(re, im, ([i, q], bit) => i * Math.cos(angles[bit]) + q * Math.sin(angles[bit])),
  );
});
