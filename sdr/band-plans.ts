/** Where a radio tunes. Channel 70 and AIS are 5.5 MHz apart: a HackRF spans both, and a dongle only one at a time. */

import type { KnownChannel } from '../protocol/frame.ts';
import { homingChannelsInBand } from './homing/homing-receiver.ts';
import { channelsInBand } from './receiver.ts';

export const NARROW_PLANS = ['ais', 'dsc', 'shared', 'amrd', 'homing'] as const;

export type PlanName = 'wide' | (typeof NARROW_PLANS)[number];

export interface BandPlan {
  name: PlanName;
  restHz: number;
  /** The centre that the `shared` plan visits. */
  visitHz: number | null;
}

/** The least rate whose filter, three quarters as wide, passes both channel 70 and AIS 2 from the wide plan's centre. */
export const WIDE_LEAST_RATE_HZ = 8_000_000;

/**
 * Each keeps the spike at the centre at least 25 kHz from any channel. The wide one mirrors the four channels onto
 * 161.475, 157.100, 156.025 and 155.975 MHz, and so none of them onto another.
 */
const CENTRES_HZ = { wide: 159_000_000, ais: 162_000_000, dsc: 156_575_000, amrd: 160_950_000, homing: 121_450_000 };
/** At 162.000 MHz a direct-conversion radio mirrors AIS 1 onto AIS 2. Its rate leaves room to tune this much lower. */
const MIRROR_ESCAPE_HZ = 300_000;

export function bandPlan(name: PlanName, { directConversion }: { directConversion: boolean }): BandPlan {
  const aisHz = CENTRES_HZ.ais - (directConversion ? MIRROR_ESCAPE_HZ : 0);
  if (name === 'shared') return { name, restHz: CENTRES_HZ.dsc, visitHz: aisHz };
  return { name, restHz: name === 'ais' ? aisHz : CENTRES_HZ[name], visitHz: null };
}

export function channelsAt(centreHz: number | null, sampleRateHz: number): KnownChannel[] {
  if (centreHz === null) return [];
  const stream = { centreHz, sampleRateHz, format: 'cu8', ppm: 0 } as const;
  return [...channelsInBand(stream), ...homingChannelsInBand(stream)];
}

/** Plans for `count` dongles that have none of their own, given what other radios hear all the time. */
export function sharePlans(count: number, covered: ReadonlySet<KnownChannel>): PlanName[] {
  const gaps: PlanName[] = [];
  if (!covered.has('70')) gaps.push('dsc');
  if (!covered.has('A') || !covered.has('B')) gaps.push('ais');
  if (count === 1 && gaps.length === 2) return ['shared'];
  if (!covered.has('2006')) gaps.push('amrd');
  // A spare dongle doubles the watch, on channel 70 first: a HackRF is deaf there while it transmits.
  return Array.from({ length: count }, (_, i) => gaps[i] ?? ((i - gaps.length) % 2 === 0 ? 'dsc' : 'ais'));
}
