/** When a beacon's transmissions are due, for the timeline. */
import type { TimelineItem } from '../../schemas/bench.ts';
import { BURST, BURST_STEP_S, NEXT_BURST_S } from '../checks/bursts.ts';
import { fixCall } from '../checks/dsc-first-calls.ts';
import { callingUntilS, intervalsAfter, REPEAT, widenedCall } from '../checks/dsc-repeats.ts';
import { CALL_WITHIN_S } from '../checks/self-test.ts';
import type { Trace } from '../trace.ts';

function due(lanes: readonly string[], fromS: number, toS: number, label: string): TimelineItem[] {
  return lanes.map((lane) => ({ lane, kind: 'expected', fromS, toS, label }));
}

export function expectedInTest(trace: Trace): TimelineItem[] {
  const [activatedS, firstS] = [trace.moment('activate')?.atS, trace.ais[0]?.atS];
  if (firstS === undefined)
    return activatedS === undefined ? [] : due(['A', 'B'], activatedS, activatedS + 300, 'Test burst');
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
  const first =
    activatedS === undefined
      ? []
      : [
          ...due(['70'], activatedS + 10, activatedS + 30, 'First call'),
          ...due(['A', 'B'], activatedS, activatedS + 60, 'First burst'),
        ];
  return [...first, ...expectedRepeats(trace), ...bursts];
}
