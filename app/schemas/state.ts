/** Everything that a client is told. docs/interface.md describes each field. Ages are worked out by the station. */

import type { KnownChannel, SignalQuality } from '../../protocol/frame.ts';
import type { BeaconKind, Mmsi } from '../../protocol/identity.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { BenchState } from './bench.ts';
import type { CrewMember } from './crew.ts';
import type { AbsenceState, HomingState, TagState, WatchedState } from './devices.ts';
import type { Settings } from './settings.ts';
import type { SoundName } from './sounds.ts';
import type { SourceStatus } from './sources.ts';

export type IncidentKind = BeaconKind | 'distress' | 'homing' | 'absence' | 'manual';
export type AlarmState = 'unacknowledged' | 'silenced' | 'acknowledged';

export interface FixState {
  /** `relayed` is a position that some other station passed on; `manual` is the ship's own when MOB was pressed. */
  source: 'ais' | 'dsc' | 'relayed' | 'manual' | 'morse';
  /** `minute` is the corner of a box that is a minute of arc each way. */
  precision: 'fine' | 'minute';
  ageS: number;
  /** The beacon says that it has lost its fix. */
  stale: boolean;
  /** It came in a damaged call, a repaired message that none bears out, or a relay that gave no time. */
  doubtful: boolean;
}

/** What a class M beacon's DSC side is doing, by EN 300 338-6, 5.2.1. */
export interface BeaconTimers {
  /** Until a closed-loop beacon calls all ships. */
  openLoopInS: number | null;
  /** False if its first call was not heard, so that it may be further on than it seems. */
  heardFromStart: boolean;
  /** Null once it has been answered. A beacon with no position yet also calls as soon as it has one. */
  nextCallInS: number | null;
  receiverOn: boolean;
}

/** Where an answer to a call stands. */
export interface AnswerState {
  /** What would be sent, or null if nothing can be. */
  call: 'distress-ack' | 'distress-relay-ack' | 'test-ack' | null;
  /** Why it cannot be sent now. Null if it can. */
  refusal: string | null;
  /** True if arming the transmitter is all that is missing. */
  needsArming: boolean;
  /** `not-heard`: the beacon called again after our answer. */
  progress: 'none' | 'queued' | 'sent' | 'not-heard';
  sentAgoS: number | null;
}

/** Each is null where something that it needs is unknown. */
export interface ApproachState {
  rangeNm: number | null;
  /** True. */
  bearingDeg: number | null;
  /** From the bow: negative to port, positive to starboard. */
  relativeBearingDeg: number | null;
  /** Negative while the range opens. */
  closingKn: number | null;
  timeToReachS: number | null;
}

/** The approach is to the reported position. */
export interface RecoveryState extends ApproachState {
  drift: { setDeg: number; rateKn: number } | null;
  /** Where the drift should have taken a casualty that has gone quiet. */
  predicted: (LatLon & { radiusM: number; rangeNm: number | null; bearingDeg: number | null }) | null;
}

/** Null for anything but a beacon, and while the crew list is empty. */
export type CrewMark = 'ours' | 'stranger' | null;

export interface CrewState extends CrewMember {
  testOverdue: boolean;
  battery: 'good' | 'expiring' | 'expired' | 'unknown';
}

export interface IncidentState extends RecoveryState {
  id: string;
  casualty: Mmsi | null;
  name: string | null;
  crew: CrewMark;
  /** Whether it is taken for someone lost from this ship, rather than another's distress. */
  ours: boolean;
  kind: IncidentKind;
  status: 'active' | 'cancelled' | 'closed';
  drill: boolean;
  alarm: AlarmState;
  lat: number | null;
  lon: number | null;
  fix: FixState | null;
  /** In words. */
  nature: string | null;
  openedAt: string;
  openForS: number;
  lastHeardS: number;
  lost: boolean;
  /** Only damaged calls have been heard, so even the identity may be wrong. */
  damaged: boolean;
  /** Own position when the incident opened. */
  pointOfLoss: LatLon | null;
  /** The way back to it, for one of ours that has given no position yet. */
  toPointOfLoss: ApproachState | null;
  /** Latitude and longitude, oldest first, thinned. */
  track: [number, number][];
  relayedBy: Mmsi[];
  acknowledgedBy: Mmsi[];
  /** Null until the beacon's own DSC call is heard. */
  loop: 'closed' | 'open' | null;
  /** Null for anything that does not behave as a class M beacon. */
  timers: BeaconTimers | null;
  /** Each is null but for an incident of that kind. */
  homing: HomingState | null;
  absence: AbsenceState | null;
  answer: AnswerState;
}

