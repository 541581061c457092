import type { JSX } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import type { RadioStatus } from '../../app/schemas/radio.ts';
import { send } from '../station.ts';

/** Long enough for the station's state to have caught up with the last move. */
const DRAFT_MS = 1500;

export function GainControl({ source, radio }: { source: string; radio: RadioStatus }): JSX.Element {
  const id = useId();
  // While the slider is being moved, an older state must not pull it back.
  const [draftDb, setDraftDb] = useState<number | null>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const lastManualDb = useRef(Math.floor(0.8 * radio.mostGainDb));
  lastManualDb.current = draftDb ?? radio.gainDb ?? lastManualDb.current;
  const automatic = draftDb === null && radio.gainDb === null;
  const set = (gainDb: number | null) => {
    setDraftDb(gainDb);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => setDraftDb(null), DRAFT_MS);
    void send({ type: 'set-radio-gain', source, gainDb });
  };
  return (
    <div class="field">
      <div class="radio-row">
        <label for={id}>Gain: {automatic ? 'automatic' : `${lastManualDb.current.toFixed(0)} dB`}</label>
        {radio.hasAutomaticGain && (
          <label class="switch">
            <input type="checkbox" checked={automatic} onChange={() => set(automatic ? lastManualDb.current : null)} />
            Automatic
          </label>
        )}
      </div>
      <input
        id={id}
        type="range"
        min={0}
        max={Math.floor(radio.mostGainDb)}
        value={lastManualDb.current}
        disabled={automatic}
        onInput={({ currentTarget }) => set(currentTarget.valueAsNumber)}
      />
    </div>
  );
}
