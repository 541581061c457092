/** The fields of a beacon's DSC calls, read as the symbols that were sent. */

import { EOS, NO_INFORMATION } from '../../../protocol/dsc/framing.ts';
import { type FieldName, splitCall } from '../../../protocol/dsc/layouts.ts';
import { CATEGORY, FORMAT, MAN_OVERBOARD, TELECOMMAND } from '../../../protocol/dsc/symbols.ts';
import { isGroup } from '../../../protocol/identity.ts';
import { faultsIn, field, type Rule } from '../check.ts';
import type { SeenCall, Trace } from '../trace.ts';
import { atKnownPosition } from './known-position.ts';

export type Loop = 'closed' | 'open';

/** In seconds. EN 300 338-6 5.2.1.4 and RTCM 11901.1 A.3.7 have the same figures. A.3.8 gives no tolerance, and takes these. */
export const REPEAT = { fast: { low: 294, high: 306 }, slow: { low: 594, high: 606 }, fastForS: 1800 };

const symbolsOf = ({ frame }: SeenCall) => (frame.kind === 'dsc' ? frame.symbols : []);

/** A call that is in none of the tables has only its first fields, and fails on those. */
export function symbols(words: string, name: FieldName, ...wanted: number[]): Rule<SeenCall> {
  return (seen) => {
    const sent = splitCall(symbolsOf(seen)).fields[name];
    return (
      sent !== undefined && sent.join() !== wanted.join() && `${words} is ${sent.join(' ')}, not ${wanted.join(' ')}`
    );
  };
}

export function framing(format: number, eos: number): Rule<SeenCall>[] {
  return [
    field('the format specifier', (seen) => symbolsOf(seen)[0], format),
    field('the end of sequence', (seen) => symbolsOf(seen).at(-2), eos),
    ({ message }) => message.call === 'unknown' && 'the call is in none of the tables of ITU-R M.493',
    ({ message }) => message.damaged && 'the length or the error-check character is wrong',
  ];
}

export function addressedTo({ setup: { destination } }: Trace): Rule<SeenCall> {
  return ({ message: { to } }) =>
    destination !== null && to !== null && to !== destination && `the address is ${to}, not ${destination}`;
}

export function distressInformation({ evidence }: Trace, subsequent = NO_INFORMATION): Rule<SeenCall>[] {
  return [
    field('the casualty', ({ message }) => ('casualty' in message ? message.casualty : null), evidence.beacon),
    symbols('the nature of distress', 'nature', MAN_OVERBOARD),
    symbols('the subsequent communication', 'subsequent', subsequent),
  ];
}

function relayRules(trace: Trace, toGroup: boolean): Rule<SeenCall>[] {
  const rtcm = trace.setup.profile === 'rtcm';
  return [
    ...(toGroup ? framing(FORMAT.group, EOS.other) : framing(FORMAT.individual, EOS.request)),
    symbols('the category', 'category', CATEGORY.distress),
    symbols('the first telecommand', 'telecommand', TELECOMMAND.distressRelay),
    ...(rtcm ? [] : [field<SeenCall>('the sender', ({ message }) => message.from, trace.evidence.beacon)]),
    ...distressInformation(trace, rtcm ? TELECOMMAND.voice : NO_INFORMATION),
  ];
}

/** Whether a closed-loop beacon has given up on its own ship: for all ships, or by RTCM 11901.1 A.3.8 for a group. */
export function isWidened({ setup }: Trace, { message }: SeenCall): boolean {
  return setup.profile === 'rtcm' ? message.addressing === 'group' : message.call === 'distress-alert';
}

/** The form of a call: EN 303 132 11.1.2.3 and 11.1.3.3; RTCM 11901.1 A.3.7 and A.3.8. */
export function callForm(trace: Trace, loop: Loop, mayWiden: boolean): Rule<SeenCall> {
  const { profile, destination } = trace.setup;
  return (seen) => {
    const widened = mayWiden && isWidened(trace, seen);
    const toGroup = destination === null ? seen.message.addressing === 'group' : isGroup(destination);
    const rules =
      loop === 'open' || (widened && profile === 'etsi')
        ? [...framing(FORMAT.distress, EOS.other), ...distressInformation(trace)]
        : [...relayRules(trace, widened || toGroup), ...(widened ? [] : [addressedTo(trace)])];
    return faultsIn(seen, rules);
  };
}

export const WITHOUT_FIX: readonly Rule<SeenCall>[] = [
  symbols('the position', 'position', 99, 99, 99, 99, 99),
  symbols('the time', 'time', 88, 88),
];

export function withFix(trace: Trace): Rule<SeenCall>[] {
  const placed: Rule<SeenCall>[] = [
    ({ message }) => message.position === null && 'there is no position',
    atKnownPosition(trace),
  ];
  if (isRtcmRelay(trace)) return placed;
  return [
    ...placed,
    ({ message }) => message.position !== null && !message.refined && 'there is no position expansion',
    ({ message }) => message.fixTime === null && 'there is no valid time',
  ];
}

/** RTCM 11901.1 A.3.8 asks less of a closed-loop beacon than A.3.7 of an open-loop one: no expansion, time or receiver. */
export function isRtcmRelay(trace: Trace): boolean {
  return trace.setup.profile === 'rtcm' && loopOf(trace) === 'closed';
}

/** As the procedure says, or else as the beacon's first call does. */
export function loopOf({ setup, calls }: Trace): Loop {
  if (setup.procedure === 'closed-loop') return 'closed';
  if (setup.procedure === 'open-loop') return 'open';
  return calls[0]?.message.call === 'distress-relay' ? 'closed' : 'open';
}