export interface TestState {
  beacon: Mmsi;
  name: string | null;
  crew: CrewMark;
  drill: boolean;
  at: string;
  ageS: number;
  lat: number | null;
  lon: number | null;
  aisMessages: number;
  dscCall: boolean;
  answer: AnswerState;
}

export type AlertKind =
  | 'not-listening'
  | 'beacon-lost'
  | 'unconfirmed-mob'
  | 'damaged-distress'
  | 'beacon-still-sending'
  | 'test'
  | 'notice'
  | 'answer-failed'
  | 'answer-not-heard'
  | 'log-failure'
  | 'output-failure'
  | 'fault'
  | 'silence-watch'
  | 'sound-test';

export interface AlertState {
  id: string;
  kind: AlertKind;
  priority: 'alarm' | 'warning' | 'caution';
  /** `rectified`: the cause has ended, but nobody has acknowledged it. */
  state: AlarmState | 'rectified';
  drill: boolean;
  title: string;
  text: string;
  ageS: number;
  /** Whether acknowledging it does anything. A standing caution goes only when its cause does. */
  acknowledgeable: boolean;
}

export interface OwnShipState extends LatLon {
  sogKn: number | null;
  cogDeg: number | null;
  headingDeg: number | null;
  ageS: number;
  /** A stale position is shown, but no range or bearing is worked out from it. */
  stale: boolean;
  /** It is the one typed in Settings. */
  typed: boolean;
}

export interface TargetState extends LatLon {
  id: Mmsi;
  name: string | null;
  kind: 'ship' | 'station' | 'aid' | 'aircraft';
  drill: boolean;
  sogKn: number | null;
  cogDeg: number | null;
}

export interface MessageState {
  /** Rises by one with each message of a run. */
  serial: number;
  at: string;
  channel: KnownChannel | null;
  role: 'incident' | 'test' | 'bench' | 'notice' | 'routine' | 'sent';
  drill: boolean;
  text: string;
  /** The sentences, or the DSC symbols. */
  raw: string;
  repaired: boolean;
  signal: SignalQuality | null;
}

export interface TransmitterState {
  /** Whether a radio that can transmit is attached. */
  available: boolean;
  /** Why it cannot be armed. Null if it can. */
  refusal: string | null;
  /** Null while it is not armed. */
  armedForS: number | null;
  queue: { id: string; beacon: Mmsi; state: 'waiting' | 'sending'; expiresInS: number }[];
}

export interface State {
  time: string;
  /** By how much the position receiver's time, which is being used, is ahead of this computer's. */
  clockCorrectionS: number;
  listening: boolean;
  /** Whether a radio that is plugged in will be used. It is not where the command line named the sources. */
  looksForRadios: boolean;
  /** The log, the crew list and the settings go when the station stops, as in the demo. */
  throwAway: boolean;
  /** Real before drill, then unacknowledged before acknowledged, then oldest first. */
  incidents: IncidentState[];
  tests: TestState[];
  alerts: AlertState[];
  /** What should be heard now. */
  sound: { name: SoundName; ageS: number } | null;
  sources: SourceStatus[];
  ownShip: OwnShipState | null;
  /** The ship in a recording or a simulation, where there is one. */
  drillShip: OwnShipState | null;
  traffic: TargetState[];
  tags: TagState[];
  watched: WatchedState[];
  /** Newest first. */
  messages: MessageState[];
  transmitter: TransmitterState;
  drillTransmitter: TransmitterState;
  /** A drill that ends by itself. In a `self-test` drill a beacon's self-test runs the whole alarm. */
  drill: { kind: 'simulator' | 'self-test'; endsInS: number } | null;
  bench: BenchState | null;
  crew: CrewState[];
  settings: Settings;
}
