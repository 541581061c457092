/** What the log says of an incident or a test, afterwards. Times ending in S count from its first entry. */
import { z } from 'zod';
import type { Channel, SignalQuality } from '../../protocol/frame.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import type { LatLon } from '../../protocol/position.ts';
import { OUTCOMES, type Outcome } from './commands.ts';
import type { IncidentKind, MessageState } from './state.ts';

export const EXPORT_FORMATS = ['html', 'gpx', 'csv', 'json', 'nmea'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface RecordSummary {
  id: string;
  kind: IncidentKind | 'test';
  casualty: Mmsi | null;
  name: string | null;
  drill: boolean;
  /** It came from another installation, and is here only to be read. */
  imported: boolean;
  openedAt: string;
  /** Null while it is open, and for a test. */
  closedAt: string | null;
  outcome: Outcome | null;
}

const day = z.iso.date('A date is written as 2027-03-31').optional();
const search = z.string().max(200).optional();

export const recordFilterSchema = z.object({
  /** Part of a name or of an id. */
  search,
  from: day,
  to: day,
  outcome: z.enum([...OUTCOMES, 'open']).optional(),
  only: z.enum(['real', 'drill', 'test']).optional(),
  limit: z.coerce.number().int().min(1).max(100_000).default(100_000),
});
export type RecordFilter = z.infer<typeof recordFilterSchema>;

export const callFilterSchema = z.object({
  /** An MMSI, or words from the message. */
  search,
  from: day,
  to: day,
  only: z.enum(['dsc', 'ais']).optional(),
  /** The `next` of the page before. */
  cursor: z
    .string()
    .regex(/^\d+-\d+$/)
    .optional(),
});
export type CallFilter = z.infer<typeof callFilterSchema>;

export interface CallPage {
  /** Newest first. */
  calls: MessageState[];
  /** Null when there is nothing older. */
  next: string | null;
}

export interface TimelineItem {
  timeS: number;
  at: string;
  what: 'message' | 'alarm' | 'operator' | 'transmission' | 'hearing' | 'note';
  text: string;
  /** A message that says nothing new but the position. */
  repeat: boolean;
  channel: Channel | null;
  raw: string | null;
  signal: SignalQuality | null;
  position: LatLon | null;
  rangeNm: number | null;
}

export type TrackPoint = LatLon & { timeS: number; cogDeg?: number | null };

export interface RangeBand {
  /** Null where the range is unknown. */
  fromNm: number | null;
  toNm: number | null;
  expected: number;
  received: number;
}

/** Times count from the activation where that has been marked, and else from the start of the first transmission heard. */
export interface TrialFigures {
  activatedAt: string | null;
  toAlarmS: number | null;
  /** Times count from the alarm itself, since no message began the incident. */
  fromAlarm: boolean;
  toFirstFixS: number | null;
  toAlarmAcknowledgedS: number | null;
  toDscAcknowledgementS: number | null;
  toRecoveryS: number | null;
  greatestDscRangeNm: number | null;
  greatestAisRangeNm: number | null;
  aisReception: RangeBand[];
  /** From the first fine position to the last. */
  drift: { setDeg: number; rateKn: number; distanceM: number } | null;
}

export interface Review extends RecordSummary {
  durationS: number;
  figures: TrialFigures;
  timeline: TimelineItem[];
  casualtyTrack: TrackPoint[];
  ownTrack: TrackPoint[];
  /** How many of its transmissions are kept as IQ. */
  evidenceCount: number;
}
