/** How an unanswered beacon goes on: EN 300 338-6 5.2.1.3 and 5.2.1.4, EN 303 132 11.1.4; RTCM 11901.1 A.3.7 to A.3.9. */
import type { Finding } from '../../schemas/bench.ts';
import { formatDuration } from '../../schemas/figures.ts';
import {
  type Check,
  failed,
  gravest,
  inBoth,
  inconclusive,
  judgeDelay,
  judgeEach,
  judgeEstimate,
  type Limit,
  type Limits,
  missing,
  notTested,
  onClock,
  passed,
  unheard,
} from '../check.ts';
import { pairs, type SeenCall, secondsBetween, type Trace } from '../trace.ts';
import { FIRST_CALL_S, firstCall, fixCall, openingCall } from './dsc-first-calls.ts';
import { callForm, isWidened, loopOf, REPEAT, withFix } from './dsc-rules.ts';

/** EN 303 132 11.1.4.3 counts from activation, and EN 300 338-6 5.2.1.3 from the first call. */
const CLOSED_LOOP_S = 720;
/** From the first call, which may be as late as is allowed. The change may wait for a repeat. */
export const WIDEN = {
  etsi: {
    clause: 'EN 303 132 11.1.4',
    low: CLOSED_LOOP_S - FIRST_CALL_S.etsi.high,
    high: CLOSED_LOOP_S + REPEAT.fast.high,
    unit: 's',
  },
  rtcm: { clause: 'RTCM 11901.1 A.3.8', low: 6 * REPEAT.fast.low, high: REPEAT.fastForS + REPEAT.fast.high, unit: 's' },
};
/** RTCM 11901.1 A.3.9: a lost position goes back to its default after 3 hours. The fix may be an interval older than its call. */
const POSITION_KEPT_S = { etsi: Number.POSITIVE_INFINITY, rtcm: 3 * 3600 - REPEAT.fast.high };
/** RTCM 11901.1 A.3.9. A new position shows only in the next call, so each figure is blurred by one interval. */
const POSITION_HELD = { leastCalls: 2, leastS: 600, mostS: 1200 };

/** Until the beacon was answered or switched off. */
export function callingUntilS(trace: Trace): number {
  return Math.min(trace.onUntilS, trace.acknowledgements[0]?.atS ?? trace.nowS);
}

export function widenedCall(trace: Trace): SeenCall | undefined {
  return loopOf(trace) === 'closed' ? trace.calls.find((call) => isWidened(trace, call)) : undefined;
}

function widenLimits(trace: Trace): Limits {
  if (loopOf(trace) === 'open') return {};
  const [activated, first] = [trace.moment('activate'), openingCall(trace)];
  if (!activated || !first) return WIDEN;
  const { value, uncertainty } = secondsBetween(activated, first);
  const low = Math.floor(CLOSED_LOOP_S - value - uncertainty);
  return { ...WIDEN, etsi: { ...WIDEN.etsi, low: Math.max(low, WIDEN.etsi.low) } };
}

/** The intervals that may follow a call. The half hour may run from the first call or from the change to open loop. */
export function intervalsAfter(trace: Trace, { atS }: Pick<SeenCall, 'atS'>): ('fast' | 'slow')[] {
  const [first, { profile }] = [openingCall(trace), trace.setup];
  const openS = loopOf(trace) === 'open' ? trace.calls[0].atS : (widenedCall(trace)?.atS ?? atS);
  if (first && atS < first.atS + REPEAT.fastForS - REPEAT.fast.high) return ['fast'];
  return profile === 'etsi' && atS > openS + REPEAT.fastForS + REPEAT.fast.high ? ['slow'] : ['fast', 'slow'];
}

/** Each interval's finding, under the rate that it is nearest to of those allowed. */
function judgeIntervals(trace: Trace): { rate: 'fast' | 'slow'; finding: Finding }[] {
  const untilS = callingUntilS(trace);
  const calls = trace.calls.filter(({ atS }) => atS <= untilS);
  // The first fix and the change of loop are announced at once, and may or may not restart the timer.
  const news = [fixCall(trace), widenedCall(trace)];
  return calls.flatMap((call, i) => {
    const [allowed, next] = [intervalsAfter(trace, call), calls.at(i + 1)];
    const gapS = (next?.atS ?? untilS) - call.atS;
    const rate = allowed.length > 1 && gapS > (REPEAT.fast.high + REPEAT.slow.low) / 2 ? 'slow' : allowed[0];
    const limit = { ...REPEAT[rate], unit: 's' };
    const dueS = call.atS + limit.high;
    const overdue = (measured: string) =>
      missing(trace, ['70'], call.atS + 1, Math.min(dueS, next?.atS ?? dueS), measured);
    if (!next) {
      const longest = REPEAT[allowed[allowed.length - 1]].high;
      return gapS > longest + 1 ? { rate, finding: overdue(`no call after ${formatDuration(call.atS)}`) } : [];
    }
    if (news.includes(next) && gapS < limit.low) return [];
    const starts = news.includes(call) && i > 0 ? [call, calls[i - 1]] : [call];
    const tries = starts.map((start) => judgeEstimate(onClock(trace, secondsBetween(start, next)), limit));
    const finding = tries.find(({ verdict }) => verdict === 'pass') ?? tries[0];
    // Any interval but a short one may be two with the call between them missed.
    const long = finding.verdict === 'fail' && gapS > REPEAT.fast.low;
    return { rate, finding: long ? { ...finding, ...overdue(finding.measured ?? '') } : finding };
  });
}

