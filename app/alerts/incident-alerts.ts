/** The sound of an incident, and the conditions that go with it. */

import { capitalised, describeStation } from '../../protocol/describe.ts';
import { beaconKind } from '../../protocol/identity.ts';
import { CLASS_M } from '../beacon/class-m.ts';
import { HOMING_QUIET_MS } from '../homing/homing-watch.ts';
import { type Closing, QUIET_MS } from '../incidents/closing.ts';
import type { Incident } from '../incidents/incident.ts';
import { MINUTE_MS } from '../time.ts';
import type { AlertSpec } from './alert-spec.ts';
import type { Sounding } from './sounding.ts';

/** Three of a beacon's bursts in a row. */
const LOST_MS = 3 * MINUTE_MS;

export function incidentSounding({ id, kind, status, distressHeard, alarmSinceMs }: Incident): Sounding[] {
  if (alarmSinceMs === null) return [];
  // The cause has ended, so the two tones stop; a brief sound still draws someone to the screen.
  if (status === 'cancelled') return [{ id, name: 'notice', sinceMs: alarmSinceMs }];
  return [{ id, name: distressHeard || kind !== 'distress' ? 'distress' : 'distress-ack', sinceMs: alarmSinceMs }];
}

export function isLost({ status, sendsAis, homing, lastFirstHandMs }: Incident, nowMs: number): boolean {
  return status === 'active' && (sendsAis || homing !== null) && nowMs - (lastFirstHandMs ?? nowMs) >= LOST_MS;
}

export function incidentConditions(incident: Incident, name: string | null, nowMs: number): AlertSpec[] {
  return conditionsOf(incident, name, nowMs).map((condition) => ({ ...condition, incident: incident.id }));
}

function conditionsOf(incident: Incident, name: string | null, nowMs: number): AlertSpec[] {
  const station = incident.homing ? `the beacon on ${incident.name}` : describeStation(incident.casualty);
  const who = name ? `${name}'s beacon` : capitalised(station);
  if (incident.closing) return stillSending(incident, incident.closing, who, nowMs);
  const conditions: AlertSpec[] = [];
  const warning = { priority: 'warning', sound: 'warning' } as const;
  if (isLost(incident, nowMs)) {
    const text = `${who} has not been heard for three minutes. Its last position stays on the chart.`;
    conditions.push({ ...warning, id: `${incident.id}:lost`, kind: 'beacon-lost', title: 'Beacon lost', text });
  }
  if (incident.ourAnswer?.unheard && incident.answeredMs === null && incident.status === 'active') {
    const text = `${who} called again after our DSC acknowledgement. It can be sent again.`;
    conditions.push({
      ...warning,
      id: `${incident.id}:unheard`,
      kind: 'answer-not-heard',
      title: 'Answer not heard',
      text,
    });
  }
  return conditions;
}

function stillSending(incident: Incident, closing: Closing, who: string, nowMs: number): AlertSpec[] {
  const longestGapMs = incident.homing
    ? HOMING_QUIET_MS
    : incident.sendsAis
      ? LOST_MS
      : CLASS_M.slowRepeatMs + MINUTE_MS;
  if (closing.sendingMs === null || nowMs - closing.sendingMs >= longestGapMs) return [];
  const advice =
    incident.homing || beaconKind(incident.casualty) ? 'Switch it off, or other ships will answer it.' : '';
  const text = `${who} is still sending, though its incident is closed. ${advice}`.trim();
  const alert = { kind: 'beacon-still-sending', title: 'Still sending', text } as const;
  // With no range, nothing shows that it is aboard, so a person is asked every so often.
  const round = closing.rangeKnown ? 0 : Math.floor((nowMs - closing.steadyMs) / QUIET_MS);
  if (round === 0) return [{ ...alert, id: `${incident.id}:sending`, priority: 'caution', sound: null }];
  const unsure = `${text} Its range is unknown: check that it is aboard.`;
  return [{ ...alert, id: `${incident.id}:sending:${round}`, priority: 'warning', sound: 'warning', text: unsure }];
}
