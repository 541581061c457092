import type { ChannelReport, Heard, Transmitter } from '../../app/ports.ts';
import type { SourceStatus } from '../../app/schemas/sources.ts';
import type { HomingReport } from '../../protocol/homing/homer.ts';
import type { Navigation } from '../../protocol/nmea/navigation.ts';

/** Where a source delivers. */
export interface SourceSink {
  heard(heard: Heard): void;
  homing?(source: string, report: HomingReport): void;
  /** The ship's own position and motion. */
  navigation?(navigation: Navigation): void;
  /** On every change of state, and about once a second while listening. */
  status(status: SourceStatus): void;
  /** Only from a source that can transmit, and only while it keeps up with the air. */
  channel70(source: string, report: ChannelReport): void;
  /** Offers the source's transmitter, or with null takes it away. */
  transmitter(source: string, transmitter: Transmitter | null): void;
  /** The source is gone for good, and leaves the state. */
  removed(source: string): void;
}

/** A running input: a radio, a recording, the simulator or an NMEA link. */
export interface Source {
  stop(): Promise<void>;
}
