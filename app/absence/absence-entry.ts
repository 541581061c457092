/** The log entries of the watch for silence, and what they do to an incident. */
import { formatPosition, type LatLon } from '../../protocol/position.ts';
import type { Fix } from '../incidents/best-fix.ts';
import type { Incident } from '../incidents/incident.ts';
import type { Entry, OwnFix } from '../log-entry.ts';
import type { AbsenceState, WatchOrder } from '../schemas/devices.ts';

/** Within an incident: the transmitter has gone missing, or has been heard. */
export interface AbsenceBody extends AbsenceState, Pick<WatchOrder, 'limitS' | 'rangeM'> {
  type: 'absence';
  alarms: boolean;
  /** How long before this entry it was last heard, and last gave `position`. */
  heardAgoMs: number | null;
  placedAgoMs: number;
  position: LatLon | null;
  own: OwnFix | null;
}

/** Outside any incident. `placed` keeps a last position for after a restart. */
export interface SilenceWatchBody extends WatchOrder {
  type: 'silence-watch';
  change: 'began' | 'ended' | 'test-began' | 'test-tripped' | 'test-ended' | 'placed';
  position?: LatLon;
}

/** Gives the position that the entry brings. */
export function applyAbsence(incident: Incident, entry: Entry<AbsenceBody>): Fix | null {
  const { presence, tag, alarms, heardAgoMs, placedAgoMs, position, steadyMs } = entry;
  incident.absence = { presence, tag };
  incident.damaged = false;
  if (alarms) incident.alarmSinceMs = steadyMs;
  if (heardAgoMs !== null) incident.lastHeardMs = steadyMs - heardAgoMs;
  const isKnown = incident.fix !== null && steadyMs - placedAgoMs <= incident.fix.steadyMs;
  if (!position || isKnown) return null;
  return {
    ...position,
    source: 'ais',
    precision: 'fine',
    stale: false,
    doubtful: false,
    steadyMs: steadyMs - placedAgoMs,
  };
}

export function absenceWords({ presence, limitS, rangeM, position }: AbsenceBody): string {
  const what = {
    heard: 'Heard again',
    silent: `Silent for more than ${limitS} s`,
    'out-of-range': `More than ${rangeM} m from the ship`,
  }[presence];
  return `${what}. Last position ${position ? formatPosition(position) : 'unknown'}.`;
}

export function silenceWatchWords({ change, id, name, limitS, rangeM }: SilenceWatchBody): string | null {
  const who = name ? `${name} (${id})` : id;
  return {
    began: `${who} put on watch: ${limitS} s of silence${rangeM === null ? '' : `, or ${rangeM} m`}.`,
    ended: `${who} taken off watch.`,
    'test-began': `Self-test of the watch on ${who} began.`,
    'test-tripped': `Self-test: ${who} was found missing.`,
    'test-ended': `Self-test of the watch on ${who} ended.`,
    placed: null,
  }[change];
}
