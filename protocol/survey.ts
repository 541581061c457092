/** What is measured of transmitters that send no frames, or none that can be read. No limit is applied here. */
import type { HomingChannel } from './frame.ts';
import type { Estimate } from './measurement.ts';

export interface SweptToneMeasurement {
  lowHz: Estimate;
  highHz: Estimate;
  sweepsPerS: Estimate;
  /** In the first, the middle and the last third of a sweep. */
  dutyCycles: Estimate[];
  modulationFactor: Estimate;
}

export interface HomerMeasurement {
  channel: HomingChannel;
  carrierErrorHz: Estimate;
  /** Null where the signal is too weak for single pulses to be seen. */
  tone: SweptToneMeasurement | null;
}

/** Any transmission on channel 2006, from its power alone. */
export interface PowerBurst {
  startS: number;
  lengthS: Estimate;
}

export interface Survey {
  homer: HomerMeasurement | null;
  bursts: PowerBurst[];
}
