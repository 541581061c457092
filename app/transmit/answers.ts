/** Which calls this ship may answer, and with what (EN 300 338-2, 6.2.2; EN 300 338-6, 5.2.2 and 5.3). */
import { type AnswerTo, distressAcknowledgement, testAcknowledgement } from '../../protocol/dsc/answer.ts';
import type { DistressCall } from '../../protocol/dsc/call.ts';
import type { DscFrame } from '../../protocol/frame.ts';
import { beaconKind, type Mmsi } from '../../protocol/identity.ts';
import { CLASS_M } from '../beacon/class-m.ts';
import type { Incident } from '../incidents/incident.ts';
import type { Identity } from '../meaning.ts';
import type { AnswerState } from '../schemas/state.ts';
import type { SelfTest } from '../self-tests.ts';

export type Answer = { call: NonNullable<AnswerState['call']>; frame: DscFrame } | { refusal: string };

export interface Answerer extends Identity {
  isCrew(beacon: Mmsi): boolean;
}

export const NO_MMSI = { refusal: "To transmit, first enter the ship's own MMSI in Settings." };
const NOT_OURS = {
  refusal: 'This beacon called another ship. An answer from us would silence it before its own crew hears.',
};
const NOT_KNOWN = {
  refusal: 'The call came as NMEA, which does not say whom it was for, and the beacon is not on the crew list.',
};

export function answerToIncident(incident: Incident, us: Answerer): Answer {
  const { casualty, calls, status } = incident;
  if (casualty === null || beaconKind(casualty) !== 'mob') {
    return { refusal: 'Only a MOB beacon may be answered by DSC. Answer this by voice on channel 16.' };
  }
  if (status !== 'active') return { refusal: `The incident is ${status}, so there is nothing to answer.` };
  if (calls === null)
    return { refusal: 'No whole DSC call has been heard from this beacon, so there is nothing to answer.' };
  if (us.mmsi === null) return NO_MMSI;
  const answerTo = addressee(calls.last.call, casualty, us);
  if ('refusal' in answerTo) return answerTo;
  const frame = distressAcknowledgement(us.mmsi, answerTo, calls.newestPosition.frame);
  if (frame.symbols.includes(null)) return { refusal: 'The call lacks a field that the answer must repeat.' };
  return { call: answerTo.addressing === 'all-ships' ? 'distress-ack' : 'distress-relay-ack', frame };
}

export function addressee(
  { call, addressing, to }: DistressCall,
  beacon: Mmsi,
  us: Answerer,
): AnswerTo | { refusal: string } {
  if (call === 'distress-alert') return { addressing: 'all-ships' };
  if (addressing !== 'individual' && addressing !== 'group') {
    return { refusal: 'Only a coast station answers a relay to all ships or to an area.' };
  }
  // A beacon takes the individual acknowledgement whichever way it called, so that serves where the group is unknown.
  if (to === null) return us.isCrew(beacon) ? { addressing: 'individual', to: beacon } : NOT_KNOWN;
  if (addressing === 'group') return us.groups.includes(to) ? { addressing, to } : NOT_OURS;
  return to === us.mmsi ? { addressing, to: beacon } : NOT_OURS;
}

export function answerToTest(test: SelfTest | undefined, us: Answerer, nowMs: number): Answer {
  if (!test?.call) return { refusal: 'No DSC test call has been heard from this beacon.' };
  if (beaconKind(test.beacon) !== 'mob') return { refusal: 'Only a MOB beacon may be answered by DSC.' };
  if (nowMs - test.call.steadyMs > CLASS_M.testListenMs) {
    return { refusal: 'The beacon listens for only two minutes after its test call. Run its test again.' };
  }
  if (us.mmsi === null) return NO_MMSI;
  if (test.call.to === null && !us.isCrew(test.beacon)) return NOT_KNOWN;
  if (test.call.to !== null && test.call.to !== us.mmsi)
    return { refusal: `The test call was for ${test.call.to}, not for this ship.` };
  return { call: 'test-ack', frame: testAcknowledgement(us.mmsi, test.beacon) };
}
