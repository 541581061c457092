/** All that a run has gathered. A report is worked out from this alone. Times are seconds from the run's start. */

import type { Frame, KnownChannel } from '../../protocol/frame.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import type { Measurement } from '../../protocol/measurement.ts';
import type { Survey } from '../../protocol/survey.ts';
import type { BenchSetup, FirstFix } from '../schemas/bench.ts';

export interface Observation {
  /** When the transmission began. */
  atS: number;
  /** How far out that may be. */
  withinS: number;
  frame: Frame;
  /** Null for a message that came as NMEA or as audio. */
  snrDb: number | null;
  source: string;
  measurement: Measurement | null;
}

export type Span = [fromS: number, toS: number];

export interface Reply {
  atS: number;
  /** Null where the step was skipped. */
  value: boolean | number | null;
}

export interface Evidence {
  beacon: Mmsi | null;
  setup: BenchSetup;
  /** Null where the time of day is not known, as in most recordings. */
  startUtcMs: number | null;
  nowS: number;
  /** What the beacon sent, and the acknowledgements sent to it, in order. */
  observations: Observation[];
  /** When each channel was being heard without a break, in order. */
  listening: Partial<Record<KnownChannel, Span[]>>;
  /** By step. */
  replies: Record<string, Reply>;
  /** The beacon's earlier activations, newest first. */
  earlierFixes: FirstFix[];
  /** Only for a procedure that is judged from a recording. */
  survey?: Survey;
}

/** Less than any message, so that a break this short hides nothing. */
const SEAM_S = 0.001;

export function newEvidence(beacon: Mmsi | null, setup: BenchSetup, startUtcMs: number | null): Evidence {
  return { beacon, setup, startUtcMs, nowS: 0, observations: [], listening: {}, replies: {}, earlierFixes: [] };
}

export function noteListening({ listening }: Evidence, channel: KnownChannel, [fromS, toS]: Span): void {
  const merged: Span[] = [];
  for (const span of [...(listening[channel] ?? []), [fromS, toS] as Span].sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && span[0] <= last[1] + SEAM_S) last[1] = Math.max(last[1], span[1]);
    else if (span[1] > span[0]) merged.push(span);
  }
  listening[channel] = merged;
}

/** Takes a stretch out of what was heard, on every channel unless some are named. */
export function noteDeafness(
  { listening }: Evidence,
  [fromS, toS]: Span,
  channels = Object.keys(listening) as KnownChannel[],
): void {
  for (const channel of channels) {
    listening[channel] = (listening[channel] ?? [])
      .flatMap(([start, end]): Span[] => [
        [start, Math.min(end, fromS)],
        [Math.max(start, toS), end],
      ])
      .filter(([start, end]) => end > start);
  }
}

/** Two radios may hear one transmission. No beacon repeats itself on a channel this soon. */
const SAME_TRANSMISSION_S = 0.3;

export function noteObservation({ observations }: Evidence, observation: Observation): void {
  const isCopy = ({ atS, frame, source }: Observation) =>
    source !== observation.source &&
    Math.abs(atS - observation.atS) < SAME_TRANSMISSION_S &&
    JSON.stringify(frame) === JSON.stringify(observation.frame);
  if (observations.some(isCopy)) return;
  observations.splice(observations.findLastIndex(({ atS }) => atS <= observation.atS) + 1, 0, observation);
}
