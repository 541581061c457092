/** What a client knows of homing signals, tags and the watch for silence. docs/other-devices.md describes each field. */

import { z } from 'zod';
import type { Battery, DeviceType } from '../../protocol/amrd/layouts.ts';
import type { HomingChannel } from '../../protocol/frame.ts';
import type { Sweep } from '../../protocol/homing/homer.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import { mmsiSchema } from './mmsi.ts';

export interface HomingState {
  channel: HomingChannel;
  sweep: Sweep | null;
  /** The carrier now. Null while it is not heard. */
  levelDbfs: number | null;
  trend: 'rising' | 'falling' | 'steady' | null;
  /** Age in seconds and level, oldest first. */
  recent: [number, number][];
  /** Own latitude and longitude, and the level there, oldest first. */
  track: [number, number, number][];
}

/** How far back `recent` goes: a few swings of an antenna. */
export const RECENT_LEVELS_S = 30;

export interface HomingAudio {
  /** What to ask for next. */
  next: number;
  /** Signed, of eight bits. */
  samples: number[];
}

export interface TagState {
  id: Mmsi;
  name: string | null;
  drill: boolean;
  deviceType: DeviceType | null;
  battery: Battery | null;
  /** The ship that it addresses or names. */
  parent: Mmsi | null;
  ours: boolean;
  lat: number | null;
  lon: number | null;
  /** The latest of each data page, in words. */
  pages: string[];
  /** A burst counts once. */
  reports: number;
  lastHeardS: number;
}

export type Presence = 'heard' | 'silent' | 'out-of-range';

export interface AbsenceState {
  presence: Presence;
  /** Whether it is a tag, whose position stays off the ship's navigation displays. */
  tag: boolean;
}

/** From a class A set at speed, to several of a moored ship's three minutes. */
export const SILENCE_LIMITS_S = { least: 5, most: 1800 };
const RANGE_LIMITS_M = { least: 20, most: 50_000 };
export const MOST_WATCHED = 50;
export const MOST_TEST_MINUTES = 60;

const between = ({ least, most }: { least: number; most: number }, what: string, unit: string) => {
  const problem = `${what} is ${least} to ${most} ${unit}`;
  return z.number(problem).min(least, problem).max(most, problem);
};

export const watchOrderSchema = z.object({
  id: mmsiSchema,
  name: z.string().trim().min(1).max(60, 'A name has at most 60 characters').nullable().default(null),
  limitS: between(SILENCE_LIMITS_S, 'The silence', 'seconds'),
  rangeM: between(RANGE_LIMITS_M, 'The range', 'metres').nullable().default(null),
});
export type WatchOrder = z.infer<typeof watchOrderSchema>;

/** `input` is how it was being heard: `2006` or `ais` by radio, or else a source's id. */
export const watchedSchema = watchOrderSchema.extend({ input: z.string().max(5000) });
export type Watched = z.infer<typeof watchedSchema>;

export interface WatchedState extends WatchOrder {
  drill: boolean;
  presence: Presence;
  /** False while nothing could hear it. Its silence is not timed then. */
  listening: boolean;
  /** Null if it has not been heard. */
  lastHeardS: number | null;
  /** At its last report. */
  rangeNm: number | null;
  /** Null unless it is under self-test. */
  testEndsInS: number | null;
}
