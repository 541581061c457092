import { expect, it } from 'vitest';
import { seededRandom } from '../../protocol/random.ts';
import { Workspace } from '../dsp/kernels.ts';
import { PREAMBLES } from './ais-packet.ts';
import { levelsOf } from './ais-survivors.ts';
import { phaseInStep, phaseOfStep } from './gmsk-shape.ts';
import { GmskTrellis } from './gmsk-trellis.ts';

/** The same detector with each path kept whole, as an object. */
function plainTrellis(re, im, known, bitCount, { index, turnRadians, memoryBits }) {
  const turned = ([i, q], angle, gain = 1) => [
    gain * (i * Math.cos(angle) - q * Math.sin(angle)),
    gain * (i * Math.sin(angle) + q * Math.cos(angle)),
  ];
  let paths = [{ levels: [known[0]], carrier: [0, 0], score: 0 }];
  for (let bit = 1; bit < bitCount; bit++) {
    const best = new Map();
    for (const { levels, carrier, score } of paths) {
      for (const level of bit < known.length ? [known[bit]] : [-1, 1]) {
        const sum = [...carrier];
        for (let i = 0, at = 4 * (bit - 1); i < 4; i++, at++) {
          const [matchRe, matchIm] = turned([re[at], im[at]], -phaseInStep(levels.at(-1), level, i, index));
          sum[0] += matchRe;
          sum[1] += matchIm;
        }
        const path = {
          levels: [...levels, level],
          carrier: turned(sum, phaseOfStep(levels.at(-1), level, index) + turnRadians, 1 - 1 / memoryBits),
          score: score + Math.hypot(...sum) - Math.hypot(...carrier),
        };
        const state = `${level} ${path.levels.filter((value) => value > 0).length % 2}`;
        if (!(best.get(state)?.score > path.score)) best.set(state, path);
      }
    }
    paths = [...best.values()];
  }
  return paths.sort((a, b) => b.score - a.score)[0];
}

it.each([0, 1, 2, 3])('finds the same path and score as a plain detector, after preamble %i', (form) => {
  const random = seededRandom(form);
  const workspace = new Workspace();
  const [re, im] = [0, 1].map(() => workspace.floatsFrom(Array.from({ length: 800 }, () => random() - 0.5)));
  const model = { index: 0.45 + 0.1 * random(), turnRadians: 0.1 * random(), memoryBits: 12 };
  const trellis = new GmskTrellis(workspace, re, im);
  const expected = plainTrellis(re, im, PREAMBLES[form], 200, model);
  expect(trellis.run(PREAMBLES[form], 200, model)).toBeCloseTo(expected.score, 3);
  expect([...levelsOf(trellis.survivors.bestPath())]).toEqual(expected.levels);
});
