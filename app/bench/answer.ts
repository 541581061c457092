/** The acknowledgement that a step sends. The station's rules on whom it may answer hold on the bench too. */
import { distressAcknowledgement, testAcknowledgement } from '../../protocol/dsc/answer.ts';
import { isDistressCall } from '../../protocol/dsc/call.ts';
import { beaconKind } from '../../protocol/identity.ts';
import { type Answer, type Answerer, addressee, NO_MMSI } from '../transmit/answers.ts';
import type { Trace } from './trace.ts';

export function benchAnswer(
  { evidence: { beacon }, calls }: Trace,
  what: 'test-ack' | 'distress-ack',
  us: Answerer,
): Answer {
  if (beacon === null || beaconKind(beacon) !== 'mob') return { refusal: 'Only a MOB beacon may be answered by DSC.' };
  if (us.mmsi === null) return NO_MMSI;
  const last = calls.findLast(({ message }) => !message.damaged);
  if (what === 'test-ack') {
    const to = last?.message.to ?? us.mmsi;
    return to === us.mmsi
      ? { call: what, frame: testAcknowledgement(us.mmsi, beacon) }
      : { refusal: `The test call was for ${to}, not for this station.` };
  }
  if (last?.frame.kind !== 'dsc' || !isDistressCall(last.message) || last.message.casualty !== beacon)
    return { refusal: 'No whole distress call has been heard from this beacon, so there is nothing to answer.' };
  const answerTo = addressee(last.message, beacon, us);
  if ('refusal' in answerTo) return answerTo;
  const call = answerTo.addressing === 'all-ships' ? 'distress-ack' : 'distress-relay-ack';
  return { call, frame: distressAcknowledgement(us.mmsi, answerTo, last.frame) };
}
