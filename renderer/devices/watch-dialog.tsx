import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type WatchOrder, watchOrderSchema } from '../../app/schemas/devices.ts';
import { Dialog } from '../parts/dialog.tsx';
import { Field } from '../parts/field.tsx';
import { attempt, send } from '../station.ts';

export type Candidate = WatchOrder & { drill: boolean };

interface Props {
  candidate: Candidate;
  isWatched: boolean;
  onClose(): void;
}

export function WatchDialog({ candidate, isWatched, onClose }: Props): JSX.Element {
  const { id, drill } = candidate;
  const [name, setName] = useState(candidate.name ?? '');
  const [limit, setLimit] = useState(String(candidate.limitS));
  const [range, setRange] = useState(String(candidate.rangeM ?? ''));
  const [problem, setProblem] = useState<string | null>(null);
  const submit = async (event: Event) => {
    event.preventDefault();
    const rangeM = range.trim() === '' ? null : Number(range);
    const { data, error } = watchOrderSchema.safeParse({
      id,
      name: name.trim() || null,
      limitS: Number(limit),
      rangeM,
    });
    const refusal = error
      ? `${error.issues[0].message}.`
      : await attempt({ type: 'watch-transmitter', ...data, drill });
    if (refusal === null) onClose();
    else setProblem(refusal);
  };
  return (
    <Dialog title={`Watch ${id}`} onClose={onClose}>
      <form class="stack" onSubmit={submit}>
        <Field label="Name" value={name} onInput={setName} hint="The alarm gives this name." />
        <Field
          label="Longest silence, in seconds"
          value={limit}
          onInput={setLimit}
          hint="Allow for two lost reports. A tag reports once a minute, and not at all under water. A slow boat's AIS may report only every three minutes."
        />
        <Field
          label="Greatest range, in metres"
          value={range}
          onInput={setRange}
          hint="From this ship. Leave it empty for no limit."
        />
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <button type="submit" class="main">
          {isWatched ? 'Save' : 'Put on watch'}
        </button>
        {isWatched && (
          <button type="button" onClick={() => send({ type: 'unwatch-transmitter', id, drill }).then(onClose)}>
            Take off watch
          </button>
        )}
      </form>
    </Dialog>
  );
}
