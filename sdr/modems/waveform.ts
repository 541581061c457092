/** A transmission at baseband, as functions of time, so that it can be rendered at any sample rate. */
export interface Waveform {
  durationS: number;
  bitRate: number;
  /** From 0 to 1. */
  amplitudeAt(timeS: number): number;
  /** The carrier's phase in radians. */
  phaseAt(timeS: number): number;
}

/** An envelope that rises and falls as a raised cosine, which keeps switching splatter off the next channel. */
export function rampedEnvelope(durationS: number, riseS: number, fallS: number): (timeS: number) => number {
  return (timeS) => {
    const share = Math.min(timeS / riseS, (durationS - timeS) / fallS);
    if (share >= 1) return 1;
    return share > 0 ? Math.sin((share * Math.PI) / 2) ** 2 : 0;
  };
}
