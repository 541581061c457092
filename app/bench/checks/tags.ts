/** Group B tags: annexes 2 and 3 of the draft revision of ITU-R M.2135-0. */
import { TAG_BURST } from '../../../protocol/amrd/layouts.ts';
import type { PowerBurst } from '../../../protocol/survey.ts';
import type { Finding } from '../../schemas/bench.ts';
import {
  type Check,
  failed,
  gravest,
  judgeEstimate,
  type Limit,
  missing,
  notTested,
  oneLimit,
  passed,
  unheard,
} from '../check.ts';
import { judgeReadings } from '../mask.ts';
import { pairs, type SeenAis, SLOT_S, secondsBetween, type Trace } from '../trace.ts';
import { judgeCarrier } from './signal.ts';

const clause = (part: string) => `ITU-R M.2135 draft ${part}`;
/** Half the least time between bursts, so that a burst that is too long or too slow still counts as one. */
const SAME_BURST_S = TAG_BURST.everyS / 2;
/** The draft says once a minute with no tolerance. This is that of the burst transmissions of M.1371 that it follows. */
const RATE_SLACK_S = 6;

/** Each list is the copies of one message. */
function burstsOf({ ais }: Trace): SeenAis[][] {
  const payloadOf = ({ frame }: SeenAis) => (frame.kind === 'ais' ? frame.payload : '');
  const bursts: SeenAis[][] = [];
  for (const seen of ais) {
    const burst = bursts.findLast(([first]) => payloadOf(first) === payloadOf(seen));
    if (burst && seen.atS - burst[0].atS < SAME_BURST_S) burst.push(seen);
    else bursts.push([seen]);
  }
  return bursts;
}

function judgeSpacing(trace: Trace, burst: readonly SeenAis[]): Finding[] {
  return pairs(burst).map(([first, second]) => {
    const { value, uncertainty } = secondsBetween(first, second);
    const slots = Math.round(value / SLOT_S);
    if (uncertainty > SLOT_S / 2) return notTested('The times are too rough to count slots by.');
    if (slots % TAG_BURST.spacingSlots !== 0) return failed(`${slots} slots`);
    if (slots === TAG_BURST.spacingSlots) return passed(`${slots} slots`);
    return missing(trace, ['2006'], first.atS, second.atS, `${slots} slots`);
  });
}

/** A message is sent once or as a whole burst. The start or the end of a recording may cut one short. */
function judgeCopies(trace: Trace, burst: readonly SeenAis[]): Finding[] {
  const { copies, spacingS } = TAG_BURST;
  const measured = `${burst.length} copies`;
  if (burst.length > copies) return [failed(measured)];
  if (burst.length === 1 || burst.length === copies || !trace.listenedTo(['2006'])) return [];
  const lastsS = (copies - 1) * spacingS + SLOT_S;
  const [fromS, toS] = [burst[burst.length - 1].atS - lastsS, burst[0].atS + lastsS];
  return fromS >= 0 && toS <= trace.nowS ? [missing(trace, ['2006'], fromS, toS, measured)] : [];
}

function judgeLengths(trace: Trace, bursts: readonly PowerBurst[], limit: Limit): Finding {
  const readings = bursts.map(({ lengthS }) => ({
    value: 1000 * lengthS.value,
    uncertainty: 1000 * lengthS.uncertainty,
    limit,
  }));
  const finding = judgeReadings(readings, { xLabel: 'Transmission', yLabel: 'Length, ms' });
  return finding ?? unheard(trace, ['2006'], 'burst 20 dB above the noise');
}

export const TAG_CHECKS: readonly Check[] = [
  {
    id: 'tag-carrier',
    title: 'Carrier frequency error',
    limits: oneLimit(clause('annex 2, table 2'), { low: -500, high: 500, unit: 'Hz' }),
    judge: (trace, limit) =>
      trace.ais.length > 0 ? judgeCarrier(trace, 'ais', limit) : unheard(trace, ['2006'], 'tag'),
  },
  {
    id: 'tag-length',
    title: 'Length of a transmission',
    limits: oneLimit(clause('annex 2, table 2'), { high: 26.67, unit: 'ms' }),
    judge(trace, limit) {
      const isOwn = ({ startS, lengthS }: PowerBurst) =>
        trace.ais.some(({ atS }) => atS + SLOT_S / 2 > startS && atS + SLOT_S / 2 < startS + lengthS.value);
      return judgeLengths(trace, trace.evidence.survey?.bursts.filter(isOwn) ?? [], limit);
    },
  },
  {
    id: 'tag-spacing',
    title: 'Spacing within a burst',
    limits: oneLimit(clause('annex 2, 3'), {
      text: `${TAG_BURST.copies} copies, ${TAG_BURST.spacingSlots} slots apart`,
    }),
    judge(trace) {
      const findings = burstsOf(trace).flatMap((burst) => [
        ...judgeSpacing(trace, burst),
        ...judgeCopies(trace, burst),
      ]);
      return gravest(findings) ?? notTested('No message was repeated. A tag may send each only once.');
    },
  },
  {
    id: 'tag-rate',
    title: 'Time between position reports',
    limits: oneLimit(clause('annex 2, 3 and 8.1'), {
      low: TAG_BURST.everyS - RATE_SLACK_S,
      high: TAG_BURST.everyS + RATE_SLACK_S,
      unit: 's',
    }),
    judge(trace, limit) {
      // A recording may begin in the middle of a burst, whose start is then unknown.
      const starts = burstsOf(trace)
        .filter((burst) => burst[0].atS > TAG_BURST.spacingS || burst.length === TAG_BURST.copies)
        .flatMap(([first]) => (first.message.form === 'tag-position' ? first : []));
      const findings = pairs(starts).map(([first, second]) => {
        const finding = judgeEstimate(secondsBetween(first, second), limit);
        const late = finding.verdict === 'fail' && second.atS - first.atS > TAG_BURST.everyS;
        return late ? missing(trace, ['2006'], first.atS, second.atS, finding.measured ?? '') : finding;
      });
      return gravest(findings) ?? notTested('It takes two reports of message 30, part A.');
    },
  },
];

export const OTHER_TAG_CHECKS: readonly Check[] = [
  {
    id: 'other-tag-length',
    title: 'Length of a transmission',
    limits: oneLimit(clause('annex 3, A3.2 c)'), { high: 108, unit: 'ms' }),
    judge: (trace, limit) => judgeLengths(trace, trace.evidence.survey?.bursts ?? [], limit),
  },
  {
    id: 'other-tag-duty',
    title: 'Duty cycle',
    limits: oneLimit(clause('annex 3, A3.2 b)'), { high: 0.2, unit: '%' }),
    judge(trace, limit) {
      const lengths = trace.evidence.survey?.bursts.map(({ lengthS }) => lengthS) ?? [];
      if (lengths.length === 0) return unheard(trace, ['2006'], 'burst 20 dB above the noise');
      if (trace.nowS < TAG_BURST.everyS) return notTested('It takes a recording of a minute at least.');
      const onS = lengths.reduce((sum, { value }) => sum + value, 0);
      // A recording that began a little earlier or later might have held one burst more or fewer.
      const doubtS = lengths.reduce((sum, { uncertainty }) => sum + uncertainty, onS / lengths.length);
      return judgeEstimate({ value: (100 * onS) / trace.nowS, uncertainty: (100 * doubtS) / trace.nowS }, limit);
    },
  },
];
