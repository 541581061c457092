import type { Frame } from '../frame.ts';
import { dscSentences } from './dsc-sentences.ts';
import { vdmSentences } from './vdm.ts';

/** A frame as NMEA. `sequence`, from 0 to 9, should differ between long AIS messages that could interleave. */
export function toSentences(frame: Frame, sequence = 0): string[] {
  return frame.kind === 'ais' ? vdmSentences(frame, sequence) : dscSentences(frame);
}
