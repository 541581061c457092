import type { AisMessage } from '../protocol/ais/decode.ts';
import type { Mmsi } from '../protocol/identity.ts';
import type { TargetState } from './schemas/state.ts';
import { MINUTE_MS } from './time.ts';

/** Several times the busiest harbour. Beyond it the target heard longest ago goes; casualties are kept elsewhere. */
export const MAX_TARGETS = 5000;
/** A moored ship reports every three minutes; this lets two reports go missing. */
const FORGET_MS = 10 * MINUTE_MS;

const KINDS: Partial<Record<AisMessage['form'], TargetState['kind']>> = {
  'base-station': 'station',
  'aid-to-navigation': 'aid',
  aircraft: 'aircraft',
};

interface Target {
  name: string | null;
  report: Omit<TargetState, 'name' | 'drill'> | null;
  heardMs: number;
}

/** Other AIS stations, for the chart and for their names. */
export class Traffic {
  /** In the order in which they were last heard. */
  private readonly targets = new Map<Mmsi, Target>();

  nameOf(id: Mmsi | null): string | null {
    return this.targets.get(id ?? '')?.name ?? null;
  }

  knows(id: Mmsi | null): boolean {
    return this.targets.has(id ?? '');
  }

  hear(message: AisMessage, nowMs: number): void {
    const { from, position } = message;
    const known = this.targets.get(from);
    const motion =
      'sogKn' in message ? { sogKn: message.sogKn, cogDeg: message.cogDeg } : { sogKn: null, cogDeg: null };
    // Message 11 has a base station's layout, but comes from a ship.
    const kind = (message.type !== 11 && KINDS[message.form]) || 'ship';
    this.targets.delete(from);
    this.targets.set(from, {
      name: ('name' in message && message.name) || (known?.name ?? null),
      report: position ? { id: from, kind, ...position, ...motion } : (known?.report ?? null),
      heardMs: nowMs,
    });
    if (this.targets.size > MAX_TARGETS) this.targets.delete(this.targets.keys().next().value as Mmsi);
  }

  forgetOld(nowMs: number): void {
    for (const [id, { heardMs }] of this.targets) {
      if (nowMs - heardMs < FORGET_MS) return;
      this.targets.delete(id);
    }
  }

  clear(): void {
    this.targets.clear();
  }

  view(drill: boolean): TargetState[] {
    return [...this.targets.values()].flatMap(({ name, report }) => (report ? [{ ...report, name, drill }] : []));
  }
}
