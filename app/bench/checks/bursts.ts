/** The shape of a beacon's AIS bursts, whether it is active or under test. */
import type { Finding } from '../../schemas/bench.ts';
import { formatDuration } from '../../schemas/figures.ts';
import { failed, gravest, inconclusive, missing, notTested, passed, unheard } from '../check.ts';
import { AIS_CHANNELS, BURST_MESSAGES, type Burst, pairs, SLOT_S, slotsBetween, type Trace } from '../trace.ts';
import { isReport, isText } from './ais-rules.ts';

/** EN 303 132 12.1.5 and E.4.7.1. */
export const BURST = { messages: BURST_MESSAGES, slotsApart: 75, lastsS: 14 };
/** 12.1.5 i: from the start of one burst to the start of the next. */
export const BURST_STEP_S = { least: 54, most: 66 };
/** From the start of one burst, by when the next is over. */
export const NEXT_BURST_S = BURST_STEP_S.most + BURST.lastsS;
/** Lets the last message of a burst end. */
const MESSAGE_S = 0.1;

export const isWhole = (burst: Burst): boolean => burst.length === BURST.messages;
export const when = ([first]: Burst): string => `(at ${formatDuration(first.atS)})`;

/** False for the burst in which a beacon gets its first fix, and with it UTC, when it may move its slots. */
export function keepsItsClock(burst: Burst): boolean {
  return new Set(burst.filter(isReport).map(({ message }) => message.position === null)).size < 2;
}

/** The gravest finding over some bursts. `judge` gives nothing for one that it cannot judge. */
export function judgeBursts(
  trace: Trace,
  bursts: readonly Burst[],
  judge: (burst: Burst) => Finding | undefined,
): Finding {
  if (trace.bursts.length === 0) return unheard(trace, AIS_CHANNELS, 'AIS message');
  const findings = bursts.flatMap((burst) => judge(burst) ?? []);
  const worst = gravest(findings) ?? notTested('No burst was heard well enough.');
  return worst.verdict === 'pass' && findings.length > 1
    ? passed(`${worst.measured}, in each of ${findings.length} bursts`)
    : worst;
}

/** Says, from what a burst's messages hold, whether the first and the last one heard are really its first and last. */
export type Ends = (burst: Burst) => { first: boolean; last: boolean };

export function judgeCount(trace: Trace, ends?: Ends): Finding {
  const cutShort: Finding[] = [];
  const finding = judgeBursts(trace, trace.bursts, (burst) => {
    const measured = `${burst.length} messages`;
    if (burst.length >= BURST.messages) return isWhole(burst) ? passed(measured) : failed(`${measured} ${when(burst)}`);
    const [firstS, lastS, known] = [burst[0].atS, burst[burst.length - 1].atS, ends?.(burst)];
    const fromS = known?.first ? firstS : lastS - BURST.lastsS;
    const toS = (known?.last ? lastS : firstS + BURST.lastsS) + MESSAGE_S;
    // An active beacon is switched off at any moment, and the bench may not have been told.
    const unbroken = lastS - firstS < (burst.length - 0.5) * BURST.slotsApart * SLOT_S;
    const mayBeOff = !ends && unbroken && burst === trace.bursts.at(-1) && !trace.moment('switch-off');
    if (fromS >= 0 && toS <= trace.onUntilS && !mayBeOff)
      return missing(trace, AIS_CHANNELS, fromS, toS, `${measured} ${when(burst)}`);
    cutShort.push(inconclusive(measured, 'The start or the end of the run, or switching off, may have cut it short.'));
    return undefined;
  });
  return finding.verdict === 'not-tested' ? (cutShort[0] ?? finding) : finding;
}

export function judgeChannels(trace: Trace): Finding {
  return judgeBursts(trace, trace.bursts.filter(isWhole), (burst) => {
    const order = burst.map(({ frame }) => (frame.kind === 'ais' && frame.channel) || '?').join('');
    if (order.includes('?')) return undefined;
    return /^(?:AB)+$|^(?:BA)+$/.test(order) ? passed('alternating') : failed(`${order} ${when(burst)}`);
  });
}

export function judgeSpacing(trace: Trace, bursts: readonly Burst[]): Finding {
  return judgeBursts(trace, bursts, (burst) => {
    const steps = pairs(burst).flatMap(([first, second]) => slotsBetween(trace, first, second) ?? []);
    // Where a message was lost, its neighbours are a whole number of steps apart.
    const wrong = steps.find((slots) => (isWhole(burst) ? slots !== BURST.slotsApart : slots % BURST.slotsApart !== 0));
    if (steps.length === 0) return undefined;
    return wrong === undefined ? passed(`${BURST.slotsApart} slots`) : failed(`${wrong} slots ${when(burst)}`);
  });
}

/** Places in a whole burst, counted from 1, that hold message 14. */
export function textPlaces(burst: Burst): string {
  return burst.flatMap((seen, i) => (isText(seen) ? i + 1 : [])).join(' and ') || 'none';
}
