import type { Frame } from '../frame.ts';

/** A message that came as one or more sentences. */
export interface NmeaInput {
  frame: Frame;
  sentences: string[];
  /** True for VDO: the ship's own AIS transmission. */
  own: boolean;
  /** The log's time stamp, if it has them. */
  utcMs: number | null;
}
