/** Time to first fix and position error, scored over activations: RTCM 11901.1 F.3.4, F.3.5 and F.4.2. */
import { type LatLon, turnDeg } from '../../../protocol/position.ts';
import type { Finding, FirstFix } from '../../schemas/bench.ts';
import { type Check, inconclusive, notTested, oneLimit } from '../check.ts';
import { maskLines } from '../mask.ts';
import { AIS_CHANNELS, type Trace } from '../trace.ts';

export const SCORE = { runs: 26, share: 0.7, timeS: 300, errorM: 30, giveUpS: 780 };

/** The formula of F.3.5, with the longitudes taken the short way round. */
function locationErrorM(known: LatLon, sent: LatLon): number {
  const eastDeg = turnDeg(sent.lon, known.lon);
  return Math.hypot((known.lat - sent.lat) * 111_000, eastDeg * 111_320 * Math.cos((known.lat * Math.PI) / 180));
}

/** Null where this activation cannot count: it was cut short, or a deaf period may have hidden its first position. */
export function firstFixOf(trace: Trace): FirstFix | null {
  const [activated, known] = [trace.moment('activate'), trace.setup.position];
  const first = trace.ais.find(({ message, doubtful }) => message.position && !doubtful);
  if (!activated) return null;
  const timeS = first ? first.atS - activated.atS : SCORE.giveUpS;
  const dueS = activated.atS + SCORE.timeS;
  const heardOut = trace.onUntilS >= dueS && trace.wouldHaveHeard(AIS_CHANNELS, activated.atS, dueS);
  if (timeS > SCORE.timeS && !heardOut) return null;
  if (!first?.message.position || timeS > SCORE.giveUpS) return { timeS: null, errorM: null };
  return { timeS, errorM: known && locationErrorM(known, first.message.position) };
}

/** A verdict is given as soon as the runs still to come cannot change it. */
function score(values: readonly (number | null)[], runs: number, high: number, unit: string, yLabel: string): Finding {
  if (values.length === 0) return notTested('No activation has given this figure yet.');
  const good = values.filter((value) => value !== null && value <= high).length;
  const toCome = SCORE.runs - runs;
  const needed = SCORE.share * (values.length + toCome);
  const latest = values[0] === null ? 'no position' : `${values[0].toFixed(1)} ${unit}`;
  const measured = `${good} of ${values.length} (${Math.round((100 * good) / values.length)} %); latest ${latest}`;
  const points = values.toReversed().flatMap((value, i) => (value === null ? [] : [[i + 1, value, 0]]));
  const masks = maskLines([{ from: 0.5, to: values.length + 0.5, high }]);
  const plot = { xLabel: 'Activation', yLabel, style: 'marks' as const, points, masks };
  if (good >= needed || good + toCome < needed) return { verdict: good >= needed ? 'pass' : 'fail', measured, plot };
  return { ...inconclusive(measured, `${runs} of the ${SCORE.runs} activations have been run.`), plot };
}

function series(trace: Trace): FirstFix[] {
  return [firstFixOf(trace) ?? [], trace.evidence.earlierFixes].flat().slice(0, SCORE.runs);
}

const limits = (what: string) =>
  oneLimit('RTCM 11901.1 F.4.2', { text: `${what} in ${100 * SCORE.share} % of ${SCORE.runs} runs` });

export const FIRST_FIX_CHECKS: readonly Check[] = [
  {
    id: 'first-fix-time',
    title: 'Time to first fix',
    limits: limits(`at most ${SCORE.timeS} s`),
    judge(trace) {
      const times = series(trace).map(({ timeS }) => timeS);
      return score(times, times.length, SCORE.timeS, 's', 'Time to first fix, s');
    },
  },
  {
    id: 'first-fix-error',
    title: 'Error of the first position',
    limits: limits(`at most ${SCORE.errorM} m`),
    judge(trace) {
      const runs = series(trace).filter(({ timeS, errorM }) => timeS === null || errorM !== null);
      return score(
        runs.flatMap(({ errorM }) => errorM ?? []),
        runs.length,
        SCORE.errorM,
        'm',
        'Position error, m',
      );
    },
  },
];
