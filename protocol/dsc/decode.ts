import type { DscFrame } from '../frame.ts';
import type { DscCall } from './call.ts';
import { decodeExpansion } from './expansion.ts';
import { readArea, readChannel, readIdentity, readPosition, readTime } from './fields.ts';
import { type DistressCallName, eosOf, type OtherCallName, splitCall } from './layouts.ts';
import { CATEGORY, FORMAT, nameOf } from './symbols.ts';

/** Never fails: a call that is in none of the tables is `unknown`, with whatever its first fields say. */
export function decodeDsc(frame: DscFrame): DscCall {
  const { format, layout, fields } = splitCall(frame.symbols);
  const addressing = nameOf(FORMAT, format);
  const from = readIdentity(fields.from);
  const expansion = frame.expansion && decodeExpansion(frame.expansion);
  const position = readPosition(fields.position, expansion?.refinement ?? null);
  const endsWrongly = layout !== null && format !== null && eosOf(frame.symbols, format, layout) === null;
  const base = {
    kind: 'dsc',
    addressing,
    category: nameOf(CATEGORY, fields.category?.[0] ?? null),
    from,
    to: addressing === 'area' ? null : readIdentity(fields.address),
    area: addressing === 'area' ? readArea(fields.address) : null,
    position,
    refined: position !== null && expansion?.refinement !== undefined,
    fixTime: readTime(fields.time),
    expansion,
    damaged: !frame.eccOk || endsWrongly,
  } as const;

  if (!fields.nature) {
    const call = (layout?.call ?? 'unknown') as OtherCallName | 'unknown';
    const reason = call === 'unable-to-comply' ? (fields.secondTelecommand?.[0] ?? null) : null;
    return { ...base, call, workingChannel: readChannel(fields.channel), reason };
  }
  const call = layout?.call as DistressCallName;
  const casualty = call === 'distress-alert' ? from : readIdentity(fields.casualty);
  return {
    ...base,
    call: call === 'distress-ack' && casualty !== null && casualty === from ? 'distress-cancel' : call,
    category: 'distress',
    casualty,
    nature: fields.nature[0],
    subsequent: fields.subsequent?.[0] ?? null,
  };
}
