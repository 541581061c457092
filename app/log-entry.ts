/** What the log holds. Entries are only ever added, and messages are kept in their raw form. */

import type { DscFrame, Frame, SignalQuality } from '../protocol/frame.ts';
import type { Mmsi } from '../protocol/identity.ts';
import type { LatLon } from '../protocol/position.ts';
import type { AbsenceBody, SilenceWatchBody } from './absence/absence-entry.ts';
import type { AlertSpec } from './alerts/alert-spec.ts';
import type { HomingBody } from './homing/homing-entry.ts';
import type { Outcome } from './schemas/commands.ts';
import type { IncidentKind, MessageState } from './schemas/state.ts';
import type { Stamp } from './time.ts';

/** The ship's own position and motion at some moment. */
export interface OwnFix extends LatLon {
  sogKn: number | null;
  cogDeg: number | null;
  headingDeg: number | null;
}

export interface MessageBody {
  type: 'message';
  role: Exclude<MessageState['role'], 'sent'>;
  frame: Frame;
  signal: SignalQuality | null;
  sentences: string[] | null;
  source: string;
  /** The ship's identity and position at the time, on which the message's meaning depends. Not kept for routine traffic. */
  ownMmsi?: Mmsi | null;
  own?: OwnFix | null;
  /** A self-test that a timed drill takes for a real activation. */
  rehearsed?: true;
}

export interface OpenedBody {
  type: 'opened';
  /** What later messages are matched by: the casualty's identity, or else the sender and the nature. */
  key: string;
  casualty: Mmsi | null;
  kind: IncidentKind;
  own: OwnFix | null;
  /** The wearer by the crew list at the time, what is on watch for silence, or a homing frequency. */
  name?: string | null;
  /** From the start of the transmission, which is this entry's time, to the alarm. */
  delayMs?: number;
}

export interface TransmissionBody {
  type: 'transmission';
  result: 'queued' | 'keyed' | 'sent' | 'refused' | 'withdrawn' | 'expired' | 'failed';
  beacon: Mmsi | null;
  /** Null only where a refusal left nothing to compose. */
  frame: DscFrame | null;
  automatic: boolean;
  reason?: string;
  /** How long the radio could not hear. */
  deafMs?: number;
}

export interface AlertBody {
  type: 'alert';
  change: 'raised' | 'acknowledged' | 'withdrawn';
  id: string;
  kind: string;
  text: string;
  /** All of an alert that no standing condition would raise again after a restart. */
  event?: AlertSpec;
}

export type EntryBody =
  | MessageBody
  | OpenedBody
  | TransmissionBody
  | HomingBody
  | AbsenceBody
  | SilenceWatchBody
  | { type: 'alarm-acknowledged' }
  | { type: 'closed'; outcome: Outcome; note: string | null; own: OwnFix | null }
  | { type: 'test-began'; beacon: Mmsi; name: string | null }
  | { type: 'note'; text: string }
  | { type: 'activation'; activatedUtcMs: number }
  | { type: 'own-ship'; own: OwnFix }
  | { type: 'silenced' }
  | { type: 'drill-ended' }
  | AlertBody
  | { type: 'transmitter'; change: 'armed' | 'disarmed' | 'lapsed' }
  | { type: 'hearing'; change: 'deaf' | 'listening'; source: string; reason: string | null }
  | { type: 'bench'; change: 'started' | 'ended'; run: string; beacon: Mmsi }
  | { type: 'watch'; change: 'started' | 'stopped' };

/** `incident` is the id of the incident or the test that it belongs to, or null if it concerns the station as a whole. */
export type Entry<Body extends EntryBody = EntryBody> = Stamp & { drill: boolean; incident: string | null } & Body;
