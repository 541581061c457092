/** A 121.5 MHz homing transmitter, by RTCM 11901.1, B.3.5. A.3.15 says the same. */
import type { HomingChannel, SignalQuality } from '../frame.ts';

export const HOMER = {
  carrierErrorPpm: 50,
  audioHz: { least: 300, most: 1600 },
  leastSweepHz: 700,
  sweepsPerS: { least: 2, most: 4 },
  dutyCycle: { least: 0.33, most: 0.55 },
  modulationFactor: { least: 0.85, most: 1 },
  /** B.3.5.1.3. */
  morseToneHz: 1000,
  morseToneErrorHz: 50,
  dotS: 0.13,
} as const;

/** The sweeps stop for a position: 30 s of speech at most, or 37 s of the slowest Morse. They take 3 s to recognise. */
export const LONGEST_PAUSE_S = 45;

export const HOMING_AUDIO_RATE_HZ = 9600;

export interface Sweep {
  upward: boolean;
  sweepsPerS: number;
  lowHz: number;
  highHz: number;
}

/** What a homing channel held in the last fifth of a second. There is none while it has no carrier. */
export interface HomingReport {
  channel: HomingChannel;
  /** The end of that stretch, in seconds from the stream's first sample. */
  offsetS: number;
  /** Of the carrier alone. `snrDb` is its power over the noise in one hertz. */
  signal: { [Name in keyof SignalQuality]: number };
  /** Null unless the last seconds were sweeps throughout. */
  sweep: Sweep | null;
  /** These are the first sweeps after a time without any. */
  began: boolean;
  /** A position that has just been completed, as it was keyed. */
  morse: string | null;
  /** Full scale is full modulation. */
  audio: Int8Array;
}
