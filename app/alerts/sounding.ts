/** Which of the sounds that are due is heard. */
import { SOUNDS, type SoundName, type SoundPattern } from '../schemas/sounds.ts';
import type { State } from '../schemas/state.ts';
import { SECOND_MS } from '../time.ts';

/** An unacknowledged incident or alert, and when it began to sound. */
export interface Sounding {
  id: string;
  name: SoundName;
  sinceMs: number;
  drill?: boolean;
}

/** IMO MSC.302(87), section 7. */
const SILENCE_MS = 30 * SECOND_MS;
const BY_URGENCY = Object.keys(SOUNDS);

/** Any real alarm or warning comes before a drill's sounds. A real chime does not interrupt a drill's alarm. */
function rank({ name, drill }: Sounding): number {
  const urgency = BY_URGENCY.indexOf(name);
  return drill || name === 'test' || name === 'notice' ? BY_URGENCY.length + urgency : urgency;
}

/** Silence covers only what was sounding when it was asked for: anything new, or sounding afresh, is heard at once. */
export class Silence {
  private silenced = new Map<string, number>();
  private untilMs = Number.NEGATIVE_INFINITY;

  begin(soundings: readonly Sounding[], nowMs: number): void {
    this.silenced = new Map(soundings.map(({ id, sinceMs }) => [id, sinceMs]));
    this.untilMs = nowMs + SILENCE_MS;
  }

  covers({ id, sinceMs }: Omit<Sounding, 'name'>, nowMs: number): boolean {
    return nowMs < this.untilMs && this.silenced.get(id) === sinceMs;
  }
}

export function soundToPlay(soundings: readonly Sounding[], silence: Silence, nowMs: number): State['sound'] {
  const [first] = soundings
    .filter((sounding) => {
      const { lastsMs = Number.POSITIVE_INFINITY }: SoundPattern = SOUNDS[sounding.name];
      return nowMs - sounding.sinceMs < lastsMs && !silence.covers(sounding, nowMs);
    })
    .sort((a, b) => rank(a) - rank(b) || a.sinceMs - b.sinceMs);
  return first ? { name: first.name, ageS: Math.max(0, nowMs - first.sinceMs) / SECOND_MS } : null;
}
