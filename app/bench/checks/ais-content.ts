/** What an active beacon's AIS messages say: EN 303 132 clause 12, and RTCM 11901.1 E.8.2. */
import { NAV_STATUS, TIME_STAMP } from '../../../protocol/ais/layouts.ts';
import { type Check, field, gravest, inBoth, judgeDelay, missing, notTested, type Rule } from '../check.ts';
import { AIS_CHANNELS, type Trace } from '../trace.ts';
import { hasFreshFix, isReport, judgeMessages, reportRules, type SeenReport, stateOf, textRules } from './ais-rules.ts';
import { NEXT_BURST_S } from './bursts.ts';
import { atKnownPosition } from './known-position.ts';

/** 12.1.2 and E.8.2.1.2: from activation to the first message. */
export const AIS_STARTS_WITHIN_S = { etsi: 60, rtcm: 30 };
/** 12.1.8: how long after its GNSS is screened a beacon must show it. */
const LOSS_SHOWN_AFTER_S = 300;

/** The reports from the first fix until the GNSS was screened, or, where that moment is not known, seen to be lost. */
export function reportsWithGnss(trace: Trace): SeenReport[] {
  const all = trace.ais.filter(isReport);
  const first = all.findIndex(({ message }) => message.position !== null);
  const reports = first < 0 ? [] : all.slice(first);
  const screened = trace.moment('screen-gnss');
  if (screened) return reports.filter(({ atS }) => atS < screened.atS - screened.withinS);
  return reports.filter(({ message }) => message.timeStamp !== TIME_STAMP.fixLost);
}

/** 12.1.3 i: the second of the fix cannot be the same in every report of a burst and of the one before. */
function isUpdated(reports: readonly SeenReport[]): Rule<SeenReport> {
  return (seen) => {
    const recent = reports.filter(({ atS }) => atS <= seen.atS && atS > seen.atS - 10 * NEXT_BURST_S);
    const frozen = recent.every(({ message }) => message.timeStamp === seen.message.timeStamp);
    // A beacon that takes one fix a minute repeats its second until its slots change, after eight minutes.
    return frozen && seen.atS - recent[0].atS > 9 * NEXT_BURST_S && 'the time stamp has stopped changing';
  };
}

function lostRules(trace: Trace, first: SeenReport, lastFresh: SeenReport | undefined): Rule<SeenReport>[] {
  const motion = ({ message: { position, sogKn, cogDeg } }: SeenReport) => JSON.stringify([position, sogKn, cogDeg]);
  return [
    field('the time stamp', ({ message }) => message.timeStamp, TIME_STAMP.fixLost),
    field('the sync state', (seen) => stateOf(seen).sync, 3),
    field('the accuracy flag', ({ message }) => message.accurate, false),
    field('the RAIM flag', ({ message }) => message.raim, false),
    ({ message }) => message.position === null && 'the last position was dropped',
    atKnownPosition(trace),
    ({ message }) => message.sogKn === null && (lastFresh?.message.sogKn ?? null) !== null && 'the speed was dropped',
    ({ message }) =>
      message.cogDeg === null && (lastFresh?.message.cogDeg ?? null) !== null && 'the course was dropped',
    (seen) => motion(seen) !== motion(first) && 'the position, speed or course still changes',
  ];
}

export const AIS_START_CHECKS: readonly Check[] = [
  {
    id: 'ais-start',
    title: 'First AIS message after activation',
    limits: {
      etsi: { clause: 'EN 303 132 12.1.2', high: AIS_STARTS_WITHIN_S.etsi, unit: 's' },
      rtcm: { clause: 'RTCM 11901.1 E.8.2.1.2', high: AIS_STARTS_WITHIN_S.rtcm, unit: 's' },
    },
    judge: (trace, limit) => judgeDelay(trace, AIS_CHANNELS, [trace.moment('activate'), trace.ais[0]], limit),
  },
  {
    id: 'ais-first-position',
    title: 'First AIS position after activation',
    limits: inBoth('EN 303 132 12.1.2', 'E.8.2.1.2', { high: 300, unit: 's' }),
    judge: (trace, limit) =>
      judgeDelay(
        trace,
        AIS_CHANNELS,
        [trace.moment('activate'), trace.ais.find(({ message }) => message.position)],
        limit,
      ),
  },
];

