import type { State } from './schemas/state.ts';
import { MINUTE_MS, secondsUntil } from './time.ts';

export type DrillKind = NonNullable<State['drill']>['kind'];

/** Long enough for a recovery, and for a beacon to reach open loop. */
export const SIMULATOR_DRILL_MINUTES = 30;

/** A drill that the operator starts ends by itself, and never outlives the run. */
export class DrillTimer {
  private running: { kind: DrillKind; untilMs: number } | null = null;

  begin(kind: DrillKind, minutes: number, nowMs: number): void {
    this.running = { kind, untilMs: nowMs + minutes * MINUTE_MS };
  }

  end(): void {
    this.running = null;
  }

  isOver(nowMs: number): boolean {
    return this.running !== null && nowMs >= this.running.untilMs;
  }

  view(nowMs: number): State['drill'] {
    const { running } = this;
    return running && nowMs < running.untilMs
      ? { kind: running.kind, endsInS: secondsUntil(running.untilMs, nowMs) }
      : null;
  }
}
