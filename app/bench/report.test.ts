import { expect, test } from 'vitest';
import { armour, unarmour } from '../../protocol/ais/armour.ts';
import { seededRandom } from '../../protocol/random.ts';
import { drawPlot, drawTimeline } from '../schemas/bench-drawing.ts';
import { noteDeafness } from './evidence.ts';
import { PROCEDURES } from './procedures/catalogue.ts';
import { buildReport } from './report.ts';
import { evidenceOf, FACTS, idsWith } from './simulation/simulate.fixture.ts';

const RUNS = [
  ['test', 'etsi'],
  ['closed-loop', 'etsi'],
  ['self-cancel', 'etsi'],
  ['repeats', 'etsi'],
  ['repeats', 'rtcm'],
  ['ais-link', 'etsi'],
];

/** The evidence that would have been gathered had the receiver been deaf for these stretches. */
function deafened(evidence, spans) {
  const observations = evidence.observations.filter(
    ({ atS }) => !spans.some(([fromS, toS]) => atS >= fromS && atS <= toS),
  );
  const changed = { ...evidence, observations, listening: structuredClone(evidence.listening) };
  for (const span of spans) noteDeafness(changed, span);
  return changed;
}

const failures = (evidence) =>
  buildReport([evidence], FACTS).checks.flatMap(({ id, verdict, measured }) =>
    verdict === 'fail' ? `${id}: ${measured}` : [],
  );

test.each(RUNS)('no deaf period makes a sound beacon fail %s by the %s limits', (procedure, profile) => {
  const [evidence, random] = [evidenceOf(procedure, profile), seededRandom(1)];
  for (let trial = 0; trial < 40; trial++) {
    const spans = Array.from({ length: 1 + (trial % 4) }, () => {
      const fromS = evidence.nowS * random() ** 2;
      return [fromS, fromS + (evidence.nowS / 2) * random() ** 4];
    });
    expect(failures(deafened(evidence, spans)), JSON.stringify(spans)).toEqual([]);
  }
});

test.each(RUNS)(
  'nor does a recording of any part of %s by the %s limits, with nothing told of it',
  (procedure, profile) => {
    const [evidence, random] = [evidenceOf(procedure, profile), seededRandom(2)];
    for (let trial = 0; trial < 40; trial++) {
      const fromS = evidence.nowS * random() ** 2;
      const nowS = (evidence.nowS - fromS) * random();
      const observations = evidence.observations
        .map((one) => ({ ...one, atS: one.atS - fromS }))
        .filter(({ atS }) => atS >= 0 && atS < nowS);
      const listening = Object.fromEntries(['70', 'A', 'B'].map((channel) => [channel, [[0, nowS]]]));
      const setup = { ...evidence.setup, procedure: procedure === 'test' ? procedure : 'active' };
      expect(
        failures({ ...evidence, setup, nowS, observations, listening, replies: {} }),
        `${fromS} for ${nowS}`,
      ).toEqual([]);
    }
  },
);

test('a lost message from a weak beacon is inconclusive, and from a strong one a failure', () => {
  const evidence = evidenceOf('test', 'etsi');
  const heardAt = (snrDb) =>
    buildReport(
      [{ ...evidence, observations: evidence.observations.toSpliced(3, 1).map((one) => ({ ...one, snrDb })) }],
      FACTS,
    );
  expect(idsWith(heardAt(11), 'inconclusive')).toContain('test-burst');
  expect(idsWith(heardAt(30), 'fail')).toEqual(['test-burst']);
});

test('whatever a beacon sends, every procedure gives a report that can be drawn', () => {
  const [evidence, random] = [evidenceOf('closed-loop', 'etsi'), seededRandom(3)];
  const spoilt = (frame) =>
    frame.kind === 'dsc'
      ? { ...frame, symbols: frame.symbols.map((symbol) => (random() < 0.06 ? Math.floor(128 * random()) : symbol)) }
      : {
          ...frame,
          ...armour(
            unarmour(frame)
              .map((bit, i) => ((i < 8 || i > 37) && random() < 0.1 ? 1 - bit : bit))
              .subarray(0, random() < 0.1 ? 48 : 168),
          ),
        };
  for (let trial = 0; trial < 20; trial++) {
    const observations = evidence.observations
      .filter(() => random() < trial / 19)
      .map((one) => ({ ...one, frame: spoilt(one.frame) }));
    for (const { name, profiles } of PROCEDURES) {
      const setup = { ...evidence.setup, procedure: name, profile: profiles[trial % profiles.length] };
      const report = buildReport([{ ...evidence, setup, observations }], FACTS);
      const drawings = [drawTimeline(report), ...report.checks.flatMap(({ plot }) => (plot ? drawPlot(plot) : []))];
      expect(JSON.stringify([report.checks, drawings]).match(/.{0,80}(?:NaN|undefined|Infinity)/)?.[0]).toBeUndefined();
    }
  }
});
