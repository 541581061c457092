import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Outcome } from '../../app/schemas/commands.ts';
import type { IncidentState } from '../../app/schemas/state.ts';
import { casualtyName, OUTCOME_NAMES } from '../../app/schemas/words.ts';
import { Dialog } from '../parts/dialog.tsx';
import { Field } from '../parts/field.tsx';
import { attempt } from '../station.ts';

const ADVICE: Partial<Record<Outcome, string>> = {
  recovered: 'Switch the beacon off. If it called all ships, tell the coastguard on channel 16.',
  'false-activation':
    'Switch the beacon off, and tell the coastguard on channel 16 that it was a false alert: other ships may have heard it.',
};

export function CloseDialog({ incident, onClose }: { incident: IncidentState; onClose(): void }): JSX.Element {
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const [note, setNote] = useState('');
  const [problem, setProblem] = useState<string | null>(null);
  const close = async () =>
    outcome && setProblem(await attempt({ type: 'close-incident', incident: incident.id, outcome, note }));
  return (
    <Dialog title={`Close the incident: ${casualtyName(incident)}`} onClose={onClose}>
      <p>The casualty leaves the chart. The record is kept.</p>
      <fieldset class="options">
        <legend>Outcome</legend>
        {(Object.keys(OUTCOME_NAMES) as Outcome[]).map((value) => (
          <label key={value}>
            <input type="radio" name="outcome" checked={outcome === value} onChange={() => setOutcome(value)} />
            {OUTCOME_NAMES[value]}
          </label>
        ))}
      </fieldset>
      {outcome && ADVICE[outcome] && !incident.drill && <p class="callout">{ADVICE[outcome]}</p>}
      <Field label="Note (optional)" value={note} onInput={setNote} rows={2} problem={problem} />
      <button type="button" class="main" disabled={outcome === null} onClick={close}>
        Close incident
      </button>
    </Dialog>
  );
}
