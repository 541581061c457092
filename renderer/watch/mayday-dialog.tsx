import type { JSX } from 'preact';
import { maydayScript } from '../../app/schemas/mayday.ts';
import type { IncidentState, State } from '../../app/schemas/state.ts';
import { Dialog } from '../parts/dialog.tsx';

export function MaydayDialog({
  incident,
  state,
  onClose,
}: {
  incident: IncidentState;
  state: State;
  onClose(): void;
}): JSX.Element {
  return (
    <Dialog title="MAYDAY script" onClose={onClose}>
      <p class="callout">
        {incident.drill ? 'This is a DRILL: do not transmit it.' : 'On VHF channel 16, at high power. Speak slowly.'}
      </p>
      <ol class="script">
        {maydayScript(incident, state).map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ol>
    </Dialog>
  );
}
