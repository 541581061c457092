import type { JSX } from 'preact';
import { formatDuration, formatLeg } from '../../app/schemas/figures.ts';
import type { State } from '../../app/schemas/state.ts';
import { casualtyName, incidentTitle, shortened } from '../../app/schemas/words.ts';
import { BeaconSymbol } from '../parts/beacon-symbol.tsx';
import { screen } from './view.ts';

/** What must not be forgotten on the screens other than Watch. */
export function Reminders({ state: { incidents, throwAway } }: { state: State }): JSX.Element | null {
  if (screen.value === 'Watch') return null;
  const sameSide = incidents.filter(({ drill }) => drill === incidents[0].drill);
  const first = sameSide.find(({ status }) => status === 'active') ?? sameSide.at(0);
  const lossLeg = first?.toPointOfLoss && formatLeg(first.toPointOfLoss);
  const facts = first && [
    shortened(casualtyName(first)),
    first.status === 'cancelled' && 'cancelled',
    lossLeg ? `point of loss ${lossLeg}` : formatLeg(first),
    formatDuration(first.openForS),
    sameSide.length > 1 && `and ${sameSide.length - 1} more`,
  ];
  return (
    <>
      {first && (
        <section class="alert alarm open-incident" aria-label="Open incident">
          <span class="mark">
            <BeaconSymbol size={22} />
          </span>
          {first.drill && <span class="tag drill">Drill</span>}
          <strong>{incidentTitle(first)}</strong>
          <span class="text">{facts?.filter(Boolean).join(' · ')}</span>
          <button
            type="button"
            onClick={() => {
              screen.value = 'Watch';
            }}
          >
            Back to the chart <kbd>1</kbd>
          </button>
        </section>
      )}
      {throwAway && (
        <div class="alert throw-away">
          <p>
            This is the demo: it uses no radio, and keeps nothing that you enter. <code>npm start</code> or{' '}
            <code>mobwatch</code> keeps a real watch.
          </p>
        </div>
      )}
    </>
  );
}
