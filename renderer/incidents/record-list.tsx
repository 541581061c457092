import { signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { formatDuration } from '../../app/schemas/figures.ts';
import type { RecordSummary } from '../../app/schemas/review.ts';
import { dateAndTime, recordKind, recordName, recordOutcome } from '../../app/schemas/review-words.ts';
import { OUTCOME_NAMES } from '../../app/schemas/words.ts';
import { TableHead } from '../parts/table-head.tsx';
import { useFetched } from '../parts/use-fetched.ts';
import { call, failure } from '../station.ts';
import { type Filter, Filters } from './filters.tsx';

const PAGE_ROWS = 100;

/** Kept while a record is reviewed, or another screen is shown. */
const lastFilter = signal<Filter>({});

interface Props {
  tabs: ComponentChildren;
  /** Changes when an incident or a test comes or goes. */
  version: string;
  onOpen(id: string): void;
}

function RecordRow({ record, onOpen }: { record: RecordSummary; onOpen(): void }): JSX.Element {
  const { openedAt, closedAt, casualty, imported } = record;
  return (
    <tr>
      <td>{dateAndTime(openedAt)}</td>
      <td>
        {recordKind(record)} {imported && <span class="tag">Imported</span>}
      </td>
      <td class="words">
        <strong>{recordName(record)}</strong>
      </td>
      <td>{casualty}</td>
      <td>{recordOutcome(record)}</td>
      <td>{closedAt && formatDuration(Math.max(0, Date.parse(closedAt) - Date.parse(openedAt)) / 1000)}</td>
      <td class="actions">
        <button type="button" aria-label={`Review ${recordName(record)}`} onClick={onOpen}>
          Review
        </button>
      </td>
    </tr>
  );
}

export function RecordList({ tabs, version, onOpen }: Props): JSX.Element {
  const filter = lastFilter.value;
  const setFilter = (next: Filter) => {
    lastFilter.value = next;
  };
  const [limit, setLimit] = useState(PAGE_ROWS);
  const picker = useRef<HTMLInputElement>(null);
  const { value: records, problem } = useFetched<RecordSummary[]>(
    `/incidents?${new URLSearchParams({ ...filter, limit: `${limit}` })}`,
    version,
  );
  const importFile = async ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    const file = currentTarget.files?.[0];
    failure.value = null;
    try {
      if (file) onOpen((await (await call('/incidents', file)).json()).id);
    } catch (error) {
      failure.value = `${file?.name}: ${(error as Error).message}`;
    }
    currentTarget.value = '';
  };
  const filtered = Object.values(filter).some(Boolean);
  return (
    <div class="sheet">
      <div class="toolbar spread">
        {tabs}
        <button type="button" onClick={() => picker.current?.click()}>
          Import an incident…
        </button>
        <input ref={picker} type="file" accept=".json" hidden onChange={importFile} />
      </div>
      <Filters
        filter={filter}
        onChange={setFilter}
        placeholder="A name or an id"
        lists={{
          only: ['Kind', { real: 'Real', drill: 'Drill', test: 'Test' }],
          outcome: ['Outcome', { open: 'Open', ...OUTCOME_NAMES }],
        }}
      />
      {problem && <p class="problem">{problem}</p>}
      {records?.length === 0 && (
        <div class="empty">
          <h2>{filtered ? 'Nothing matches' : 'No incident yet'}</h2>
          <p>
            {filtered
              ? 'Widen the search or the dates.'
              : 'Each alarm, drill and beacon test will be kept here. Run a drill from the Watch screen to see one.'}
          </p>
        </div>
      )}
      {records && records.length > 0 && (
        <table>
          <TableHead columns={['Opened, UTC', 'Kind', 'Who', 'Id', 'Outcome', 'Lasted', '']} />
          <tbody>
            {records.map((record) => (
              <RecordRow key={record.id} record={record} onOpen={() => onOpen(record.id)} />
            ))}
          </tbody>
        </table>
      )}
      {records?.length === limit && (
        <button type="button" onClick={() => setLimit(limit + PAGE_ROWS)}>
          Show older
        </button>
      )}
    </div>
  );
}
