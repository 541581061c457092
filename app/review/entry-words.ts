/** Each log entry in plain words. */

import { describeMessage } from '../../protocol/describe.ts';
import { describeHoming } from '../../protocol/homing/describe.ts';
import { decodeFrame } from '../../protocol/message.ts';
import { formatPosition } from '../../protocol/position.ts';
import { absenceWords, silenceWatchWords } from '../absence/absence-entry.ts';
import type { Entry, MessageBody, TransmissionBody } from '../log-entry.ts';
import { timeOfDay } from '../schemas/figures.ts';
import type { TimelineItem } from '../schemas/review.ts';
import { incidentTitle, OUTCOME_NAMES } from '../schemas/words.ts';
import { isoTime } from '../time.ts';

type Words = Pick<TimelineItem, 'what' | 'text'>;

const RESULTS: Readonly<Record<TransmissionBody['result'], string>> = {
  queued: 'Queued',
  keyed: 'On the air',
  sent: 'Sent',
  refused: 'Refused',
  withdrawn: 'Withdrawn',
  expired: 'Given up',
  failed: 'Not sent',
};

function transmissionWords({ result, frame, automatic, reason, deafMs }: TransmissionBody): string {
  const message =
    frame && (result === 'queued' || result === 'sent' || result === 'refused') ? decodeFrame(frame) : null;
  const deaf = deafMs === undefined ? null : `The radio was deaf for ${deafMs} ms.`;
  return [
    `${RESULTS[result]}${automatic ? ' (automatic)' : ''}: ${message ? describeMessage(message) : 'our DSC acknowledgement'}.`,
    reason,
    deaf,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Null for an entry that has no line in a timeline. */
export function entryWords(entry: Exclude<Entry, MessageBody>): Words | null {
  switch (entry.type) {
    case 'opened':
      return {
        what: 'alarm',
        text: `Alarm: ${incidentTitle(entry).toLowerCase()}${entry.kind === 'manual' ? ', by the MOB button' : ''}. Own position ${entry.own ? formatPosition(entry.own) : 'unknown'}.`,
      };
    case 'alarm-acknowledged':
      return { what: 'operator', text: 'Alarm acknowledged.' };
    case 'silenced':
      return { what: 'operator', text: 'Silenced for 30 seconds.' };
    case 'closed':
      return {
        what: 'operator',
        text: `Closed: ${OUTCOME_NAMES[entry.outcome].toLowerCase()}. ${entry.note ?? ''}`.trim(),
      };
    case 'note':
      return { what: 'note', text: entry.text };
    case 'activation':
      return { what: 'note', text: `The beacon was activated at ${timeOfDay(isoTime(entry.activatedUtcMs))} UTC.` };
    case 'transmission':
      return { what: 'transmission', text: transmissionWords(entry) };
    case 'transmitter':
      return {
        what: 'operator',
        text: entry.change === 'lapsed' ? "The transmitter's arming lapsed." : `Transmitter ${entry.change}.`,
      };
    case 'alert':
      if (entry.change === 'withdrawn') return null;
      return entry.change === 'raised'
        ? { what: 'alarm', text: `Alert: ${entry.text}` }
        : { what: 'operator', text: `Alert acknowledged: ${entry.text}` };
    case 'hearing':
      return {
        what: 'hearing',
        text:
          entry.change === 'deaf'
            ? `Deaf: ${entry.source}. ${entry.reason ?? ''}`.trim()
            : `Listening: ${entry.source}.`,
      };
    case 'watch':
      return {
        what: 'hearing',
        text: entry.change === 'started' ? 'The station started.' : 'The station was stopped.',
      };
    case 'bench':
      return { what: 'operator', text: `A bench run ${entry.change}, in which beacon ${entry.beacon} did not alarm.` };
    case 'homing':
      return entry.news ? { what: 'message', text: `${describeHoming(entry)}.` } : null;
    case 'absence':
      return { what: 'message', text: absenceWords(entry) };
    case 'silence-watch': {
      const text = silenceWatchWords(entry);
      return text === null ? null : { what: 'operator', text };
    }
    case 'test-began':
    case 'own-ship':
    case 'drill-ended':
      return null;
    default:
      return (entry satisfies never) && null;
  }
}
