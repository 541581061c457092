import type { Mmsi } from '../identity.ts';
import type { LatLon } from '../position.ts';
import type { Expansion } from './expansion.ts';
import type { Area } from './fields.ts';
import type { DistressCallName, OtherCallName } from './layouts.ts';
import type { Addressing, Category } from './symbols.ts';

/** Any value is null where the call says "unknown", has no such field, or is damaged there. */
interface CallBase {
  kind: 'dsc';
  addressing: Addressing | null;
  category: Category | null;
  from: Mmsi | null;
  /** A ship's or a group's identity. A call that came as NMEA does not carry it. */
  to: Mmsi | null;
  area: Area | null;
  position: LatLon | null;
  /** Whether the expansion made the position finer than a whole minute. */
  refined: boolean;
  /** UTC of the position, as hhmm. */
  fixTime: string | null;
  expansion: Expansion | null;
  /** The ECC failed, or the call does not end where it should. Any field may be wrong. */
  damaged: boolean;
}

export interface DistressCall extends CallBase {
  call: DistressCallName | 'distress-cancel';
  /** In an alert, the sender. */
  casualty: Mmsi | null;
  nature: number | null;
  /** How the casualty will communicate next: 100 by voice, or 126 from a beacon, which cannot. */
  subsequent: number | null;
}

export interface OtherCall extends CallBase {
  call: OtherCallName | 'unknown';
  workingChannel: number | null;
  /** Why a station is unable to comply, from 100 to 109. */
  reason: number | null;
}

export type DscCall = DistressCall | OtherCall;

export function isDistressCall(call: DscCall): call is DistressCall {
  return 'casualty' in call;
}
