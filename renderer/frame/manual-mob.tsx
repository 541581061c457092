import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { MOST_PRESSED_AGO_S } from '../../app/schemas/commands.ts';
import type { State } from '../../app/schemas/state.ts';
import { Dialog } from '../parts/dialog.tsx';
import { attempt } from '../station.ts';

/** Null unless the press is waiting to be confirmed. */
const pressedAtMs = signal<number | null>(null);
/** Why the alarm could not be raised. The question is then asked again, for the same press. */
const problem = signal<string | null>(null);

export function pressMob(): void {
  pressedAtMs.value ??= performance.now();
}

function withdraw(): void {
  pressedAtMs.value = null;
  problem.value = null;
}

/** Null for a question that was left open, and so has nothing to do with what happens now. */
function pressedAgoS(): number | null {
  const agoS = (performance.now() - (pressedAtMs.value ?? Number.NEGATIVE_INFINITY)) / 1000;
  return agoS <= MOST_PRESSED_AGO_S ? agoS : null;
}

async function raise(drill: boolean): Promise<void> {
  const [atMs, agoS] = [pressedAtMs.value, pressedAgoS()];
  withdraw();
  problem.value = await attempt({ type: 'raise-manual-mob', drill, pressedAgoS: agoS ?? 0 });
  if (problem.value !== null) pressedAtMs.value = atMs;
}

/** For a person seen to fall with no beacon. It takes two presses, and marks the time and place of the first. */
export function ManualMob({ drilling, state: { ownShip } }: { drilling: boolean; state: State }): JSX.Element {
  return (
    <>
      <button type="button" class="mob-button" aria-keyshortcuts="F9" title="Man overboard (F9)" onClick={pressMob}>
        MOB
      </button>
      {pressedAtMs.value !== null && (
        <Dialog title="Man overboard?" outlastsAlarms={pressedAgoS() !== null} onClose={withdraw}>
          <button
            type="button"
            class="raise"
            autofocus
            onKeyDown={(event) => event.repeat && event.preventDefault()}
            onClick={() => raise(false)}
          >
            Raise the alarm <kbd>Enter</kbd>
          </button>
          {problem.value && <p class="problem">The alarm was not raised. {problem.value}</p>}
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
