/** The steps that procedures are made of. The checks find a step's moment or reply by its id. */
import { NEXT_BURST_S } from '../checks/bursts.ts';
import { FIRST_CALL_S, fixCall, fixCallWithinS } from '../checks/dsc-first-calls.ts';
import { callingUntilS } from '../checks/dsc-repeats.ts';
import { isRtcmRelay, REPEAT } from '../checks/dsc-rules.ts';
import { acknowledgement, LISTENS_S, nextCallSpan } from '../checks/endings.ts';
import type { Trace } from '../trace.ts';
import type { Step } from './procedure.ts';

/** Added to a wait, so that what is late is seen to be late. */
export const GRACE_S = 5;

export const isEtsi = ({ setup }: Trace): boolean => setup.profile === 'etsi';
const listens = (trace: Trace) => trace.calls.length > 0 && !isRtcmRelay(trace);

export function activate(text: string): Step {
  return { id: 'activate', kind: 'do', text, isOver: ({ sent }) => sent.length > 0 };
}

export function waitFor(
  id: string,
  text: string,
  mostS: number | ((trace: Trace) => number),
  isOver?: Step['isOver'],
): Step {
  const endsAtS: Step['endsAtS'] = (trace, beganS) =>
    beganS + (typeof mostS === 'number' ? mostS : mostS(trace)) + GRACE_S;
  return { id, kind: 'wait', text, isOver, endsAtS };
}

export function waitUntilMinute(minute: number): Step {
  return {
    id: `minute-${minute}`,
    kind: 'wait',
    text: `Leave the beacon alone until minute ${minute}.`,
    endsAtS: (trace) => (trace.moment('activate')?.atS ?? trace.sent[0]?.atS ?? 0) + 60 * minute,
  };
}

export function confirm(id: string, text: string, applies: Step['applies'] = isEtsi): Step {
  return { id, kind: 'confirm', text, applies };
}

export const ACTIVATE = activate(
  'With the beacon on a cable or in a screened box, give it a GNSS signal, activate it, and press Done at that moment.',
);
export const SCREEN_GNSS: Step = {
  id: 'screen-gnss',
  kind: 'do',
  text: "Screen the beacon's GNSS antenna, or switch the simulator's signal off, and press Done.",
};

export const FIRST_CALLS: readonly Step[] = [
  ACTIVATE,
  confirm('shows-active', 'Does the beacon show that it is activated?'),
  waitFor('first-call', 'Waiting for the first DSC call.', FIRST_CALL_S.etsi.high, ({ calls }) => calls.length > 0),
  waitFor(
    'fix-call',
    'Waiting for a DSC call with a position.',
    fixCallWithinS,
    (trace) => fixCall(trace) !== undefined,
  ),
  confirm('shows-fix', 'Does the beacon show that it has a position?'),
];

/** The beacon is sure to be listening only just after a call. Half of that time is left for answering. */
export const NEXT_CALL: Step = waitFor('next-call', 'Waiting for a call to answer.', REPEAT.slow.high, (trace) => {
  const sinceS = callingUntilS(trace) - (trace.calls.at(-1)?.atS ?? Number.NEGATIVE_INFINITY);
  return sinceS < Math.min(...Object.values(LISTENS_S)) / 2;
});

export const ACKNOWLEDGE: readonly Step[] = [
  {
    id: 'acknowledge',
    kind: 'send',
    text: 'Send the DSC acknowledgement, from here or from another transmitter.',
    sends: { what: 'distress-ack' },
    applies: listens,
    isOver: (trace) => acknowledgement(trace) !== undefined,
  },
  confirm(
    'shows-ack',
    'Does the beacon show that it was acknowledged?',
    (trace) => listens(trace) && acknowledgement(trace) !== undefined,
  ),
  {
    id: 'dsc-silence',
    kind: 'wait',
    text: 'Listening until the next call would be due: DSC is to stay silent, and AIS to go on.',
    applies: (trace) => nextCallSpan(trace) !== null,
    endsAtS: (trace) => (nextCallSpan(trace)?.[1] ?? 0) + GRACE_S,
  },
];

export const SWITCH_OFF: Step = {
  id: 'switch-off',
  kind: 'do',
  text: 'Switch the beacon off, and press Done at that moment.',
};

export const SWITCH_OFF_AND_LISTEN: readonly Step[] = [
  SWITCH_OFF,
  confirm('shows-off', 'Does the beacon show that it is off?'),
  waitFor('off-silence', 'Listening for anything more from the beacon.', NEXT_BURST_S),
];
