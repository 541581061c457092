/** What a watch prints while it runs: for a person, or as JSON events for a program. */

import { isPlaced } from '../../app/schemas/places.ts';
import type { State } from '../../app/schemas/state.ts';
import { casualtyName, incidentTitle } from '../../app/schemas/words.ts';
import { formatPosition } from '../../protocol/position.ts';
import { printable } from '../printable.ts';
import type { Watch } from '../watch.ts';

interface Report {
  /** Printed again only when this changes. */
  key: string;
  event: object;
  text: string;
}

function reportsOf({ incidents, alerts }: State): Report[] {
  return [
    ...incidents.map((incident) => {
      const { id, casualty, name, kind, status, drill, alarm, lat, lon } = incident;
      const place = isPlaced(incident) ? formatPosition(incident) : 'position unknown';
      return {
        key: JSON.stringify([id, status, alarm, lat === null]),
        event: { event: 'incident', id, casualty, name, kind, status, drill, alarm, lat, lon },
        text: `${drill ? 'DRILL ' : ''}${incidentTitle(incident)}: ${casualtyName(incident)}, ${place} (${status}, ${alarm})`,
      };
    }),
    ...alerts
      .filter(({ state }) => state !== 'rectified')
      .map(({ id, kind, priority, drill, title, text }) => ({
        key: id,
        event: { event: 'alert', id, kind, priority, drill, title, text },
        text: `${drill ? 'DRILL ' : ''}${title}: ${text}`,
      })),
  ];
}

export function reportWatch({ url, api, token, subscribe }: Watch, json: boolean): void {
  console.log(
    json ? JSON.stringify({ event: 'ready', url, api, token }) : `mobwatch is at ${url}\nPress Ctrl+C to stop.`,
  );
  let printed = new Set<string>();
  subscribe((state) => {
    const reports = reportsOf(state);
    for (const { key, event, text } of reports) {
      if (!printed.has(key))
        console.log(json ? JSON.stringify({ ...event, time: state.time }) : printable(`${state.time} ${text}`));
    }
    printed = new Set(reports.map(({ key }) => key));
  });
}
