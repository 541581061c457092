import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { State } from '../../app/schemas/state.ts';
import { Dialog } from '../parts/dialog.tsx';
import { Field } from '../parts/field.tsx';
import type { Candidate } from './watch-dialog.tsx';

/** Two lost reports: of a tag's one a minute, and of a slow boat's one in three minutes. */
const USUAL_LIMIT_S = { tag: 200, ais: 560 };
const MOST_LISTED = 8;

interface Props {
  state: State;
  onChoose(candidate: Candidate): void;
  onClose(): void;
}

export const tagCandidate = ({ id, name, drill }: State['tags'][number]): Candidate => ({
  id,
  name,
  drill,
  limitS: USUAL_LIMIT_S.tag,
  rangeM: null,
});

/** Everything that is being heard, to pick one to put on watch. */
export function ChooseDialog({ state: { tags, traffic }, onChoose, onClose }: Props): JSX.Element {
  const [search, setSearch] = useState('');
  const stations = traffic
    .map(({ id, name, drill }): Candidate => ({ id, name, drill, limitS: USUAL_LIMIT_S.ais, rangeM: null }))
    .sort((a, b) => a.id.localeCompare(b.id));
  const found = [...tags.map(tagCandidate), ...stations].filter(({ id, name }) =>
    `${name ?? ''} ${id}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <Dialog title="Watch for silence" onClose={onClose}>
      <p>Choose a tag or an AIS station. The alarm sounds if it falls silent, or goes too far from the ship.</p>
      <Field label="Name or identity" type="search" value={search} onInput={setSearch} />
      <div class="list">
        {found.slice(0, MOST_LISTED).map((candidate) => (
          <button key={`${candidate.drill}${candidate.id}`} type="button" onClick={() => onChoose(candidate)}>
            <strong>{candidate.name}</strong> {candidate.id} {candidate.drill && <span class="tag drill">Drill</span>}
          </button>
        ))}
      </div>
      {found.length > MOST_LISTED && <p class="quiet">And {found.length - MOST_LISTED} more. Type to find one.</p>}
      {found.length === 0 && <p class="quiet">None has been heard. Switch it on, and wait for its first report.</p>}
    </Dialog>
  );
}
