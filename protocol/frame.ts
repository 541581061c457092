/** Messages in the raw form in which they are heard, logged and forwarded. Everything else is decoded from these. */
import type { Measurement } from './measurement.ts';

export type Channel = '70' | 'A' | 'B' | '2006';

/** In MHz: the distress frequency, then those for tests outside a screened room (RTCM 11901.1, B.3.5.1.7). */
export const HOMING_CHANNELS = ['121.5', '121.6', '121.65', '121.7', '121.75', '121.85', '121.9'] as const;
export type HomingChannel = (typeof HOMING_CHANNELS)[number];

/** All that can be listened to. A homing channel carries no frames. */
export type KnownChannel = Channel | HomingChannel;

export function isHomingChannel(channel: KnownChannel): channel is HomingChannel {
  return HOMING_CHANNELS.some((homing) => homing === channel);
}

function forHoming<Value>(value: (channel: HomingChannel) => Value): Record<HomingChannel, Value> {
  const entries = HOMING_CHANNELS.map((channel) => [channel, value(channel)]);
  return Object.fromEntries(entries);
}

export const CHANNEL_HZ: Readonly<Record<KnownChannel, number>> = {
  ...forHoming((channel) => Math.round(Number(channel) * 1e6)),
  '70': 156_525_000,
  '2006': 160_900_000,
  A: 161_975_000,
  B: 162_025_000,
};

/** Of a marine VHF channel. Noise floors are stated in this width. */
export const CHANNEL_WIDTH_HZ = 25_000;

export const CHANNEL_NAMES: Readonly<Record<KnownChannel, string>> = {
  ...forHoming((channel) => `${channel} MHz`),
  '70': 'Channel 70',
  '2006': 'Channel 2006',
  A: 'AIS 1',
  B: 'AIS 2',
};

export interface AisFrame {
  kind: 'ais';
  /** Null where the input does not say: audio, or a sentence with an empty channel field. */
  channel: Exclude<Channel, '70'> | null;
  /** The message's bits, six to a character, as in a VDM sentence. */
  payload: string;
  fillBits: number;
  /** True when the checksum chose among several readings, so that the message has a small chance of being wrong. */
  repaired: boolean;
}

/** A DSC symbol, 0 to 127, or null where it could not be read. */
export type DscSymbol = number | null;

export interface DscFrame {
  kind: 'dsc';
  /** The format specifier twice, then everything up to the EOS and the ECC. A damaged call may end early. */
  symbols: DscSymbol[];
  /** The M.821 expansion's specifiers and data, without its EOS and ECC. Null if absent or damaged. */
  expansion: number[] | null;
  eccOk: boolean;
}

export type Frame = AisFrame | DscFrame;

export function channelOf(frame: Frame): Channel | null {
  return frame.kind === 'ais' ? frame.channel : '70';
}

export interface SignalQuality {
  /** Burst power; 0 is a full-scale complex sinusoid. Null for audio input, like the other two. */
  levelDbfs: number | null;
  /** Energy per bit over noise density. */
  snrDb: number | null;
  frequencyErrorHz: number | null;
}

/** One transmission as it was received, in its own channel. */
export interface IqExcerpt {
  sampleRateHz: number;
  centreHz: number;
  /** From the first sample to the start of the transmission. */
  leadS: number;
  /** Interleaved I and Q, little-endian signed 16-bit. */
  bytes: Uint8Array;
}

/** A frame as it leaves a demodulator. */
export interface Reception {
  frame: Frame;
  /** When the transmission began, in seconds from the stream's first sample. */
  offsetS: number;
  durationS: number;
  signal: SignalQuality;
  /** Only for a beacon's transmissions and for distress calls. */
  iq?: IqExcerpt;
  /** Only for a beacon that is on the bench. */
  measurement?: Measurement;
}
