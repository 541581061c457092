/** What this page is showing, as against what the station knows. */

import { effect, signal } from '@preact/signals';
import { incidentTitle } from '../../app/schemas/words.ts';
import { speak } from '../speaker.ts';
import { failure, state } from '../station.ts';

export const PALETTES = ['day', 'dusk', 'night'] as const;
export type Palette = (typeof PALETTES)[number];

export const screen = signal('Watch');
/** The incident whose card is open. */
export const selected = signal<string | null>(null);
/** Whether the chart keeps the ship and the casualties in view. */
export const following = signal(true);
export const courseUp = signal(false);
/** Counts the alarms that have taken over the screen, so that whatever is in the way can go. */
export const takeovers = signal(0);

const stored = PALETTES.find((name) => name === localStorage.getItem('palette'));
export const palette = signal<Palette>(stored ?? 'dusk');
effect(() => {
  document.documentElement.dataset.palette = palette.value;
  localStorage.setItem('palette', palette.value);
});

// A failure is about the screen on which it came.
screen.subscribe(() => {
  failure.value = null;
});

// Everything that flashes does so in step, whenever it began.
document.addEventListener('animationstart', ({ target, animationName }) => {
  if (animationName !== 'flash' || !(target instanceof Element)) return;
  for (const animation of target.getAnimations()) animation.startTime = 0;
});

let alarming = new Set<string>();
effect(() => {
  const incidents = state.value?.incidents ?? [];
  const sounding = incidents.filter(({ alarm, status }) => alarm !== 'acknowledged' && status === 'active');
  const fresh = sounding.find(({ id }) => !alarming.has(id));
  alarming = new Set(sounding.map(({ id }) => id));
  // A drill never takes the screen from a real incident.
  if (!fresh || (fresh.drill && incidents.some(({ drill }) => !drill))) return;
  screen.value = 'Watch';
  selected.value = fresh.id;
  following.value = true;
  speak(`${fresh.drill ? 'Drill. ' : ''}${incidentTitle(fresh)}. ${fresh.name ?? ''}`);
  takeovers.value = takeovers.peek() + 1;
});
