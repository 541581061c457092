import { type MobReport, mobSentence, waypointSentence } from '../../protocol/nmea/bridge-sentences.ts';
import { placeOf } from '../schemas/places.ts';
import type { IncidentState, State } from '../schemas/state.ts';
import { isOverboard } from '../schemas/words.ts';
import { SECOND_MS } from '../time.ts';

/** A plotter that is switched on late learns of the casualty within this time. */
const REPEAT_MS = 30 * SECOND_MS;

function mobReport(incident: IncidentState, { time, settings }: Pick<State, 'time' | 'settings'>): MobReport {
  const { kind, status, fix, pointOfLoss, drift, openedAt } = incident;
  const activatedUtcMs = Date.parse(openedAt);
  const place = placeOf(incident);
  const reported = place &&
    fix && { ...place, utcMs: Date.parse(time) - fix.ageS * SECOND_MS, fromBeacon: fix.source !== 'manual' };
  return {
    status: status !== 'active' ? 'V' : kind === 'manual' ? 'M' : 'A',
    activatedUtcMs,
    position: reported || (pointOfLoss && { ...pointOfLoss, utcMs: activatedUtcMs, fromBeacon: false }),
    drift,
    ownMmsi: settings.mmsi,
  };
}

/** Gives each casualty to the plotters as a waypoint, and each person in the water as a MOB sentence too. */
export class PositionReporter {
  private readonly reported = new Map<string, { key: string; sentMs: number; mob: MobReport | null }>();

  /** The sentences that are due. */
  update(state: Pick<State, 'incidents' | 'time' | 'settings'>, nowMs: number): string[] {
    const sentences: string[] = [];
    for (const [id, { mob }] of this.reported) {
      if (state.incidents.some((incident) => incident.id === id)) continue;
      if (mob) sentences.push(mobSentence({ ...mob, status: 'V' }));
      this.reported.delete(id);
    }
    for (const incident of state.incidents) {
      if (incident.absence?.tag) continue;
      const { id, status, lat, lon, casualty, drill } = incident;
      const [key, before] = [`${status} ${lat} ${lon}`, this.reported.get(id)];
      if (before?.key === key && nowMs - before.sentMs < REPEAT_MS) continue;
      const report = mobReport(incident, state);
      const mob = isOverboard(incident) ? report : null;
      // Short, and the same each time, so that a plotter moves one waypoint and does not add another.
      const name = `${drill ? 'DRL' : mob ? 'MOB' : 'SOS'}${(casualty ?? id).slice(-6).replace('-', '')}`;
      if (report.position && status === 'active') sentences.push(waypointSentence(report.position, name));
      if (mob) sentences.push(mobSentence(mob));
      this.reported.set(id, { key, sentMs: nowMs, mob });
    }
    return sentences;
  }
}
