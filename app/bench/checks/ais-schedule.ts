/** When an active beacon sends AIS, and what it announces of that: EN 303 132 12.1.5 to 12.1.7; RTCM 11901.1 E.8.2. */
import { subMessageMeaning } from '../../../protocol/ais/communication-state.ts';
import { SLOTS_PER_MINUTE } from '../../beacon/ais-bursts.ts';
import type { Finding } from '../../schemas/bench.ts';
import {
  type Check,
  failed,
  field,
  figure,
  gravest,
  inBoth,
  missing,
  notTested,
  onClock,
  passed,
  type Rule,
} from '../check.ts';
import { minutesApart } from '../time-of-day.ts';
import { AIS_CHANNELS, type Burst, pairs, SLOT_S, secondsBetween, slotsBetween, type Trace } from '../trace.ts';
import { reportsWithGnss } from './ais-content.ts';
import { isReport, isText, judgeMessages, type SeenReport, stateOf } from './ais-rules.ts';
import {
  BURST,
  isWhole,
  judgeBursts,
  judgeChannels,
  judgeCount,
  judgeSpacing,
  NEXT_BURST_S,
  textPlaces,
  when,
} from './bursts.ts';

/** 12.1.5 g and i; 12.1.7 a. */
const FRAME = { cycle: 8, leastIncrement: 2025, mostIncrement: 2475, textEvery: 4 };
/** 12.1.5 and 12.1.6 give a beacon this long from activation to settle on UTC. */
const SETTLED_AFTER_S = { schedule: 900, state: 300 };

const timeoutOf = (burst: Burst) => burst.filter(isReport).map((seen) => stateOf(seen).timeout)[0];
const minutesBetween = (first: Burst, second: Burst) => Math.round((second[0].atS - first[0].atS) / 60);
const modulo = (value: number, by: number) => ((value % by) + by) % by;

/** A beacon may move its slots when it first gets UTC. Without the moment of activation, its first fix marks that. */
function settledFromS(trace: Trace, afterS: number): number {
  const activatedS = trace.moment('activate')?.atS;
  return activatedS === undefined ? (reportsWithGnss(trace)[0]?.atS ?? 0) : activatedS + afterS;
}

/** A log's time stamps cannot count slots, but they show a burst that comes far too soon. */
function judgeRoughStep(trace: Trace, first: Burst, second: Burst): Finding | undefined {
  const between = onClock(trace, secondsBetween(first[0], second[0]));
  const early = between.value + between.uncertainty < FRAME.leastIncrement * SLOT_S;
  return early && isWhole(first) ? failed(`${figure(between, 's')} to the next burst ${when(first)}`) : undefined;
}

function judgeStep(trace: Trace, first: Burst, second: Burst): Finding | undefined {
  const lastS = first[first.length - 1].atS;
  if (second[0].atS - first[0].atS > NEXT_BURST_S)
    return missing(trace, AIS_CHANNELS, lastS, first[0].atS + NEXT_BURST_S, `no burst followed ${when(first)}`);
  const slots = isWhole(first) && isWhole(second) ? slotsBetween(trace, first[0], second[0]) : null;
  if (slots === null) return judgeRoughStep(trace, first, second);
  const right =
    timeoutOf(first) === 0 ? slots >= FRAME.leastIncrement && slots <= FRAME.mostIncrement : slots === SLOTS_PER_MINUTE;
  return right ? passed('') : failed(`${slots} slots after time-out ${timeoutOf(first) ?? 'none'} ${when(first)}`);
}

/** 12.1.5 h. One draw in 451 gives the same slots again, but not two in a row. */
function judgeFreshSlots(trace: Trace, steps: readonly [Burst, Burst][]): Finding[] {
  const drawn = steps
    .filter(([first]) => timeoutOf(first) === 0)
    .map(([first, second]) => slotsBetween(trace, first[0], second[0]));
  return drawn.length > 1 && drawn.every((slots) => slots === SLOTS_PER_MINUTE)
    ? [failed('it never chooses new slots')]
    : [];
}

