/** How an alert ends: by an acknowledgement (EN 300 338-6 5.3) or by switching off (5.2.1.5). */
import { EOS } from '../../../protocol/dsc/framing.ts';
import { FORMAT } from '../../../protocol/dsc/symbols.ts';
import type { Finding } from '../../schemas/bench.ts';
import { formatDuration } from '../../schemas/figures.ts';
import { type Check, failed, inBoth, inconclusive, judgeEach, missing, notTested, passed } from '../check.ts';
import { AIS_CHANNELS, type Seen, type Trace } from '../trace.ts';
import { NEXT_BURST_S } from './bursts.ts';
import { intervalsAfter } from './dsc-repeats.ts';
import { distressInformation, framing, isRtcmRelay, REPEAT } from './dsc-rules.ts';

/** EN 300 338-6 5.2.1.4 and RTCM 11901.1 A.3.7: how long after a call the beacon is sure to be listening. */
export const LISTENS_S = { etsi: 300, rtcm: 120 };
/** An acknowledgement takes under a second, and a transmission may already be on its way. */
const TAKES_EFFECT_S = 2;
/** The standard sets no time for the self-cancel. A beacon that has not sent it by now is off. */
const CANCEL_WITHIN_S = 30;
const NOT_ACKNOWLEDGED = 'No acknowledgement was sent or heard.';
const NOT_SWITCHED_OFF = 'The moment of switching off was not given.';
const NOT_HEARD_OUT = 'The receiver was not listening all the time.';

/** The latest, as an earlier one may not have reached the beacon. */
export function acknowledgement({ acknowledgements, calls }: Trace): Seen | undefined {
  return acknowledgements.findLast(
    ({ message, atS }) => message.kind === 'dsc' && message.call !== 'test-ack' && calls.some((call) => call.atS < atS),
  );
}

/** From when to when the next call would have come, had the beacon not been answered. */
export function nextCallSpan(trace: Trace): [number, number] | null {
  const ack = acknowledgement(trace);
  const last = ack && trace.calls.findLast(({ atS }) => atS < ack.atS);
  if (!ack || !last) return null;
  const longest = Math.max(...intervalsAfter(trace, last).map((rate) => REPEAT[rate].high));
  return [ack.atS + TAKES_EFFECT_S, Math.max(last.atS + longest, ack.atS + NEXT_BURST_S) + TAKES_EFFECT_S];
}

function judgeSilence(trace: Trace): Finding {
  const span = nextCallSpan(trace);
  if (!span) return notTested(NOT_ACKNOWLEDGED);
  const [fromS, toS] = span;
  const again = trace.calls.find(({ atS }) => atS > fromS);
  const lastS = trace.calls.findLast(({ atS }) => atS <= fromS)?.atS ?? 0;
  if (again) {
    const measured = `it called again at ${formatDuration(again.atS)}`;
    const listening = fromS - lastS < LISTENS_S[trace.setup.profile];
    return listening
      ? failed(measured)
      : inconclusive(measured, 'The acknowledgement came when its receiver may be off.');
  }
  if (trace.onUntilS < toS) return notTested('The run did not last until the next call was due.');
  const measured = `silent for ${formatDuration(trace.onUntilS - fromS)}`;
  return trace.wouldHaveHeard(['70'], fromS, toS) ? passed(measured) : inconclusive(measured, NOT_HEARD_OUT);
}

function judgeAisGoesOn(trace: Trace): Finding {
  const ack = acknowledgement(trace);
  if (!ack) return notTested(NOT_ACKNOWLEDGED);
  if (trace.ais.length === 0 && !trace.listenedTo(AIS_CHANNELS)) return notTested('Nothing was listening to AIS.');
  const lastS = Math.max(ack.atS, trace.ais.at(-1)?.atS ?? 0);
  const bursts = trace.bursts.filter(([{ atS }]) => atS > ack.atS).length;
  // Where nobody says when it was switched off, a silence after some bursts may be just that.
  if (trace.onUntilS > lastS + NEXT_BURST_S && (bursts === 0 || trace.moment('switch-off')))
    return missing(
      trace,
      AIS_CHANNELS,
      lastS + TAKES_EFFECT_S,
      lastS + NEXT_BURST_S,
      `none after ${formatDuration(lastS)}`,
    );
  return bursts > 0 ? passed(`${bursts} more bursts`) : notTested('The next burst was not yet due.');
}

