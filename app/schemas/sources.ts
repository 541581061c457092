/** What the station knows of each of its inputs. */
import type { KnownChannel } from '../../protocol/frame.ts';
import type { RadioStatus } from './radio.ts';

/** Those on which a class M beacon sends. */
export const WATCH_CHANNELS: readonly KnownChannel[] = ['70', 'A', 'B'];

export interface ChannelStatus {
  channel: KnownChannel;
  /** The share of the time for which the channel is heard: 1, or less where one radio serves two bands. */
  coverage: number;
  noiseFloorDbfs: number | null;
}

export interface SourceStatus {
  /** Unique in one run, and the same after the source reopens. */
  id: string;
  /** For people, such as "RTL-SDR on port 1-2". */
  label: string;
  kind: 'radio' | 'recording' | 'simulator' | 'nmea';
  /** Whether the watch depends on it, so that its silence raises "not listening". */
  watchInput: boolean;
  /** Only a recording or a simulation is ever `finished`. */
  state: 'starting' | 'listening' | 'down' | 'finished';
  /** Why it is down, and the cure, in one line. */
  problem: string | null;
  channels: ChannelStatus[];
  /** What is wrong while it still listens, in plain words. */
  warnings: string[];
  /** For an NMEA watch input, the time since its last sentence: it may be dead for so long without being `down`. */
  quietMs?: number;
  radio?: RadioStatus;
}

/** The greatest share of the time for which any of these sources hears any of these channels. */
export function bestCoverage(sources: readonly SourceStatus[], wanted: readonly KnownChannel[]): number {
  const heard = sources.filter(({ state }) => state === 'listening').flatMap(({ channels }) => channels);
  return Math.max(0, ...heard.filter(({ channel }) => wanted.includes(channel)).map(({ coverage }) => coverage));
}
