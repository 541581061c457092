import { send, state } from '../station.ts';
import { acknowledgeAll, alarmsOnTop } from './alarm-banner.tsx';
import { uncovered } from './curtain.tsx';
import { pressMob } from './manual-mob.tsx';
import { SCREENS } from './screens.tsx';
import { screen } from './view.ts';

/** Longer than a slow typist's gap between two keys. */
const TYPING_PAUSE_MS = 2000;

const ALARM_KEY = /^[as]$/i;

let typed = { key: '', atMs: Number.NEGATIVE_INFINITY };

/**
 * An alarm takes the field from under a typist, and the rest of the sentence must not acknowledge it or leave its screen.
 * A and S pressed again and again are no sentence, and get through once the pause is over.
 */
function isTyping({ key, target, timeStamp }: KeyboardEvent): boolean {
  const inField = target instanceof Element && target.closest('input, textarea, select') !== null;
  const carriesOn = timeStamp - typed.atMs < TYPING_PAUSE_MS;
  const insists = key === typed.key || (ALARM_KEY.test(key) && ALARM_KEY.test(typed.key));
  if (key !== 'Tab' && key !== 'Escape' && (inField || (carriesOn && !insists))) typed = { key, atMs: timeStamp };
  return inField || carriesOn;
}

/** F9 is the MOB button, A acknowledges, S silences, and a number goes to that screen. No key transmits. */
export function onKey(event: KeyboardEvent): void {
  const { key, target, repeat, ctrlKey, metaKey, altKey } = event;
  const typing = isTyping(event);
  if (repeat || ctrlKey || metaKey || altKey || !state.value) return;
  if (key === 'F9') {
    event.preventDefault();
    pressMob();
    return;
  }
  const inDialog = target instanceof Element && target.closest('dialog') !== null;
  // The key that lets the sound start must not also acknowledge an alarm that nobody has heard.
  if (typing || inDialog || !uncovered.value) return;
  if (key.toLowerCase() === 'a') acknowledgeAll(alarmsOnTop(state.value));
  else if (key.toLowerCase() === 's') void send({ type: 'silence' });
  else if (/^\d$/.test(key)) screen.value = Object.keys(SCREENS)[Number(key) - 1] ?? screen.value;
}
