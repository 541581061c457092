import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { timeOfDay } from '../../app/schemas/figures.ts';
import { soundBlocked, soundKnown, unblockSound } from '../speaker.ts';
import { connection, state } from '../station.ts';

/** A computer with no sound device never unblocks. Once that has been tried, the page can be used, under a warning. */
const tried = signal(false);

export const uncovered = computed(() => connection.value === 'live' && (!soundBlocked.value || tried.value));

/** Says across the whole screen that the page cannot be trusted to raise the alarm. */
export function Curtain(): JSX.Element | null {
  const since = state.value ? ` What is behind this notice is from ${timeOfDay(state.value.time)} UTC.` : '';
  if (connection.value === 'lost' || connection.value === 'refused') {
    const lost = connection.value === 'lost';
    return (
      <div class="curtain" role="alert">
        <div>
          <h1>{lost ? 'Station lost' : 'This page is out of date'}</h1>
          <p>No alarm can reach this page.{since}</p>
          <p>
            {lost
              ? 'Trying again. If mobwatch has stopped, start it again.'
              : 'Open the address that mobwatch printed when it last started.'}
          </p>
        </div>
      </div>
    );
  }
  if (!soundBlocked.value || !soundKnown.value) return null;
  if (tried.value)
    return (
      <div class="no-sound" role="alert">
        No sound: this page cannot play the alarm. Check the computer's sound output.
      </div>
    );
  const turnOn = () => {
    unblockSound();
    setTimeout(() => {
      tried.value = true;
    }, 500);
  };
  return (
    <button type="button" class="curtain" onClick={turnOn} ref={(button) => button?.focus()}>
      <div>
        <h1>Sound is blocked</h1>
        <p>The browser will not sound an alarm until you click here or press a key.</p>
      </div>
    </button>
  );
}