function intervalCheck(rate: 'fast' | 'slow', id: string, title: string): Check {
  const limit = (clause: string): Limit => ({ clause, ...REPEAT[rate], unit: 's' });
  return {
    id,
    title,
    limits: (trace) => {
      const closed = loopOf(trace) === 'closed';
      return {
        etsi: limit(`EN 300 338-6 5.2.1.${closed && rate === 'fast' ? 3 : 4}`),
        rtcm: limit(`RTCM 11901.1 A.3.${closed && rate === 'fast' ? 8 : 7}`),
      };
    },
    judge(trace) {
      if (trace.calls.length === 0) return unheard(trace, ['70'], 'call');
      const findings = judgeIntervals(trace).flatMap((one) => (one.rate === rate ? one.finding : []));
      const worst = gravest(findings) ?? notTested('No such interval was heard to its end.');
      return worst.verdict === 'pass'
        ? passed(`${findings.map(({ value }) => value?.toFixed(1)).join(', ')} s`)
        : worst;
    },
  };
}

function judgePositionUpdates(trace: Trace): Finding {
  const untilS = trace.moment('screen-gnss')?.atS ?? trace.nowS;
  // Without the time of its fix, a beacon that lies still cannot show an update.
  const placed = trace.calls.filter(
    ({ message, atS, doubtful }) => message.position && message.fixTime && !doubtful && atS < untilS,
  );
  const fix = ({ message }: SeenCall) => JSON.stringify([message.position, message.fixTime]);
  const changes = placed.filter((call, i) => i === 0 || fix(call) !== fix(placed[i - 1]));
  const findings = pairs(changes).map(([from, to]) => {
    const [heldS, calls] = [to.atS - from.atS, placed.indexOf(to) - placed.indexOf(from)];
    const measured = `held for ${calls} calls and ${formatDuration(heldS)}`;
    const sure = from !== placed[0] || firstCall(trace) !== undefined;
    if (calls >= POSITION_HELD.leastCalls && heldS >= POSITION_HELD.leastS - REPEAT.fast.high) return passed(measured);
    return sure
      ? missing(trace, ['70'], Math.max(0, from.atS - REPEAT.fast.high), to.atS, measured)
      : notTested('The start was not heard.');
  });
  const stale = placed.find(
    (call) => call.atS - (changes.findLast(({ atS }) => atS <= call.atS)?.atS ?? 0) > POSITION_HELD.mostS,
  );
  if (stale) {
    const measured = `not updated by ${formatDuration(stale.atS)}`;
    return trace.moment('activate') ? failed(measured) : inconclusive(measured, 'Its GNSS may have been screened.');
  }
  return gravest(findings) ?? notTested('No update of the position was heard.');
}

export const REPEAT_CHECKS: readonly Check[] = [
  intervalCheck('fast', 'repeat-interval', 'Interval between calls, at first'),
  intervalCheck('slow', 'slow-repeat-interval', 'Interval between calls, after half an hour'),
  {
    id: 'loop-change',
    title: 'Change from calling the own ship, after the first call',
    limits: widenLimits,
    judge(trace, limit) {
      const [first, widened] = [openingCall(trace), widenedCall(trace)];
      if (!first) return notTested('The first call heard may not be the first that was sent.');
      if (widened === first) return notTested('It never called its own ship.');
      if (!widened && callingUntilS(trace) < first.atS + (limit.high ?? 0)) return notTested('It was not yet due.');
      return judgeDelay(trace, ['70'], [first, widened], limit);
    },
  },
  {
    id: 'repeat-fields',
    title: 'Fields of the repeated calls',
    limits: inBoth('EN 303 132 11.1.4', 'A.3.9', { text: 'as in the first call with a position, also with GNSS lost' }),
    judge(trace) {
      const [fixed, widened] = [fixCall(trace), widenedCall(trace)];
      const repeats = trace.calls.filter((call, i) => i > 0 && call !== fixed);
      const owesFix = ({ atS, message }: SeenCall) =>
        fixed !== undefined &&
        atS > fixed.atS &&
        (message.position !== null || atS - fixed.atS < POSITION_KEPT_S[trace.setup.profile]);
      return judgeEach(repeats, 'repeated calls', [
        callForm(trace, loopOf(trace), true),
        (call) =>
          widened !== undefined && call.atS > widened.atS && !isWidened(trace, call) && 'it went back to its own ship',
        ...withFix(trace).map((rule) => (call: SeenCall) => owesFix(call) && rule(call)),
      ]);
    },
  },
  {
    id: 'position-updates',
    title: 'Updates of the DSC position',
    limits: { rtcm: { clause: 'RTCM 11901.1 A.3.9', text: 'every 10 to 20 minutes, and held for at least 2 calls' } },
    judge: judgePositionUpdates,
  },
];
