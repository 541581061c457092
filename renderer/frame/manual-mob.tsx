import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { MOST_PRESSED_AGO_S } from '../../app/schemas/commands.ts';
import type { State } from '../../app/schemas/state.ts';
import { Dialog } from '../parts/dialog.tsx';
import { send } from '../station.ts';

/** Null unless the press is waiting to be confirmed. */
const pressedAtMs = signal<number | null>(null);

export function pressMob(): void {
  pressedAtMs.value ??= performance.now();
}

function withdraw(): void {
  pressedAtMs.value = null;
}

function raise(drill: boolean): void {
  const pressedAgoS = (performance.now() - (pressedAtMs.value ?? 0)) / 1000;
  withdraw();
  // A question that was left open has nothing to do with this fall.
  void send({ type: 'raise-manual-mob', drill, ...(pressedAgoS <= MOST_PRESSED_AGO_S && { pressedAgoS }) });
}

/** For a person seen to fall with no beacon. It takes two presses, and marks the time and place of the first. */
export function ManualMob({ drilling, state: { ownShip } }: { drilling: boolean; state: State }): JSX.Element {
  return (
    <>
      <button type="button" class="mob-button" aria-keyshortcuts="F9" title="Man overboard (F9)" onClick={pressMob}>
        MOB
      </button>
      {pressedAtMs.value !== null && (
        <Dialog title="Man overboard?" onClose={withdraw}>
          <button
            type="button"
            class="raise"
            autofocus
            onKeyDown={(event) => event.repeat && event.preventDefault()}
            onClick={() => raise(false)}
          >
            Raise the alarm <kbd>Enter</kbd>
          </button>
          {ownShip && !ownShip.stale ? (
            <p>Where the ship was when MOB was pressed is marked as the casualty's position.</p>
          ) : (
            <p class="problem">Own position is not known, so only the time is marked.</p>
          )}
          {drilling && (
            <button type="button" onClick={() => raise(true)}>
              Raise it as a drill
            </button>
          )}
        </Dialog>
      )}
    </>
  );
}
