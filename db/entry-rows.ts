import type { Entry } from '../app/log-entry.ts';
import { decodeFrame } from '../protocol/message.ts';

export interface EntryRow {
  utc_ms: number;
  steady_ms: number;
  drill: number;
  incident: string | null;
  type: string;
  body: string;
  sender: string | null;
}

export function toRow(entry: Entry): EntryRow {
  const { utcMs, steadyMs, drill, incident, type, ...body } = entry;
  const isAis = entry.type === 'message' && entry.frame.kind === 'ais';
  return {
    utc_ms: Math.round(utcMs),
    steady_ms: steadyMs,
    drill: Number(drill),
    incident,
    type,
    body: JSON.stringify(body),
    sender: isAis ? (decodeFrame(entry.frame)?.from ?? null) : null,
  };
}

export function fromRow({ utc_ms, steady_ms, drill, incident, type, body }: EntryRow): Entry {
  return Object.assign(JSON.parse(body), { utcMs: utc_ms, steadyMs: steady_ms, drill: drill === 1, incident, type });
}
