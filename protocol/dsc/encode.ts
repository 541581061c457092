import type { DscFrame } from '../frame.ts';
import type { Mmsi } from '../identity.ts';
import type { DistressCall, OtherCall } from './call.ts';
import { encodeExpansion } from './expansion.ts';
import { areaSymbols, channelSymbols, digitSymbols, identitySymbols, positionDigits, UNKNOWN_TIME } from './fields.ts';
import { EOS, NO_INFORMATION } from './framing.ts';
import { type CallLayout, joinCall, layoutOf } from './layouts.ts';
import { CATEGORY, FORMAT, TELECOMMAND } from './symbols.ts';

type Details = Omit<DistressCall & Omit<OtherCall, 'call'>, 'kind' | 'call' | 'from' | 'damaged'>;

/** Only `call` and `from` are needed. A position is refined by an expansion unless `refined` is false. */
export type CallToSend = { call: CallLayout['call'] | 'distress-cancel'; from: Mmsi } & Partial<Details>;

export function encodeDsc(details: CallToSend): DscFrame {
  const { call, from, to, area, position = null, workingChannel } = details;
  const layout = layoutOf(call === 'distress-cancel' ? 'distress-ack' : call);
  const format = details.addressing ? FORMAT[details.addressing] : layout.formats[0];
  const casualty = call === 'distress-cancel' ? from : details.casualty;
  const { coarse, refinement } = positionDigits(position);
  // A position reply that refuses says "no information", where a distress call says "unknown".
  const placed = position !== null || call !== 'position-reply';
  const fields = {
    address: area ? areaSymbols(area) : identitySymbols(to ?? ''),
    category: [CATEGORY[details.category ?? usualCategory(call)]],
    from: identitySymbols(from),
    telecommand: [TELECOMMAND.voice],
    secondTelecommand: [details.reason ?? NO_INFORMATION],
    channel: workingChannel ? channelSymbols(workingChannel) : [],
    casualty: casualty ? identitySymbols(casualty) : [],
    nature: [details.nature ?? NO_INFORMATION],
    position: placed ? digitSymbols(coarse) : [],
    time: placed ? digitSymbols(details.fixTime ?? UNKNOWN_TIME) : [],
    subsequent: [details.subsequent ?? NO_INFORMATION],
  };
  // Only a relay to one ship asks for an acknowledgement.
  const eos = call === 'distress-relay' && format !== FORMAT.individual ? EOS.other : layout.eos[0];
  const refining = refinement !== null && details.refined !== false ? { refinement } : {};
  return {
    kind: 'dsc',
    symbols: joinCall(format, layout, fields, eos),
    expansion: encodeExpansion({ ...details.expansion, ...refining }),
    eccOk: true,
  };
}

function usualCategory(call: CallToSend['call']): keyof typeof CATEGORY {
  if (call.startsWith('distress')) return 'distress';
  return /^(?:test|position|all-ships|area)/.test(call) ? 'safety' : 'routine';
}
