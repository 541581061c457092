/** The station's sounds, for the page and for the host's own player. The first four are ITU-R M.493, annex 4, 2.3. */

export interface SoundPattern {
  /** Pairs of frequency in Hz, where 0 is silence, and length in ms. */
  tones: readonly (readonly [number, number])[];
  /** The time from the start of the pattern to its next start. Left out, it repeats without a pause. */
  everyMs?: number;
  /** How long it goes on unattended. Left out, it goes on until someone acts. */
  lastsMs?: number;
  /** Whether it starts softly and grows. */
  grows?: true;
}

/** Most urgent first: only one sounds at a time. */
export const SOUNDS = {
  distress: {
    tones: [
      [2200, 250],
      [1300, 250],
    ],
    grows: true,
  },
  'distress-ack': {
    tones: [
      [2200, 500],
      [1300, 500],
    ],
    grows: true,
  },
  // A call with errors may be no distress at all, so its alarm ends by itself (annex 4, 3.1.7).
  'damaged-distress': {
    tones: [
      [2200, 250],
      [1300, 250],
    ],
    lastsMs: 120_000,
    grows: true,
  },
  urgency: {
    tones: [
      [2200, 250],
      [0, 250],
    ],
    grows: true,
  },
  'urgency-ack': {
    tones: [
      [2200, 500],
      [0, 500],
    ],
    grows: true,
  },
  // Falling, and far below the others in pitch, so that it is never taken for a call.
  'not-listening': {
    tones: [
      [660, 300],
      [520, 300],
      [390, 600],
    ],
    everyMs: 15_000,
  },
  warning: {
    tones: [
      [1000, 150],
      [0, 150],
      [1000, 150],
    ],
    everyMs: 15_000,
  },
  test: {
    tones: [
      [784, 150],
      [988, 150],
      [1175, 350],
    ],
    everyMs: 5000,
    lastsMs: 3000,
  },
  notice: { tones: [[880, 200]], everyMs: 30_000, lastsMs: 300_000 },
} as const satisfies Record<string, SoundPattern>;

export type SoundName = keyof typeof SOUNDS;

const SOFTEST = 0.25;
const GROWS_FOR_S = 10;
/** Each tone fades in and out over this time, or it would click. */
const EDGE_S = 0.005;

/** From 0 to 1, for a sound that began `ageS` ago. */
export function loudness(name: SoundName, ageS: number): number {
  const pattern: SoundPattern = SOUNDS[name];
  return pattern.grows ? Math.min(1, SOFTEST + ((1 - SOFTEST) * ageS) / GROWS_FOR_S) : 1;
}

/** One period of a sound at full loudness, its pause included. */
export function renderSound(name: SoundName, sampleRateHz: number): Float32Array<ArrayBuffer> {
  const { tones, everyMs }: SoundPattern = SOUNDS[name];
  const samplesIn = (ms: number) => Math.round((ms * sampleRateHz) / 1000);
  const samples = new Float32Array(samplesIn(everyMs ?? tones.reduce((sum, [, ms]) => sum + ms, 0)));
  let start = 0;
  for (const [hz, ms] of tones) {
    const length = samplesIn(ms);
    for (let i = 0; i < length; i++) {
      const edge = Math.min(1, Math.min(i, length - i) / (EDGE_S * sampleRateHz));
      samples[start + i] = 0.9 * edge * Math.sin((2 * Math.PI * hz * i) / sampleRateHz);
    }
    start += length;
  }
  return samples;
}
