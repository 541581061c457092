import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CallPage } from '../../app/schemas/review.ts';
import { useFetched } from '../parts/use-fetched.ts';
import { MessageRow } from '../watch/message-list.tsx';
import { type Filter, Filters } from './filters.tsx';

export function CallLog({ tabs }: { tabs: ComponentChildren }): JSX.Element {
  const [filter, setFilter] = useState<Filter>({});
  const [cursors, setCursors] = useState<string[]>([]);
  const { value: page, problem } = useFetched<CallPage>(
    `/calls?${new URLSearchParams({ ...filter, cursor: cursors.at(-1) ?? '' })}`,
  );
  const search = (next: Filter) => {
    setFilter(next);
    setCursors([]);
  };
  return (
    <div class="sheet">
      <div class="toolbar spread">
        {tabs}
        <span class="toolbar">
          <button type="button" disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
            Newer
          </button>
          <button
            type="button"
            disabled={!page?.next}
            onClick={() => page?.next && setCursors([...cursors, page.next])}
          >
            Older
          </button>
        </span>
      </div>
      <Filters
        filter={filter}
        onChange={search}
        placeholder="An MMSI, or words"
        lists={{ only: ['System', { dsc: 'DSC', ais: 'AIS' }] }}
      />
      {problem && <p class="problem">{problem}</p>}
      <div class="call-log">
        {page?.calls.map((message) => (
          <MessageRow key={`${message.role}${message.serial}`} message={message} dated />
        ))}
      </div>
      {page?.calls.length === 0 && (
        <div class="empty">
          <h2>{page.next ? 'Nothing matches so far' : 'No message matches'}</h2>
          <p>
            {page.next
              ? 'Press Older to search further back, or give dates.'
              : 'Routine traffic is kept for 30 days. Incidents, tests and transmissions are kept for good.'}
          </p>
        </div>
      )}
    </div>
  );
}
