import type { Entry } from '../app/log-entry.ts';

export interface EntryRow {
  utc_ms: number;
  steady_ms: number;
  drill: number;
  incident: string | null;
  type: string;
  body: string;
}

export function toRow({ utcMs, steadyMs, drill, incident, type, ...body }: Entry): EntryRow {
  return {
    utc_ms: Math.round(utcMs),
    steady_ms: steadyMs,
    drill: Number(drill),
    incident,
    type,
    body: JSON.stringify(body),
  };
}

export function fromRow({ utc_ms, steady_ms, drill, incident, type, body }: EntryRow): Entry {
  return { ...JSON.parse(body), utcMs: utc_ms, steadyMs: steady_ms, drill: drill === 1, incident, type };
}
