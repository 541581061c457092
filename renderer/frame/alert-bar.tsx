import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatAge } from '../../app/schemas/figures.ts';
import type { AlertState } from '../../app/schemas/state.ts';
import { send } from '../station.ts';

/** More than these would take the room that the chart needs. */
const SHOWN = 2;
const MARKS = { alarm: '▲', warning: '●', caution: '■' } as const;

/** Alerts other than incidents, on every screen: those that want someone's attention first. */
export function AlertBar({ alerts }: { alerts: readonly AlertState[] }): JSX.Element | null {
  const [showsAll, setShowsAll] = useState(false);
  if (alerts.length === 0) return null;
  const ordered = alerts.toSorted((a, b) => Number(a.state === 'acknowledged') - Number(b.state === 'acknowledged'));
  const open = alerts.filter(({ acknowledgeable }) => acknowledgeable);
  const acknowledge = ({ id }: AlertState) => send({ type: 'acknowledge-alert', alert: id });
  return (
    <section class="alert-bar" aria-label="Alerts" aria-live="polite">
      {ordered.slice(0, showsAll ? undefined : SHOWN).map((alert) => (
        <div key={alert.id} class={`alert ${alert.kind === 'test' ? 'test' : alert.priority}`}>
          <span
            class={alert.acknowledgeable && alert.priority !== 'caution' ? 'mark flashing' : 'mark'}
            role="img"
            aria-label={alert.priority}
          >
            {MARKS[alert.priority]}
          </span>
          {alert.drill && <span class="tag drill">Drill</span>}
          <strong>{alert.title}</strong>
          {alert.state === 'rectified' && <span class="tag">Ended</span>}
          <span class="text">{alert.text}</span>
          <span class="quiet">{formatAge(alert.ageS)}</span>
          {alert.acknowledgeable && (
            <button type="button" onClick={() => acknowledge(alert)}>
              Acknowledge alert
            </button>
          )}
        </div>
      ))}
      {alerts.length > SHOWN && (
        <div class="alert more">
          <button type="button" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show fewer' : `Show ${alerts.length - SHOWN} more`}
          </button>
          {showsAll && open.length > 1 && (
            <button type="button" onClick={() => open.forEach(acknowledge)}>
              Acknowledge {open.length} alerts
            </button>
          )}
        </div>
      )}
    </section>
  );
}
