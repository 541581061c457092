import type { Observation } from '../../app/bench/evidence.ts';
import type { Reception } from '../../protocol/frame.ts';

/** The demodulators place a transmission to about a bit. */
const WITHIN_S = 0.001;

export function observationOf(
  heard: Pick<Reception, 'frame' | 'offsetS' | 'signal' | 'measurement'>,
  source: string,
): Observation {
  const { frame, offsetS, signal, measurement = null } = heard;
  return { atS: offsetS, withinS: WITHIN_S, frame, snrDb: signal.snrDb, source, measurement };
}
