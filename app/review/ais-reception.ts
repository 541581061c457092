/** How many of a beacon's AIS messages came through, against range. It sends eight in a burst, once a minute. */
import { CLASS_M } from '../beacon/class-m.ts';
import type { RangeBand } from '../schemas/review.ts';

const MESSAGE_GAP_S = 2;
const BURST_S = 14;
const MINUTE_S = 60;
const BAND_EDGES_NM = [0, 0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 25, 50];

export interface ReceptionFacts {
  /** When each of its AIS messages began, in order. */
  heardS: readonly number[];
  /** Until when it is taken to have been sending. */
  endS: number;
  rangeNmAt(timeS: number): number | null;
  wasDeaf(fromS: number, toS: number): boolean;
}

interface Burst {
  timeS: number;
  received: number;
}

function heardBursts(heardS: readonly number[]): Burst[] {
  const bursts: { timeS: number; slots: Set<number> }[] = [];
  for (const timeS of heardS) {
    if (timeS - (bursts.at(-1)?.timeS ?? Number.NEGATIVE_INFINITY) > BURST_S + MESSAGE_GAP_S)
      bursts.push({ timeS, slots: new Set() });
    // A message that two inputs heard counts once.
    const burst = bursts[bursts.length - 1];
    burst.slots.add(Math.round((timeS - burst.timeS) / MESSAGE_GAP_S));
  }
  return bursts.map(({ timeS, slots }) => ({ timeS, received: Math.min(CLASS_M.messagesPerBurst, slots.size) }));
}

/** Bursts that fell while the station was deaf are left out, and so is one that the end cut short. */
export function aisReception({ heardS, endS, rangeNmAt, wasDeaf }: ReceptionFacts): RangeBand[] {
  const bursts = heardBursts(heardS).flatMap((burst, i, all) => {
    const next = all.at(i + 1);
    const count = next
      ? Math.round((next.timeS - burst.timeS) / MINUTE_S) - 1
      : Math.floor((endS - burst.timeS - BURST_S) / MINUTE_S);
    const missed = Array.from({ length: Math.max(0, count) }, (_, k) => ({
      timeS: burst.timeS + (k + 1) * MINUTE_S,
      received: 0,
    }));
    // After its last burst, silence may mean that it was switched off, unless the ship has gone further from it.
    const isFurther = ({ timeS }: Burst) =>
      (rangeNmAt(timeS) ?? 0) > 1.1 * (rangeNmAt(burst.timeS) ?? Number.POSITIVE_INFINITY);
    return [burst, ...(next ? missed : missed.filter(isFurther))];
  });
  const bands = new Map<number, RangeBand>();
  for (const { timeS, received } of bursts) {
    if (wasDeaf(timeS, timeS + BURST_S) || (timeS + BURST_S > endS && received < CLASS_M.messagesPerBurst)) continue;
    const rangeNm = rangeNmAt(timeS);
    const index = rangeNm === null ? BAND_EDGES_NM.length : BAND_EDGES_NM.findLastIndex((edge) => edge <= rangeNm);
    const band = bands.get(index) ?? {
      fromNm: BAND_EDGES_NM[index] ?? null,
      toNm: BAND_EDGES_NM[index + 1] ?? null,
      expected: 0,
      received: 0,
    };
    bands.set(index, {
      ...band,
      expected: band.expected + CLASS_M.messagesPerBurst,
      received: band.received + received,
    });
  }
  return [...bands].sort(([a], [b]) => a - b).map(([, band]) => band);
}
