import { DeviceCards } from '../devices/device-cards.tsx';
import './watch.css';
import type { JSX } from 'preact';
import type { State } from '../../app/schemas/state.ts';
import { Guard } from '../frame/guard.tsx';
import { selected, takeovers } from '../frame/view.ts';
import { FirstRun } from '../settings/first-run.tsx';
import { CasualtyCard } from './casualty-card.tsx';
import { CasualtyRow } from './casualty-row.tsx';
import { MessageList } from './message-list.tsx';
import { Standby } from './standby.tsx';
import { TestCard } from './test-card.tsx';
import { WatchChart } from './watch-chart.tsx';

/** With more casualties than this, their list has a column of its own. */
const MOST_OVER_CARD = 3;

export function WatchScreen({ state }: { state: State }): JSX.Element {
  // Cards keep their places and numbers as they are acknowledged: real before drill, then oldest first.
  const incidents = state.incidents.toSorted(
    (a, b) => Number(a.drill) - Number(b.drill) || a.openedAt.localeCompare(b.openedAt),
  );
  const open = incidents.find(({ id }) => id === selected.value) ?? incidents.at(0);
  const several = incidents.length > 1;
  const crowded = incidents.length > MOST_OVER_CARD;
  const rows = several && (
    <div class="casualty-rows">
      {incidents.map(
        (incident, i) =>
          (crowded || incident !== open) && (
            <CasualtyRow key={incident.id} incident={incident} number={i + 1} isOpen={incident === open} />
          ),
      )}
    </div>
  );
  return (
    <div class={crowded ? 'watch crowded' : 'watch'}>
      <div class="watch-main">
        <Guard what="The chart">
          <WatchChart state={state} incidents={incidents} open={open} />
        </Guard>
        <MessageList messages={state.messages} />
      </div>
      {crowded && rows}
      {/* A new alarm makes the column afresh, so that its card is never scrolled out of sight. */}
      <aside key={takeovers.value} class="cards" aria-label="Casualties">
        {!crowded && rows}
        {open && (
          <CasualtyCard
            key={open.id}
            incident={open}
            number={several ? incidents.indexOf(open) + 1 : null}
            state={state}
          />
        )}
        {incidents.length === 0 && <Standby state={state} />}
        {incidents.length === 0 && !state.settings.firstRunDone && <FirstRun state={state} />}
        {state.tests.map((test) => (
          <TestCard key={`${test.drill}${test.beacon}`} test={test} state={state} />
        ))}
        <Guard what="The list of tags">
          <DeviceCards state={state} />
        </Guard>
      </aside>
    </div>
  );
}
