import { formatPosition } from '../position.ts';
import type { HomingReport, Sweep } from './homer.ts';
import { positionIn } from './morse.ts';

export function describeSweep({ upward, sweepsPerS, lowHz, highHz }: Sweep): string {
  const [from, to] = upward ? [lowHz, highHz] : [highHz, lowHz];
  return `sweeping ${upward ? 'up' : 'down'} from about ${from} to ${to} Hz, ${sweepsPerS.toFixed(1)} times a second`;
}

export function describeHoming({ channel, sweep, morse }: Pick<HomingReport, 'channel' | 'sweep' | 'morse'>): string {
  const position = morse && positionIn(morse);
  const what = position ? `Morse position ${formatPosition(position, 2)}` : sweep ? describeSweep(sweep) : 'carrier';
  return `Homing signal on ${channel} MHz: ${what}`;
}
