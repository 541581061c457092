/** What passes between the supervisor and a radio process. Samples never do. */

import type { RadioRecording } from '../../app/schemas/radio.ts';
import type { DscFrame } from '../../protocol/frame.ts';
import type { HomingReport } from '../../protocol/homing/homer.ts';
import type { BandPlan } from '../../sdr/band-plans.ts';
import type { UsbTarget } from '../../sdr/devices/open-usb.ts';
import type { RadioIdentity, Tuning } from '../../sdr/devices/radio.ts';
import type { Figures } from '../../sdr/live/gauges.ts';
import type { Channel70Stretch, LiveReception } from '../../sdr/live/listener.ts';
import type { SampleFormat } from '../../sdr/samples.ts';

/** Both sides count ticks rather than read a clock, so that a stall of their own is not held against the other. */
export const TICK_MS = 250;

export type Target = UsbTarget | { kind: 'rtltcp'; host: string; port: number };

export interface ListenSettings extends Omit<Tuning, 'centreHz'> {
  format: SampleFormat;
  plan: BandPlan;
  ppm: number;
  transmitGainDb: number;
}

export type Adjustment =
  | { type: 'gain'; gainDb: number | null }
  | { type: 'ppm'; ppm: number }
  | { type: 'plan'; plan: BandPlan }
  | { type: 'measure'; beacon: string | null }
  | { type: 'record'; path: string | null }
  | { type: 'prepare'; frame: DscFrame }
  | { type: 'key'; askedMs: number }
  | { type: 'discard' };

export type ToRadio = { type: 'open'; target: Target } | { type: 'listen'; settings: ListenSettings } | Adjustment;

export interface LostSamples {
  radio: number;
  backlog: number;
}

export type FromRadio =
  | { type: 'opened'; identity: RadioIdentity; canTransmit: boolean }
  | { type: 'listening' }
  | { type: 'alive' }
  | { type: 'heard'; reception: LiveReception }
  | { type: 'homing'; report: HomingReport }
  | { type: 'channel70'; stretch: Channel70Stretch }
  | { type: 'figures'; figures: Figures; lostSamples: LostSamples }
  | { type: 'recording'; recording: RadioRecording }
  | { type: 'sent'; deafMs: number }
  | { type: 'not-sent'; reason: string }
  | { type: 'failed'; problem: string };
