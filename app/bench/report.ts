/** From evidence to a report. */

import { describeMessage } from '../../protocol/describe.ts';
import { CHANNEL_NAMES, type Channel, channelOf } from '../../protocol/frame.ts';
import type { BenchReport, CheckResult, TimelineItem } from '../schemas/bench.ts';
import { identityWarnings } from '../schemas/bench-words.ts';
import { gravest, limitText } from './check.ts';
import { BEYOND_REACH } from './checks/beyond-reach.ts';
import { firstFixOf } from './checks/first-fix.ts';
import type { Evidence } from './evidence.ts';
import { procedureOf } from './procedures/catalogue.ts';
import { RECORDED_PROCEDURES } from './procedures/recorded.ts';
import { type Seen, Trace } from './trace.ts';

export type RunFacts = Pick<BenchReport, 'id' | 'origin' | 'startedAt' | 'status' | 'sources' | 'warnings' | 'steps'>;

const NOTICE =
  'This is a pre-compliance result, made by mobwatch with a software-defined radio, under normal conditions only. It is not a type approval, nor the report of an accredited laboratory.';
const LANES: readonly Channel[] = ['70', 'A', 'B'];
const OPERATOR_LABELS: Readonly<Record<string, string>> = {
  activate: 'Activated',
  'screen-gnss': 'GNSS screened',
  'switch-off': 'Switched off',
};

function deafnessWarnings(traces: readonly Trace[]): string[] {
  // A live run knows what is being heard only after its first tick.
  if (traces.every(({ nowS, sent }) => nowS < 2 && sent.length === 0)) return [];
  const deaf = LANES.filter((channel) => !traces.some((trace) => trace.listenedTo([channel])));
  const names = deaf.map((channel) => CHANNEL_NAMES[channel]).join(', ');
  return deaf.length > 0
    ? [`No radio listened steadily to: ${names}. Nothing that is missing there counts against the beacon.`]
    : [];
}

function judge(trace: Trace): CheckResult[] {
  const recorded = RECORDED_PROCEDURES.get(trace.setup.procedure);
  return (recorded?.checks ?? [...procedureOf(trace.setup).checks, ...BEYOND_REACH]).flatMap(
    ({ id, title, limits, judge }) => {
      const limit = (typeof limits === 'function' ? limits(trace) : limits)[trace.setup.profile];
      return limit ? { id, clause: limit.clause, title, ...judge(trace, limit), limit: limitText(limit) } : [];
    },
  );
}

/** The gaps between the stretches that were listened to. */
function deafPeriods({ evidence, nowS }: Trace, lane: Channel): TimelineItem[] {
  const heard = evidence.listening[lane] ?? [];
  const startsS = [0, ...heard.map(([, toS]) => toS)];
  return startsS.flatMap((fromS, i): TimelineItem[] => {
    const toS = heard.at(i)?.[0] ?? nowS;
    return toS > fromS ? [{ lane, kind: 'deaf', fromS, toS, label: 'Not listening' }] : [];
  });
}

function transmissions(seen: readonly Seen[], kind: 'heard' | 'sent'): TimelineItem[] {
  return seen.map(({ frame, message, atS }) => ({
    lane: channelOf(frame) ?? 'A',
    kind,
    fromS: atS,
    toS: atS,
    label: describeMessage(message),
  }));
}

function timeline(trace: Trace): TimelineItem[] {
  if (RECORDED_PROCEDURES.has(trace.setup.procedure)) return transmissions(trace.sent, 'heard');
  const actions = Object.entries(OPERATOR_LABELS).flatMap(([step, label]): TimelineItem[] => {
    const atS = trace.moment(step)?.atS;
    return atS === undefined ? [] : [{ lane: 'operator', kind: 'operator', fromS: atS, toS: atS, label }];
  });
  const expected = procedureOf(trace.setup).expected(trace);
  return [
    ...LANES.flatMap((lane) => deafPeriods(trace, lane)),
    ...expected,
    ...transmissions(trace.sent, 'heard'),
    ...transmissions(trace.acknowledgements, 'sent'),
    ...actions,
  ];
}

/** Several takes, such as recordings made apart, are each judged alone, and each check shows its gravest finding. */
export function buildReport(takes: readonly Evidence[], facts: RunFacts): BenchReport {
  const traces = takes.map((evidence) => new Trace(evidence));
  const [{ beacon, setup }] = takes;
  const recorded = RECORDED_PROCEDURES.get(setup.procedure);
  const scored = setup.procedure === 'first-fix';
  const earlier = traces
    .slice(0, -1)
    .flatMap((trace) => firstFixOf(trace) ?? [])
    .reverse();
  const last = takes[takes.length - 1];
  const judged = scored ? [new Trace({ ...last, earlierFixes: [...earlier, ...last.earlierFixes] })] : traces;
  const checks = [...Map.groupBy(judged.flatMap(judge), ({ id }) => id).values()].flatMap((all) => gravest(all) ?? []);
  const verdict = gravest(checks)?.verdict ?? 'not-tested';
  const cutShort = facts.status !== 'finished' && verdict === 'pass';
  const startsS = takes.map((_, i) => takes.slice(0, i).reduce((sum, { nowS }) => sum + nowS, 0));
  return {
    beacon,
    verdict: cutShort ? 'inconclusive' : verdict,
    title: (recorded ?? procedureOf(setup)).title,
    ...(recorded && { standard: recorded.standard }),
    ...facts,
    setup,
    notice: NOTICE,
    warnings: recorded ? facts.warnings : [...identityWarnings(beacon), ...facts.warnings, ...deafnessWarnings(traces)],
    durationS: startsS[takes.length - 1] + last.nowS,
    checks,
    timeline: traces.flatMap((trace, i) =>
      timeline(trace).map((item) => ({ ...item, fromS: item.fromS + startsS[i], toS: item.toS + startsS[i] })),
    ),
    firstFix: scored ? firstFixOf(traces[traces.length - 1]) : null,
  };
}
