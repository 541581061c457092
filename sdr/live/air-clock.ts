/** The system's monotonic clock, which every thread and process shares. */
export function steadyMs(): number {
  return Number(process.hrtime.bigint() / 1000n) / 1000;
}

/** Longer than a stall that the USB queue rides out, and short enough to follow a crystal's drift or an unseen loss. */
const WINDOW_MS = 2000;

/** When samples were on the air. Blocks can arrive late but never early, so the promptest recent one sets the time. */
export class AirClock {
  private readonly samplesPerMs: number;
  private windowEndMs = -Infinity;
  private originsMs = [Infinity, Infinity];

  constructor(sampleRateHz: number) {
    this.samplesPerMs = sampleRateHz / 1000;
  }

  arrived(endSample: number, nowMs: number): void {
    if (nowMs >= this.windowEndMs) {
      this.originsMs = [Infinity, this.originsMs[0]];
      this.windowEndMs = nowMs + WINDOW_MS;
    }
    this.originsMs[0] = Math.min(this.originsMs[0], nowMs - endSample / this.samplesPerMs);
  }

  timeMsOf(sample: number): number {
    return Math.min(...this.originsMs) + sample / this.samplesPerMs;
  }

  /** Zero until a block has arrived. */
  sampleAt(timeMs: number): number {
    return Math.max(0, Math.round((timeMs - Math.min(...this.originsMs)) * this.samplesPerMs));
  }
}
