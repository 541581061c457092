/** When a beacon's transmissions are due, for the timeline. */
import type { TimelineItem } from '../../schemas/bench.ts';
import { AIS_STARTS_WITHIN_S } from '../checks/ais-content.ts';
import { BURST, BURST_STEP_S, NEXT_BURST_S } from '../checks/bursts.ts';
import { FIRST_CALL_S, fixCall } from '../checks/dsc-first-calls.ts';
import { callingUntilS, intervalsAfter, widenedCall } from '../checks/dsc-repeats.ts';
import { REPEAT } from '../checks/dsc-rules.ts';
import { BURST_WITHIN_S, CALL_WITHIN_S } from '../checks/self-test.ts';
import type { Trace } from '../trace.ts';

function due(lanes: readonly string[], fromS: number, toS: number, label: string): TimelineItem[] {
  return lanes.map((lane) => ({ lane, kind: 'expected', fromS, toS, label }));
}

export function expectedInTest(trace: Trace): TimelineItem[] {
  const [activatedS, firstS] = [trace.moment('activate')?.atS, trace.ais[0]?.atS];
  if (firstS === undefined)
    return activatedS === undefined
      ? []
      : due(['A', 'B'], activatedS, activatedS + BURST_WITHIN_S[trace.setup.profile], 'Test burst');
  const endS = firstS + BURST.lastsS;
  const callByS = Math.min(endS + CALL_WITHIN_S, Math.max(endS + 1, trace.nowS));
  return [
    ...due(['A', 'B'], firstS, endS, 'Test burst'),
    ...(trace.setup.profile === 'etsi' ? due(['70'], endS, callByS, 'Test call') : []),
  ];
}

function expectedRepeats(trace: Trace): TimelineItem[] {
  const untilS = callingUntilS(trace);
  const news = [fixCall(trace), widenedCall(trace)];
  return trace.calls.flatMap((call, i) => {
    const next = trace.calls.at(i + 1);
    if (next && news.includes(next)) return [];
    // Where either rate is allowed, the fast one is shown until it has been missed.
    const allowed = intervalsAfter(trace, call).map((rate) => REPEAT[rate]);
    const { low, high } =
      allowed.find(({ high }) => call.atS + high >= (next?.atS ?? trace.nowS)) ?? allowed[allowed.length - 1];
    const ended = untilS < trace.nowS && call.atS + low > untilS;
    return ended ? [] : due(['70'], call.atS + low, call.atS + high, 'Repeat');
  });
}

export function expectedWhenActive(trace: Trace): TimelineItem[] {
  const activatedS = trace.moment('activate')?.atS;
  const bursts = trace.bursts
    .filter(([{ atS }]) => trace.onUntilS === trace.nowS || atS + 60 < trace.onUntilS)
    .flatMap(([{ atS }]) => due(['A', 'B'], atS + BURST_STEP_S.least, atS + NEXT_BURST_S, 'Burst'));
  const { low = 0, high } = FIRST_CALL_S[trace.setup.profile];
  const first =
    activatedS === undefined
      ? []
      : [
          ...due(['70'], activatedS + low, activatedS + high, 'First call'),
          ...due(['A', 'B'], activatedS, activatedS + AIS_STARTS_WITHIN_S[trace.setup.profile], 'First burst'),
        ];
  return [...first, ...expectedRepeats(trace), ...bursts];
}
