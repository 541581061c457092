/** A beacon's self-test: EN 300 338-6 5.2.2 and A.3; RTCM 11901.1 E.8.2.1.13, which has no DSC test call. */
import { NAV_STATUS } from '../../../protocol/ais/layouts.ts';
import { EOS, NO_INFORMATION } from '../../../protocol/dsc/framing.ts';
import { CATEGORY, FORMAT, TELECOMMAND } from '../../../protocol/dsc/symbols.ts';
import {
  type Check,
  failed,
  field,
  gravest,
  inBoth,
  judgeDelay,
  judgeEach,
  missing,
  notTested,
  passed,
  unheard,
} from '../check.ts';
import { AIS_CHANNELS } from '../trace.ts';
import { hasFreshFix, isReport, isText, judgeMessages, reportRules, stateOf, textRules } from './ais-rules.ts';
import {
  BURST,
  type Ends,
  isWhole,
  judgeBursts,
  judgeChannels,
  judgeCount,
  judgeSpacing,
  textPlaces,
} from './bursts.ts';
import { addressedTo, framing, symbols } from './dsc-rules.ts';
import { atKnownPosition } from './known-position.ts';

/** From activation. ETSI's five minutes are for the fix, after which the first slot is chosen from two seconds. */
export const BURST_WITHIN_S = { etsi: 302, rtcm: 300 };
/** The standard sets no time from the burst to the call. It needs only a free channel, so this is ample. */
export const CALL_WITHIN_S = 60;
const burstLimit = (text: string) => inBoth('EN 300 338-6 A.3', 'E.8.2.1.13', { text });

const textsAtEnds: Ends = (burst) => ({
  first: burst.length > 1 && isText(burst[0]),
  last: burst.length > 1 && isText(burst[burst.length - 1]),
});

export const SELF_TEST_CHECKS: readonly Check[] = [
  {
    id: 'test-start',
    title: 'Test burst after activation',
    limits: {
      etsi: { clause: 'EN 300 338-6 5.2.2', high: BURST_WITHIN_S.etsi, unit: 's' },
      rtcm: { clause: 'RTCM 11901.1 E.8.2.1.16', high: BURST_WITHIN_S.rtcm, unit: 's' },
    },
    judge: (trace, limit) => judgeDelay(trace, AIS_CHANNELS, [trace.moment('activate'), trace.ais[0]], limit),
  },
  {
    id: 'test-burst',
    title: 'One burst of eight messages',
    limits: burstLimit(`1 burst of ${BURST.messages}`),
    judge: (trace) =>
      trace.bursts.length > 1 ? failed(`${trace.bursts.length} bursts`) : judgeCount(trace, textsAtEnds),
  },
  {
    id: 'test-channels',
    title: 'Channel order of the test burst',
    limits: burstLimit('AIS 1 and AIS 2 in turn'),
    judge: judgeChannels,
  },
  {
    id: 'test-spacing',
    title: 'Spacing of the test burst',
    limits: inBoth('EN 303 132 E.4.7.1', 'E.4.5.1.8', { text: `${BURST.slotsApart} slots` }),
    judge: (trace) => judgeSpacing(trace, trace.bursts),
  },
  {
    id: 'test-text',
    title: 'Message 14 of the test burst',
    limits: burstLimit('"MOB TEST" as messages 1 and 8'),
    judge(trace) {
      const content = judgeMessages(
        trace,
        trace.ais.filter((seen) => !isReport(seen)),
        'texts',
        textRules('MOB TEST'),
      );
      const order = judgeBursts(trace, trace.bursts.filter(isWhole), (burst) =>
        (textPlaces(burst) === '1 and 8' ? passed : failed)(`in place ${textPlaces(burst)}`),
      );
      return gravest([order, content]) ?? content;
    },
  },
  {
    id: 'test-report',
    title: 'Message 1 of the test burst',
    limits: burstLimit('id 1, status 15, time-out 0, sub-message 0'),
    judge: (trace) =>
      judgeMessages(trace, trace.ais.filter(isReport), 'position reports', [
        ...reportRules(NAV_STATUS.beaconTest),
        field('the time-out', (seen) => stateOf(seen).timeout, 0),
        field('the sub-message', (seen) => stateOf(seen).sub, 0),
      ]),
  },
  {
    id: 'test-position',
    title: 'Position in the test burst',
    limits: inBoth('EN 300 338-6 5.2.2', 'E.8.2.1.13', { text: 'a valid fix and its second' }),
    judge: (trace) =>
      judgeMessages(trace, trace.ais.filter(isReport), 'position reports', [hasFreshFix, atKnownPosition(trace)]),
  },
  {
    id: 'test-call',
    title: 'Fields of the DSC test call',
    limits: {
      etsi: {
        clause: 'EN 300 338-6 5.2.2',
        text: 'format 120 to the own ship, category 108, telecommand 118, then 126',
      },
    },
    judge: (trace) =>
      trace.calls.length === 0
        ? unheard(trace, ['70'], 'call')
        : judgeEach(trace.calls, 'calls', [
            ...framing(FORMAT.individual, EOS.request),
            addressedTo(trace),
            symbols('the category', 'category', CATEGORY.safety),
            symbols('the first telecommand', 'telecommand', TELECOMMAND.test),
            symbols('the second telecommand', 'secondTelecommand', NO_INFORMATION),
            symbols('the frequency', 'channel', ...Array<number>(6).fill(NO_INFORMATION)),
          ]),
  },
  {
    id: 'test-sequence',
    title: 'One DSC test call, after the burst',
    limits: { etsi: { clause: 'EN 300 338-6 5.2.2', text: 'one call, once the burst is over' } },
    judge(trace) {
      const [{ calls }, last] = [trace, trace.bursts[0]?.at(-1)];
      if (calls.length > 1) return failed(`${calls.length} calls`);
      if (!last) return unheard(trace, AIS_CHANNELS, 'burst');
      if (calls.length === 1) {
        const afterS = calls[0].atS - last.atS;
        const early = afterS < (trace.timed ? -calls[0].withinS - last.withinS : 0);
        if (early) return failed('the call came before the burst was over');
        return passed(trace.timed ? `${afterS.toFixed(1)} s after it` : 'after it');
      }
      if (!trace.listenedTo(['70'])) return unheard(trace, ['70'], 'call');
      if (trace.nowS < last.atS + CALL_WITHIN_S) return notTested('The call was not yet overdue.');
      return missing(trace, ['70'], last.atS, last.atS + CALL_WITHIN_S, `no call in ${CALL_WITHIN_S} s`);
    },
  },
];
