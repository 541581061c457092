import './incidents.css';
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { State } from '../../app/schemas/state.ts';
import { Choice } from '../parts/choice.tsx';
import { CallLog } from './call-log.tsx';
import { RecordList } from './record-list.tsx';
import { ReviewPage } from './review-page.tsx';

// Outside the component, so that the user's place is kept while an alarm has the screen.
const tab = signal<'incidents' | 'all calls'>('incidents');
const reviewing = signal<string | null>(null);

export function IncidentsScreen({ state: { incidents, tests, settings } }: { state: State }): JSX.Element {
  const review = (id: string | null) => {
    reviewing.value = id;
  };
  if (reviewing.value)
    return <ReviewPage key={reviewing.value} id={reviewing.value} settings={settings} onBack={() => review(null)} />;
  const tabs = (
    <Choice
      label="What to list"
      options={['incidents', 'all calls']}
      value={tab.value}
      onChange={(name) => {
        tab.value = name;
      }}
    />
  );
  const version = [...incidents.map(({ id }) => id), ...tests.map(({ at }) => at)].join();
  return tab.value === 'incidents' ? (
    <RecordList tabs={tabs} version={version} onOpen={review} />
  ) : (
    <CallLog tabs={tabs} />
  );
}
