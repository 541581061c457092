/** The acknowledgement that a call asks for (ITU-R M.493, annex 1, tables A1-4.2, A1-4.4 and A1-4.7). */
import type { DscFrame } from '../frame.ts';
import type { Mmsi } from '../identity.ts';
import { encodeDsc } from './encode.ts';
import { identitySymbols } from './fields.ts';
import { EOS } from './framing.ts';
import { joinCall, layoutOf, splitCall } from './layouts.ts';
import { CATEGORY, FORMAT } from './symbols.ts';

export function testAcknowledgement(own: Mmsi, caller: Mmsi): DscFrame {
  return encodeDsc({ call: 'test-ack', from: own, to: caller });
}

/** Whom an acknowledgement goes to: all ships for an alert; for a relay, the casualty or the group that it called. */
export type AnswerTo = { addressing: 'all-ships' } | { addressing: 'individual' | 'group'; to: Mmsi };

/** Repeats the distress information of `call`, symbol for symbol, and its expansion. */
export function distressAcknowledgement(own: Mmsi, answerTo: AnswerTo, call: DscFrame): DscFrame {
  const { fields } = splitCall(call.symbols);
  const repeated = {
    ...fields,
    address: 'to' in answerTo ? identitySymbols(answerTo.to) : [],
    category: [CATEGORY.distress],
    from: identitySymbols(own),
    casualty: fields.casualty ?? fields.from,
  };
  const symbols =
    answerTo.addressing === 'all-ships'
      ? joinCall(FORMAT['all-ships'], layoutOf('distress-ack'), repeated, EOS.other)
      : joinCall(FORMAT[answerTo.addressing], layoutOf('distress-relay-ack'), repeated, EOS.acknowledgement);
  return { kind: 'dsc', symbols, expansion: call.expansion, eccOk: true };
}
