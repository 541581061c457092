import { AmDetector } from './am-detector.ts';
import { AudioSpectra } from './audio-spectra.ts';
import type { Line } from './carrier-search.ts';
import { MorseDetector } from './morse-detector.ts';
import { type FoundSweep, SweepDetector } from './sweep-detector.ts';

export interface Stretch {
  found: FoundSweep | null;
  morse: string | null;
  /** The carrier's. */
  amplitude: number;
  audio: Int8Array;
}

/** Audio has room for this depth of modulation, which a narrow pulse reaches. */
const FULL_SCALE_DEPTH = 2;

/**
 * One carrier, for as long as it lasts:
 *
 *   AM detector -> spectra -> sweep detector, Morse detector
 */
export class CarrierFollower {
  line: Line;
  /** When its line was last seen, and when it last sounded like a beacon. */
  seenS: number;
  beaconS = Number.NEGATIVE_INFINITY;
  private readonly detector = new AmDetector();
  private readonly spectra = new AudioSpectra();
  private readonly sweeps = new SweepDetector();
  private readonly morse = new MorseDetector();
  private envelope: number[] = [];
  private position: string | null = null;

  constructor(line: Line, nowS: number) {
    this.line = line;
    this.seenS = nowS;
  }

  push(re: Float32Array, im: Float32Array): void {
    const envelope = this.detector.detect(re, im, this.line.frequencyHz);
    this.envelope.push(...envelope);
    for (const spectrum of this.spectra.push(envelope)) {
      this.sweeps.push(spectrum.powers);
      this.position = this.morse.push(spectrum) ?? this.position;
    }
  }

  /** What has come since the last call. `last` says that nothing follows. */
  take(last: boolean): Stretch {
    const { envelope } = this;
    const morse = this.position ?? (last ? this.morse.flush() : null);
    [this.envelope, this.position] = [[], null];
    const amplitude = envelope.reduce((sum, value) => sum + value, 0) / envelope.length || 0;
    const audio = Int8Array.from(envelope, (value) =>
      Math.round(127 * Math.max(-1, Math.min(1, (value / amplitude - 1) / FULL_SCALE_DEPTH))),
    );
    return { found: this.sweeps.judge(), morse, amplitude, audio };
  }
}
