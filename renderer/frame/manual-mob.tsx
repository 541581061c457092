import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { State } from '../../app/schemas/state.ts';
import { Dialog } from '../parts/dialog.tsx';
import { send } from '../station.ts';

/** For a person seen to fall with no beacon. It takes two presses, in two places. */
export function ManualMob({ drilling, state: { ownShip } }: { drilling: boolean; state: State }): JSX.Element {
  const [asking, setAsking] = useState(false);
  const raise = (drill: boolean) => {
    setAsking(false);
    void send({ type: 'raise-manual-mob', drill });
  };
  return (
    <>
      <button type="button" class="mob-button" onClick={() => setAsking(true)}>
        MOB
      </button>
      {asking && (
        <Dialog title="Man overboard?" onClose={() => setAsking(false)}>
          <button type="button" class="raise" onClick={() => raise(false)}>
            Raise the alarm
          </button>
          {ownShip && !ownShip.stale ? (
            <p>The ship's position is marked as the casualty's.</p>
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
