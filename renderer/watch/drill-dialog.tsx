import type { JSX } from 'preact';
import { SCENARIOS } from '../../app/schemas/scenarios.ts';
import { Dialog } from '../parts/dialog.tsx';
import { send } from '../station.ts';

export function DrillDialog({ onClose }: { onClose(): void }): JSX.Element {
  return (
    <Dialog title="Choose a drill" onClose={onClose}>
      <p>Simulated beacons sound the real alarm. Nothing is transmitted, and the real watch goes on.</p>
      <div class="list">
        {Object.entries(SCENARIOS).map(([scenario, description]) => (
          <button key={scenario} type="button" onClick={() => send({ type: 'start-drill', scenario }).then(onClose)}>
            {description}
          </button>
        ))}
      </div>
    </Dialog>
  );
}
