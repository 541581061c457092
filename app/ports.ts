/** What the station is given, in place of doing any I/O itself. */

import type { DscFrame, Frame, IqExcerpt, SignalQuality } from '../protocol/frame.ts';
import type { Mmsi } from '../protocol/identity.ts';
import type { Measurement } from '../protocol/measurement.ts';
import type { Entry } from './log-entry.ts';
import type { CrewMember } from './schemas/crew.ts';
import type { Settings } from './schemas/settings.ts';
import type { Stamp } from './time.ts';

export interface Clock {
  /** The wall clock. It may jump, so it only labels things. */
  utcMs(): number;
  /** Never jumps. Every timer and age is measured on it. */
  steadyMs(): number;
}

/** A message from any input. */
export interface Heard {
  frame: Frame;
  /** How long ago the transmission began, by the sample count. Zero for NMEA. */
  ageMs: number;
  signal: SignalQuality | null;
  iq?: IqExcerpt;
  measurement?: Measurement;
  /** The sentences that carried it, if it came as NMEA. */
  sentences: string[] | null;
  /** The id of the source. */
  source: string;
  /** True for a recording or the simulator. */
  drill: boolean;
}

/** A stretch of channel 70 that has just been demodulated, straight after the last one unless `afterGap`. */
export interface ChannelReport {
  durationMs: number;
  /** Whether DSC symbols were on the air in it. */
  busy: boolean;
  afterGap: boolean;
}

export interface Transmitter {
  /** Makes a call ready, so that it can start without delay. Nothing is radiated. */
  prepare(frame: DscFrame): void;
  /** Sends the prepared call once. Gives the time for which the radio was deaf, or rejects with the reason. */
  key(): Promise<{ deafMs: number }>;
  /** Forgets the prepared call. */
  discard(): void;
}

/** A burst's IQ, with the time at which the burst began. */
export type Evidence = IqExcerpt & Stamp & { incident: string };

/** Any method may throw, as a disk may fail. */
export interface Store {
  /** All of the entries or none. `durable` ones are on the disk itself when it returns. */
  append(entries: readonly Entry[], durable: boolean): void;
  /** In order: every entry of the incidents that are open or have changed since then, and the others since then
   * that are not routine traffic. */
  entriesInUse(sinceSteadyMs: number): Entry[];
  keepEvidence(bursts: readonly Evidence[]): void;
  /** Removes a little of the oldest routine traffic and IQ, if there is too much. */
  prune(steadyMs: number): void;
  /** Nothing if the log has no incident or test of that id. */
  recordOf(id: string): { drill: boolean; openedUtcMs: number } | undefined;
  loadSettings(): Settings;
  saveSettings(settings: Settings): void;
  loadCrew(): CrewMember[];
  /** Adds them, or replaces those with the same beacon: all or none. */
  saveCrew(members: readonly CrewMember[]): void;
  removeCrew(beacon: Mmsi): void;
}