/** A stop that follows an acknowledgement or the loss of GNSS is for their own checks to judge. */
function judgeEarlyEnd(trace: Trace): Finding[] {
  const last = trace.bursts.at(-1);
  if (!last || !trace.moment('switch-off') || trace.moment('screen-gnss') || trace.acknowledgements.length > 0)
    return [];
  const [lastS, dueS] = [last[last.length - 1].atS, last[0].atS + NEXT_BURST_S];
  return trace.onUntilS > dueS ? [missing(trace, AIS_CHANNELS, lastS, dueS, `no burst followed ${when(last)}`)] : [];
}

/** The reports keep whole minutes, so two of them may differ from the time between them by one. */
const UTC_SLIP_MINUTES = 1.5;

const subMessageOf = (seen: SeenReport) => stateOf(seen).sub ?? 0;
const meaningOf = (seen: SeenReport) => subMessageMeaning(stateOf(seen).timeout ?? 0);

function utcFault(trace: Trace, seen: SeenReport, before: SeenReport | undefined): string | false {
  const timeIn = (report: SeenReport) => ({
    hour: subMessageOf(report) >> 9,
    minute: (subMessageOf(report) >> 2) & 127,
  });
  const { hour, minute } = timeIn(seen);
  const wrong = 'the UTC hour and minute do not keep time';
  if (hour > 23 || minute > 59) return wrong;
  if (!before || !trace.timed) return false;
  const earlier = timeIn(before);
  const wanted = 60 * earlier.hour + earlier.minute + (seen.atS - before.atS) / 60;
  return minutesApart(60 * hour + minute, wanted) > UTC_SLIP_MINUTES && wrong;
}

function slotNumberFault(trace: Trace, seen: SeenReport, before: SeenReport | undefined): string | false {
  const slot = subMessageOf(seen);
  const wrong = `slot number ${slot} does not follow from the one before`;
  if (slot >= SLOTS_PER_MINUTE) return wrong;
  // Over a longer time an uncalibrated clock could be a slot out.
  if (!before || seen.atS - before.atS >= NEXT_BURST_S) return false;
  const slots = slotsBetween(trace, before, seen);
  return slots !== null && (subMessageOf(before) + slots) % SLOTS_PER_MINUTE !== slot && wrong;
}

function offsetFault(trace: Trace, seen: SeenReport): string | false {
  const at = trace.bursts.findIndex((burst) => burst.includes(seen));
  const [burst, next = []] = trace.bursts.slice(at);
  const follows = isWhole(burst) && isWhole(next) && next[0].atS - burst[0].atS < NEXT_BURST_S;
  const slots = follows ? slotsBetween(trace, seen, next[burst.indexOf(seen)]) : null;
  const announced = subMessageOf(seen);
  return slots !== null && slots !== announced && `it announced an offset of ${announced} slots and took ${slots}`;
}

function subMessageRule(trace: Trace, reports: readonly SeenReport[]): Rule<SeenReport> {
  return (seen) => {
    const meaning = meaningOf(seen);
    const before = reports.findLast((other) => other.atS < seen.atS && meaningOf(other) === meaning);
    if (meaning === 'utc') return utcFault(trace, seen, before);
    if (meaning === 'slot-number') return slotNumberFault(trace, seen, before);
    if (meaning === 'slot-offset') return offsetFault(trace, seen);
    return subMessageOf(seen) !== 0 && `it reports ${subMessageOf(seen)} stations received`;
  };
}

/** Without times, bursts may have been lost between any two, so only a time-out that stands still is sure to be wrong. */
function untimedTimeoutRule({ bursts }: Trace): Rule<SeenReport> {
  return (seen) => {
    const at = bursts.findIndex((burst) => burst.includes(seen));
    const [{ timeout }, burst, before = []] = [stateOf(seen), bursts[at], bursts[at - 1]];
    if (timeout !== timeoutOf(burst)) return isWhole(burst) && 'the time-out changes within a burst';
    return isWhole(before) && isWhole(burst) && timeout === timeoutOf(before) && `the time-out stays at ${timeout}`;
  };
}

function timeoutRule(reports: readonly SeenReport[]): Rule<SeenReport> {
  return (seen) => {
    const before = reports[reports.indexOf(seen) - 1];
    if (!before) return false;
    const frames = seen.atS - before.atS <= BURST.lastsS + 1 ? 0 : Math.round((seen.atS - before.atS) / 60);
    const [timeout, wanted] = [stateOf(seen).timeout, modulo((stateOf(before).timeout ?? 0) - frames, FRAME.cycle)];
    // After a long deaf period the frames cannot be counted.
    return frames <= FRAME.cycle && timeout !== wanted && `the time-out is ${timeout ?? 'none'}, not ${wanted}`;
  };
}

