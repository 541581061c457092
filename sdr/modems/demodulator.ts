import type { Reception, SignalQuality } from '../../protocol/frame.ts';

/** FM audio says nothing of the signal that it came from. */
export const unmeasured = (): SignalQuality => ({ levelDbfs: null, snrDb: null, frequencyErrorHz: null });

/** Turns one channel's samples into frames. Its times are those of the buffer that it reads. */
export interface Demodulator {
  /** Bursts that looked like a message and failed. */
  readonly rejections: number;
  /** Everything that began before this has been delivered or given up. */
  readonly settledS: number;
  /** Works through what is new in its input, and adds what it finishes to `receptions`. */
  run(receptions: Reception[]): void;
}
