import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { IncidentState, State } from '../../app/schemas/state.ts';
import { casualtyName, incidentTitle, shortened } from '../../app/schemas/words.ts';
import { BeaconSymbol } from '../parts/beacon-symbol.tsx';
import { send } from '../station.ts';

/** The unacknowledged alarms that the banner names: the real ones, or only if there are none, a drill's. */
export function alarmsOnTop({ incidents }: State): IncidentState[] {
  const alarms = incidents.filter(({ alarm }) => alarm !== 'acknowledged');
  return alarms.filter(({ drill }) => drill === alarms[0].drill);
}

export function acknowledgeAll(alarms: readonly IncidentState[]): void {
  for (const { id } of alarms) void send({ type: 'acknowledge-alarm', incident: id });
}

export function AlarmBanner({ state }: { state: State }): JSX.Element | null {
  const alarms = alarmsOnTop(state);
  const first = alarms.find(({ status }) => status === 'active') ?? alarms.at(0);
  const title = first && `${first.drill ? 'Drill: ' : ''}${incidentTitle(first)}`;
  useEffect(() => {
    document.title = title ? `${title.toUpperCase()} - mobwatch` : 'mobwatch';
  }, [title]);
  if (!first) return null;
  const silenced = alarms.every(({ alarm }) => alarm === 'silenced');
  const earlier = state.incidents.filter(
    ({ drill, status, alarm }) => drill === first.drill && status === 'active' && alarm === 'acknowledged',
  );
  return (
    <section class="alarm-banner" role="alert" aria-label="Alarm">
      <span class="flashing">
        <BeaconSymbol size={52} />
      </span>
      <div>
        <h1>{title}</h1>
        <p>
          {alarms.length + earlier.length > 1 ? shortened(casualtyName(first)) : casualtyName(first)}
          {first.status === 'cancelled' && ', since cancelled'}
          {alarms.length > 1 && ` and ${alarms.length - 1} more`}
          {earlier.length > 0 &&
            `. Still open too: ${earlier.length > 1 ? `${earlier.length} others` : casualtyName(earlier[0])}`}
        </p>
      </div>
      <button type="button" disabled={silenced} onClick={() => send({ type: 'silence' })}>
        {silenced ? 'Silenced' : 'Silence 30 s'} <kbd>S</kbd>
      </button>
      <button type="button" class="main" onClick={() => acknowledgeAll(alarms)}>
        {alarms.length > 1 ? `Acknowledge ${alarms.length} alarms` : 'Acknowledge alarm'} <kbd>A</kbd>
      </button>
    </section>
  );
}
