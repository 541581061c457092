/** A homing signal's log entries, and what they do to its incident. */
import type { HomingReport, Sweep } from '../../protocol/homing/homer.ts';
import { positionIn } from '../../protocol/homing/morse.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { Incident } from '../incidents/incident.ts';
import type { Entry, OwnFix } from '../log-entry.ts';

export interface HomingBody extends Pick<HomingReport, 'channel' | 'signal' | 'sweep' | 'morse'> {
  type: 'homing';
  /** False for one that only notes the level. */
  news: boolean;
  source: string;
  own: OwnFix | null;
}

export interface Homing extends Pick<HomingBody, 'channel' | 'source'> {
  sweep: Sweep | null;
  carrierHz: number;
  track: (LatLon & { levelDbfs: number })[];
}

export function applyHoming(incident: Incident, entry: Entry<HomingBody>): void {
  const { channel, source, signal, morse, own, steadyMs } = entry;
  const { sweep = null, track = [] } = incident.homing ?? {};
  if (own) track.push({ lat: own.lat, lon: own.lon, levelDbfs: signal.levelDbfs });
  incident.homing = { channel, source, sweep: entry.sweep ?? sweep, carrierHz: signal.frequencyErrorHz, track };
  incident.damaged = false;
  incident.lastHeardMs = steadyMs;
  incident.lastFirstHandMs = steadyMs;
  if (incident.closing) Object.assign(incident.closing, { sendingMs: steadyMs, rangeKnown: false });
  // It is rounded to 100 m and repeated for up to 20 minutes, so it is kept off the track from which drift is measured.
  const position = morse && positionIn(morse);
  if (position)
    incident.fix = { ...position, source: 'morse', precision: 'fine', stale: false, doubtful: false, steadyMs };
}
