/** When a beacon's transmissions are due, for the timeline. */
import type { TimelineItem } from '../../schemas/bench.ts';
import { BURST } from '../checks/ais-rules.ts';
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

export function expectedWhenActive(trace: Trace): TimelineItem[] {
  const [activatedS, untilS] = [trace.moment('activate')?.atS, callingUntilS(trace)];
  const news = [fixCall(trace), widenedCall(trace)];
  const repeats = trace.calls.flatMap((call, i) => {
    const [rate] = intervalsAfter(trace, call).filter(
      (one, _, all) => all.length === 1 || call.atS + REPEAT[one].high >= (trace.calls[i + 1]?.atS ?? trace.nowS),
    );
    const { low, high } = REPEAT[rate ?? 'slow'];
    const ended = untilS < trace.nowS && call.atS + low > untilS;
    return ended || (i + 1 < trace.calls.length && news.includes(trace.calls[i + 1]))
      ? []
      : due(['70'], call.atS + low, call.atS + high, 'Repeat');
  });
  const bursts = trace.bursts
    .filter(([{ atS }]) => trace.onUntilS === trace.nowS || atS + 60 < trace.onUntilS)
    .flatMap(([{ atS }]) => due(['A', 'B'], atS + 54, atS + 66 + BURST.lastsS, 'Burst'));
  const first =
    activatedS === undefined
      ? []
      : [
          ...due(['70'], activatedS + 10, activatedS + 30, 'First call'),
          ...due(['A', 'B'], activatedS, activatedS + 60, 'First burst'),
        ];
  return [...first, ...repeats, ...bursts];
}
