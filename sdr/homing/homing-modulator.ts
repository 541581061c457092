import { HOMER, type Sweep } from '../../protocol/homing/homer.ts';
import { keying } from '../../protocol/homing/morse.ts';
import type { Waveform } from '../modems/waveform.ts';

export interface SweptTone extends Sweep {
  dutyCycle: number;
  modulationFactor: number;
}

/** A stretch of a carrier's envelope, from 0 to 1. */
export type Passage = Pick<Waveform, 'durationS' | 'amplitudeAt'>;

/** In the middle of each of the standard's ranges. */
export const USUAL_TONE: SweptTone = {
  upward: false,
  sweepsPerS: 3,
  lowHz: 500,
  highHz: 1400,
  dutyCycle: 0.44,
  modulationFactor: 0.92,
};

/** The carrier is bare for a dash before Morse and after it (RTCM 11901.1, B.3.5.1.3). */
const BARE_DOTS = 3;
/** Each edge of a pulse takes this long. A sharper one would spread far outside the channel. */
const EDGE_S = 60e-6;

export function sweeps(durationS: number, tone: SweptTone = USUAL_TONE): Passage {
  const { upward, sweepsPerS, lowHz, highHz, dutyCycle, modulationFactor } = tone;
  const [startHz, spanHz] = upward ? [lowHz, highHz - lowHz] : [highHz, lowHz - highHz];
  const trough = (1 - modulationFactor) / (1 + modulationFactor);
  return {
    durationS,
    amplitudeAt(timeS) {
      const [whole, share] = [Math.floor(timeS * sweepsPerS), (timeS * sweepsPerS) % 1];
      const cycles = (whole * (startHz + spanHz / 2) + share * (startHz + (spanHz * share) / 2)) / sweepsPerS;
      const insideS = (dutyCycle / 2 - Math.abs((cycles % 1) - 0.5)) / (startHz + spanHz * share);
      return trough + (1 - trough) * Math.max(0, Math.min(1, 0.5 + insideS / EDGE_S));
    },
  };
}

export function morse(text: string, dotS: number = HOMER.dotS, toneHz: number = HOMER.morseToneHz): Passage {
  const keys = keying(text);
  return {
    durationS: (keys.length + 2 * BARE_DOTS) * dotS,
    amplitudeAt: (timeS) =>
      0.5 + (keys[Math.floor(timeS / dotS) - BARE_DOTS] ? 0.45 * Math.sin(2 * Math.PI * toneHz * timeS) : 0),
  };
}

/** One carrier through all the passages. Its bit rate is 1, so that an emission's `ebN0Db` is its peak in dB-Hz. */
export function modulateHoming(passages: readonly Passage[]): Waveform {
  return {
    durationS: passages.reduce((sum, { durationS }) => sum + durationS, 0),
    bitRate: 1,
    phaseAt: () => 0,
    amplitudeAt(timeS) {
      let leftS = timeS;
      for (const { durationS, amplitudeAt } of passages) {
        if (leftS < durationS) return amplitudeAt(leftS);
        leftS -= durationS;
      }
      return 0;
    },
  };
}