function judgeCancel(trace: Trace): Finding {
  const [off, [cancel]] = [trace.moment('switch-off'), trace.cancels];
  const alerted = trace.calls.some(({ message }) => message.call === 'distress-alert');
  const ack = acknowledgement(trace);
  const answered = ack !== undefined && !trace.calls.some(({ atS }) => atS > ack.atS + TAKES_EFFECT_S);
  if (cancel) {
    if (off && cancel.atS < off.atS - CANCEL_WITHIN_S) return failed('a self-cancel while it was still switched on');
    if (answered) return failed('a self-cancel after an acknowledgement');
    const activatedS = trace.moment('activate')?.atS;
    if (!alerted && activatedS !== undefined)
      return missing(trace, ['70'], activatedS, cancel.atS, 'a self-cancel with no alert before it');
    return judgeEach(trace.cancels, 'self-cancels', [
      ...framing(FORMAT['all-ships'], EOS.other),
      ...distressInformation(trace),
    ]);
  }
  if (!off) return notTested(NOT_SWITCHED_OFF);
  if (trace.nowS < off.atS + CANCEL_WITHIN_S) return notTested('A self-cancel was not yet overdue.');
  if (trace.calls.length === 0) return notTested('No call was heard.');
  const span = [off.atS - off.withinS, off.atS + CANCEL_WITHIN_S] as const;
  // An acknowledgement from elsewhere may have come at any time since the last call.
  if (alerted && !ack)
    return missing(trace, ['70'], trace.calls[trace.calls.length - 1].atS, span[1], 'no self-cancel');
  if (alerted && !answered) return notTested('It is not known whether the beacon took the acknowledgement.');
  return trace.wouldHaveHeard(['70'], ...span) ? passed('none, and none was due') : inconclusive('none', NOT_HEARD_OUT);
}

function judgeOff(trace: Trace): Finding {
  const offS = trace.moment('switch-off')?.atS ?? trace.cancels[0]?.atS;
  if (offS === undefined) return notTested(NOT_SWITCHED_OFF);
  const late = [...trace.ais, ...trace.calls].find(({ atS }) => atS > offS + TAKES_EFFECT_S);
  if (late) return failed(`still sending at ${formatDuration(late.atS)}`);
  if (trace.ais.length === 0 || trace.nowS < offS + NEXT_BURST_S) return notTested('No further burst was yet due.');
  const measured = `silent for ${formatDuration(trace.nowS - offS)}`;
  return trace.wouldHaveHeard(AIS_CHANNELS, offS, offS + NEXT_BURST_S)
    ? passed(measured)
    : inconclusive(measured, NOT_HEARD_OUT);
}

export const ACKNOWLEDGEMENT_CHECKS: readonly Check[] = [
  {
    id: 'ack-silence',
    title: 'DSC stops after the acknowledgement',
    limits: (trace) => (isRtcmRelay(trace) ? {} : inBoth('EN 300 338-6 5.3', 'A.3.7', { text: 'no further call' })),
    judge: judgeSilence,
  },
  {
    id: 'ack-ais',
    title: 'AIS goes on after the acknowledgement',
    limits: { etsi: { clause: 'EN 300 338-6 5.3', text: 'a burst every minute until it is switched off' } },
    judge: judgeAisGoesOn,
  },
];

export const SWITCH_OFF_CHECKS: readonly Check[] = [
  {
    id: 'self-cancel',
    title: 'Self-cancel on switching off',
    limits: {
      etsi: { clause: 'EN 300 338-6 5.2.1.5', text: 'sent only, and always, after an unanswered alert to all ships' },
    },
    judge: judgeCancel,
  },
  {
    id: 'off-silence',
    title: 'Silence after switching off',
    limits: { etsi: { clause: 'EN 300 338-6 5.2.1.5', text: 'no further AIS message or alert' } },
    judge: judgeOff,
  },
];
