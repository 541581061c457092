/** An active beacon's first two calls: EN 303 132 11.1.2 and 11.1.3; RTCM 11901.1 A.3.7 to A.3.9. */
import type { Profile } from '../../schemas/bench.ts';
import { MINUTE_MS, msOfDay, SECOND_MS } from '../../time.ts';
import {
  type Check,
  inBoth,
  inconclusive,
  judgeDelay,
  judgeEach,
  type Limit,
  type Limits,
  notTested,
  unheard,
} from '../check.ts';
import { minutesApart } from '../time-of-day.ts';
import type { SeenCall, Trace } from '../trace.ts';
import { callForm, isRtcmRelay, loopOf, REPEAT, WITHOUT_FIX, withFix } from './dsc-rules.ts';

const CLAUSES = {
  closed: { etsi: 'EN 303 132 11.1.2', rtcm: 'A.3.8' },
  open: { etsi: 'EN 303 132 11.1.3', rtcm: 'A.3.7' },
};
/** The call gives whole minutes, and the fix may be a little older than the call. */
const CLOCKS_AGREE_MINUTES = 2;
/** EN 300 338-6 5.2.1.2; RTCM 11901.1 4.1.3, which only suggests a delay. From activation. */
export const FIRST_CALL_S: Readonly<Record<Profile, { low?: number; high: number }>> = {
  etsi: { low: 10, high: 30 },
  rtcm: { high: 30 },
};
/** EN 303 132 11.1.2.3 and 11.1.3.3; RTCM 11901.1 A.3.9. From activation. */
const POSITION_WITHIN_S = { etsi: 306, rtcm: 300 };

function byLoop(limit: Omit<Limit, 'clause'>): (trace: Trace) => Limits {
  return (trace) => inBoth(CLAUSES[loopOf(trace)].etsi, CLAUSES[loopOf(trace)].rtcm, limit);
}

/** The call that announces the first fix. A first call that has a position, as it must not, may be followed by one. */
export function fixCall(trace: Trace): SeenCall | undefined {
  const [first, second] = trace.calls.filter(({ message }) => message.position !== null);
  return second && first === firstCall(trace) && second.atS - first.atS < REPEAT.fast.low ? second : first;
}

/** RTCM 11901.1 A.3.8 has no extra call for the first fix, which may therefore wait for a repeat. */
export function fixCallWithinS(trace: Trace): number {
  return POSITION_WITHIN_S[trace.setup.profile] + (isRtcmRelay(trace) ? REPEAT.fast.high : 0);
}

/** The first call heard, if it is the first that the beacon made or, having no position, must read the same. */
export function firstCall(trace: Trace): SeenCall | undefined {
  const [first] = trace.calls;
  return first?.message.position === null ? first : openingCall(trace);
}

/** The first call that the beacon made, to time the rest from. A beacon that gets no fix repeats that call for hours. */
export function openingCall(trace: Trace): SeenCall | undefined {
  const [first, second] = trace.calls;
  const activated = trace.moment('activate');
  const heardAll = first && activated && trace.wouldHaveHeard(['70'], activated.atS, first.atS);
  const fixFollowed = first?.message.position === null && second?.message.position;
  return heardAll || fixFollowed ? first : undefined;
}

function minutesFromOurClock({ evidence: { startUtcMs } }: Trace, { atS, message: { fixTime } }: SeenCall): number {
  if (startUtcMs === null || fixTime === null) return 0;
  return minutesApart(msOfDay(fixTime) / MINUTE_MS, Math.floor((startUtcMs + atS * SECOND_MS) / MINUTE_MS));
}

export const FIRST_CALL_CHECKS: readonly Check[] = [
  {
    id: 'first-call-delay',
    title: 'First DSC call after activation',
    limits: (trace) => ({
      etsi: { clause: CLAUSES[loopOf(trace)].etsi, ...FIRST_CALL_S.etsi, unit: 's' },
      rtcm: { clause: 'RTCM 11901.1 4.1.3', ...FIRST_CALL_S.rtcm, unit: 's' },
    }),
    judge: (trace, limit) => judgeDelay(trace, ['70'], [trace.moment('activate'), trace.calls[0]], limit),
  },
  {
    id: 'first-call-fields',
    title: 'Fields of the first call',
    limits: byLoop({ text: 'every field as listed, with nature 110, position 9999999999 and time 8888' }),
    judge(trace) {
      const first = firstCall(trace);
      if (trace.calls.length === 0) return unheard(trace, ['70'], 'call');
      if (!first) return notTested('The first call heard may not be the first that was sent.');
      // RTCM 11901.1 A.3.8 lets the first relay have a position, if there is one.
      const mayHaveFix = isRtcmRelay(trace) && first.message.position !== null;
      return judgeEach([first], 'calls', [callForm(trace, loopOf(trace), false), ...(mayHaveFix ? [] : WITHOUT_FIX)]);
    },
  },
  {
    id: 'fix-call-time',
    title: 'First DSC position after activation',
    limits: (trace) => inBoth(CLAUSES[loopOf(trace)].etsi, 'A.3.9', { high: fixCallWithinS(trace), unit: 's' }),
    judge: (trace, limit) => judgeDelay(trace, ['70'], [trace.moment('activate'), fixCall(trace)], limit),
  },
  {
    id: 'fix-call-fields',
    title: 'Fields of the first call with a position',
    limits: (trace) => {
      const needed = isRtcmRelay(trace) ? 'the position' : 'the position, its expansion and the time';
      return byLoop({ text: `every field as listed, with ${needed}` })(trace);
    },
    judge(trace) {
      const call = fixCall(trace);
      if (!call) return unheard(trace, ['70'], 'call with a position');
      const finding = judgeEach([call], 'calls', [
        callForm(trace, loopOf(trace), call !== firstCall(trace)),
        ...withFix(trace),
      ]);
      const neverClosed =
        loopOf(trace) === 'closed' && trace.calls.every(({ message }) => message.call === 'distress-alert');
      if (finding.verdict === 'pass' && neverClosed)
        return inconclusive(
          'no call to its own ship was heard',
          'It may have given up on its ship already, or be an open-loop beacon.',
        );
      const minutes = minutesFromOurClock(trace, call);
      return finding.verdict === 'pass' && minutes > CLOCKS_AGREE_MINUTES
        ? inconclusive(
            `its time is ${minutes} minutes from ours`,
            "The station's clock, or a GNSS simulator's, may be the wrong one.",
          )
        : finding;
    },
  },
];
