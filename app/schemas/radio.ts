/** What the Radio screen shows of a live radio, and what it may ask of one. */
import { z } from 'zod';
import type { KnownChannel } from '../../protocol/frame.ts';

export interface ChannelFigures {
  channel: KnownChannel;
  noiseFloorDbfs: number | null;
  /** Null if nothing has been heard since the radio opened. */
  lastHeardAgoS: number | null;
  /** Both are counts over the last minute. A rejection began like a message and failed its checks. */
  messagesPerMinute: number;
  rejectionsPerMinute: number;
}

/** The band as last seen, from `centreHz - spanHz / 2` upwards. A full-scale carrier reads 0. */
export interface Spectrum {
  centreHz: number;
  spanHz: number;
  /** Counts up with each new measurement of this band. */
  sequence: number;
  meanDbfs: number[];
  peakDbfs: number[];
}

export interface RadioRecording {
  path: string;
  bytes: number;
  durationS: number;
  active: boolean;
  /** Why it stopped by itself. */
  problem: string | null;
}

export interface RadioStatus {
  hardware: string | null;
  plan: 'wide' | 'ais' | 'dsc' | 'shared' | 'amrd' | 'homing' | 'custom';
  sampleRateHz: number;
  /** Null for automatic gain. */
  gainDb: number | null;
  mostGainDb: number;
  hasAutomaticGain: boolean;
  ppm: number;
  storedPpm: number | null;
  /** The crystal's error by the AIS stations heard, once there are enough of them. */
  learntPpm: number | null;
  learntFromStations: number;
  clipping: boolean;
  lowGain: boolean;
  /** Dropped on the way from the radio, or because the demodulators fell behind. */
  lostSamples: number;
  channels: ChannelFigures[];
  spectra: Spectrum[];
  /** The one in progress, or the last one. */
  recording: RadioRecording | null;
  /** True for a radio that was found by itself and is now missing. */
  canForget: boolean;
}

const source = z.string().max(300);
const ppm = z.number().min(-500).max(500);

export const RadioCommand = z.discriminatedUnion('type', [
  z.object({ type: z.literal('set-radio-gain'), source, gainDb: z.number().min(0).max(200).nullable() }),
  z.object({ type: z.literal('set-radio-ppm'), source, ppm }),
  /** Applies and stores the given figure, or without one the learnt figure. */
  z.object({ type: z.literal('store-radio-ppm'), source, ppm: ppm.optional() }),
  z.object({ type: z.literal('start-radio-recording'), source }),
  z.object({ type: z.literal('stop-radio-recording'), source }),
  z.object({ type: z.literal('forget-radio'), source }),
]);

export type RadioCommand = z.infer<typeof RadioCommand>;