export const AIS_SCHEDULE_CHECKS: readonly Check[] = [
  {
    id: 'ais-burst',
    title: 'Messages in a burst',
    limits: inBoth('EN 303 132 12.1.5', 'E.8.2.1.5', { text: `${BURST.messages}` }),
    judge: (trace) => judgeCount(trace),
  },
  {
    id: 'ais-channels',
    title: 'Channel order',
    limits: inBoth('EN 303 132 12.1.5', 'E.8.2.1.5', { text: 'AIS 1 and AIS 2 in turn' }),
    judge: judgeChannels,
  },
  {
    id: 'ais-spacing',
    title: 'Spacing within a burst',
    limits: inBoth('EN 303 132 12.1.5', 'E.8.2.1.5', { text: `${BURST.slotsApart} slots, ${BURST.lastsS} s in all` }),
    judge: (trace) => {
      const firstFixS = reportsWithGnss(trace)[0]?.atS ?? 0;
      const steady = trace.bursts.filter(
        (burst) => burst[0].atS >= firstFixS || burst[burst.length - 1].atS < firstFixS,
      );
      return judgeSpacing(trace, steady);
    },
  },
  {
    id: 'ais-frames',
    title: 'One burst a minute',
    limits: inBoth('EN 303 132 12.1.5', 'E.8.2.1.5', {
      text: `the same slots for ${FRAME.cycle} minutes, then a step of ${FRAME.leastIncrement} to ${FRAME.mostIncrement} slots`,
    }),
    judge(trace) {
      if (!trace.timed) return notTested('The log has no time stamps.');
      const fromS = settledFromS(trace, SETTLED_AFTER_S.schedule);
      const steps = pairs(trace.bursts.filter(([{ atS }]) => atS >= fromS));
      const findings = steps.flatMap(([first, second]) => judgeStep(trace, first, second) ?? []);
      const worst =
        gravest([...findings, ...judgeFreshSlots(trace, steps), ...judgeEarlyEnd(trace)]) ??
        notTested('Two whole bursts were not timed once the beacon had settled.');
      return worst.verdict === 'pass' ? passed(`as required in ${findings.length} steps`) : worst;
    },
  },
  {
    id: 'ais-communication-state',
    title: 'Communication state',
    limits: inBoth('EN 303 132 12.1.6', 'E.8.2.1.6', {
      text: 'sync state 0; time-out from 7 down to 0; stations, slot number, UTC or offset as the time-out requires',
    }),
    judge(trace) {
      const fromS = settledFromS(trace, SETTLED_AFTER_S.state);
      const sure = reportsWithGnss(trace).filter(({ atS, doubtful }) => atS >= fromS && !doubtful);
      return judgeMessages(trace, sure, 'reports from a settled beacon with a fix', [
        field('the sync state', (seen) => stateOf(seen).sync, 0),
        trace.timed ? timeoutRule(sure) : untimedTimeoutRule(trace),
        subMessageRule(trace, sure),
      ]);
    },
  },
  {
    id: 'ais-text-schedule',
    title: 'Schedule of message 14',
    limits: inBoth('EN 303 132 12.1.7', 'E.8.2.1.7', {
      text: `messages 5 and 6 of every ${FRAME.textEvery}th burst, never at time-out 0`,
    }),
    judge(trace) {
      const whole = trace.bursts.filter(isWhole);
      return judgeBursts(trace, whole, (burst) => {
        const last = whole.findLast((other) => other[0].atS < burst[0].atS && other.some(isText));
        const due =
          last && trace.timed
            ? minutesBetween(last, burst) % FRAME.textEvery === 0
            : (timeoutOf(burst) ?? 0) % FRAME.textEvery === 3;
        const [places, wanted] = [textPlaces(burst), due ? '5 and 6' : 'none'];
        if (places === wanted && !(due && timeoutOf(burst) === 0)) return due ? passed('messages 5 and 6') : undefined;
        return failed(`message 14 in place ${places} at time-out ${timeoutOf(burst) ?? 'none'} ${when(burst)}`);
      });
    },
  },
];
