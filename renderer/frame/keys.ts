import { send, state } from '../station.ts';
import { acknowledgeAll, alarmsOnTop } from './alarm-banner.tsx';
import { uncovered } from './curtain.tsx';
import { SCREENS } from './screens.tsx';
import { screen } from './view.ts';

/** A acknowledges, S silences, and a number goes to that screen. No key transmits. */
export function onKey({ key, target, repeat, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
  const typing = target instanceof Element && target.closest('input, textarea, select, dialog') !== null;
  // The key that lets the sound start must not also acknowledge an alarm that nobody has heard.
  if (typing || repeat || ctrlKey || metaKey || altKey || !state.value || !uncovered.value) return;
  if (key.toLowerCase() === 'a') acknowledgeAll(alarmsOnTop(state.value));
  else if (key.toLowerCase() === 's') void send({ type: 'silence' });
  else if (/^\d$/.test(key)) screen.value = Object.keys(SCREENS)[Number(key) - 1] ?? screen.value;
}