export const AIS_CONTENT_CHECKS: readonly Check[] = [
  {
    id: 'ais-defaults',
    title: 'Message 1 before the first fix',
    limits: inBoth('EN 300 338-6 A.4', 'E.3.9', { text: 'no position, speed or course; time stamp 63' }),
    judge: (trace) => {
      const firstFixS = trace.ais.find(({ message }) => message.position)?.atS ?? trace.nowS;
      const reports = trace.ais.filter(isReport).filter(({ atS }) => atS < firstFixS);
      return judgeMessages(trace, reports, 'reports from before a fix', [
        field('the speed', ({ message }) => message.sogKn, null),
        field('the course', ({ message }) => message.cogDeg, null),
        field('the time stamp', ({ message }) => message.timeStamp, TIME_STAMP.fixLost),
      ]);
    },
  },
  {
    id: 'ais-report',
    title: 'Content of message 1',
    limits: inBoth('EN 303 132 12.1.3', 'E.8.2.1.3', {
      text: 'id 1, repeat 0, status 14, no turn or heading, a current position and its second',
    }),
    judge: (trace) => {
      const fixed = reportsWithGnss(trace);
      const withGnss = [hasFreshFix, atKnownPosition(trace), ...(trace.timed ? [isUpdated(fixed)] : [])];
      return judgeMessages(trace, trace.ais.filter(isReport), 'position reports', [
        ...reportRules(NAV_STATUS.beaconActive),
        ...withGnss.map((rule) => (seen: SeenReport) => fixed.includes(seen) && rule(seen)),
      ]);
    },
  },
  {
    id: 'ais-text',
    title: 'Content of message 14',
    limits: inBoth('EN 303 132 12.1.4', 'E.8.2.1.4', { text: 'id 14, repeat 0, "MOB ACTIVE"' }),
    judge: (trace) =>
      judgeMessages(
        trace,
        trace.ais.filter((seen) => !isReport(seen)),
        'texts',
        textRules('MOB ACTIVE'),
      ),
  },
];

export const LOST_GNSS_CHECK: Check = {
  id: 'ais-lost-gnss',
  title: 'AIS with GNSS lost',
  limits: inBoth('EN 303 132 12.1.8', 'E.8.2.1.8', {
    text: 'goes on with the last position, speed and course; time stamp 63, sync state 3, low accuracy, no RAIM',
  }),
  judge(trace) {
    const [screened, fresh] = [trace.moment('screen-gnss'), reportsWithGnss(trace)];
    // A recording may begin after the loss, with the position that the beacon has kept.
    const fixed = fresh.at(-1) ?? trace.ais.find(({ message }) => message.position);
    if (!fixed) return notTested('The beacon was not heard with a fix.');
    const isLost = ({ atS, message }: SeenReport) =>
      screened
        ? atS >= fixed.atS && atS > screened.atS + LOSS_SHOWN_AFTER_S
        : atS >= fixed.atS && message.timeStamp === TIME_STAMP.fixLost;
    const lost = trace.ais.filter(isReport).filter(isLost);
    const lastS = trace.ais[trace.ais.length - 1].atS;
    const stopped = screened && trace.onUntilS > Math.max(lastS, screened.atS) + NEXT_BURST_S;
    const findings = [
      ...(stopped ? [missing(trace, AIS_CHANNELS, lastS, lastS + NEXT_BURST_S, 'it stopped sending')] : []),
      ...(lost.length > 0 ? [judgeMessages(trace, lost, 'reports', lostRules(trace, lost[0], fresh.at(-1)))] : []),
    ];
    return gravest(findings) ?? notTested('The GNSS was not screened for five minutes.');
  },
};
