import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { RadioCommand, type RadioStatus } from '../../app/schemas/radio.ts';
import { Field } from '../parts/field.tsx';
import { send } from '../station.ts';

/** A learnt figure closer than this to the stored one is within the transmitters' own errors. */
const WORTH_STORING_PPM = 0.5;

function readPpm(text: string): number {
  return text.trim() === '' ? Number.NaN : Number(text.replace(',', '.').replace('−', '-'));
}

function learningNote({ learntPpm, learntFromStations }: RadioStatus): string {
  if (learntPpm !== null) return `By ${learntFromStations} AIS stations, the radio's error is ${learntPpm} ppm.`;
  return `It is learnt once three AIS stations have been heard (${learntFromStations} so far).`;
}

export function PpmControl({ source, radio }: { source: string; radio: RadioStatus }): JSX.Element {
  const { ppm, storedPpm, learntPpm } = radio;
  const [draft, setDraft] = useState<string | null>(null);
  const typed =
    draft === null ? null : RadioCommand.safeParse({ type: 'set-radio-ppm', source, ppm: readPpm(draft) }).data;
  const apply = async (event: Event) => {
    event.preventDefault();
    if (typed && (await send(typed))) setDraft(null);
  };
  const store = (figure: number) => send({ type: 'store-radio-ppm', source, ppm: figure });
  return (
    <div class="list">
      <form class="setting" onSubmit={apply}>
        <Field
          label="Frequency correction, ppm"
          value={draft ?? `${ppm}`}
          onInput={setDraft}
          hint={learningNote(radio)}
          problem={draft !== null && !typed ? 'Give a number from -500 to 500.' : null}
        />
        <button type="submit" disabled={!typed}>
          Apply
        </button>
      </form>
      {learntPpm !== null && Math.abs(learntPpm - (storedPpm ?? 0)) >= WORTH_STORING_PPM && (
        <button type="button" class="main" onClick={() => store(learntPpm)}>
          Use and store the learnt {learntPpm} ppm
        </button>
      )}
      {ppm !== (storedPpm ?? 0) && (
        <button type="button" onClick={() => store(ppm)}>
          Store {ppm} ppm for this radio
        </button>
      )}
    </div>
  );
}
