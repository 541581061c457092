import type { JSX } from 'preact';
import { SCENARIOS } from '../../app/schemas/scenarios.ts';
import { Dialog } from '../parts/dialog.tsx';
import { send } from '../station.ts';

const TEST_DRILL_MINUTES = 15;

export function DrillDialog({ onClose }: { onClose(): void }): JSX.Element {
  return (
    <Dialog title="Choose a drill" onClose={onClose}>
      <p>
        Simulated beacons sound the real alarm. Nothing is transmitted, the real watch goes on, and the drill ends by
        itself.
      </p>
      <div class="list">
        <button
          type="button"
          onClick={() => send({ type: 'start-test-drill', minutes: TEST_DRILL_MINUTES }).then(onClose)}
        >
          <strong>With a real beacon:</strong> for {TEST_DRILL_MINUTES} minutes, a self-test runs the whole alarm.
        </button>
        {Object.entries(SCENARIOS).map(([scenario, description]) => (
          <button key={scenario} type="button" onClick={() => send({ type: 'start-drill', scenario }).then(onClose)}>
            {description}
          </button>
        ))}
      </div>
    </Dialog>
  );
}
