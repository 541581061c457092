/** Sentences for plotters and alert panels. They follow the conventions of IEC 61162-1. */
import type { Mmsi } from '../identity.ts';
import { degreesMinutes, type LatLon } from '../position.ts';
import { formatSentence } from './sentence.ts';

/** 82 with the line's end. */
const MAX_LENGTH = 80;
/** Stands where a maker's mnemonic would. It is not a registered one. */
const MNEMONIC = 'MBW';

const hhmmss = (utcMs: number) => new Date(utcMs).toISOString().slice(11, 19).replaceAll(':', '');
const ddmmyy = (utcMs: number) => new Date(utcMs).toISOString().slice(2, 10).split('-').reverse().join('');

/** NMEA carries only ASCII, so accents are dropped. */
function plain(text: string, length: number): string {
  const lookalikes: Record<string, string> = { Ø: 'O', Æ: 'AE', Œ: 'OE', Ð: 'D', Đ: 'D', Þ: 'TH', Ł: 'L' };
  const letters = text.toUpperCase().normalize('NFKD').replace(/\p{M}/gu, '');
  return letters.replace(/[^ -~]/gu, (letter) => lookalikes[letter] ?? '?').slice(0, length);
}

function place(position: LatLon | null, decimals: number): string[] {
  if (!position) return ['', '', '', ''];
  const parts = [degreesMinutes(position.lat, 'lat', decimals), degreesMinutes(position.lon, 'lon', decimals)];
  return parts.flatMap(({ degrees, minutes, hemisphere }) => [degrees + minutes, hemisphere]);
}

export function waypointSentence(position: LatLon, name: string): string {
  return formatSentence('$INWPL', [...place(position, 4), plain(name, 16)]);
}

export interface MobReport {
  /** Activated, manual button, or not in use. */
  status: 'A' | 'M' | 'V';
  activatedUtcMs: number;
  position: (LatLon & { utcMs: number; fromBeacon: boolean }) | null;
  drift: { setDeg: number; rateKn: number } | null;
  ownMmsi: Mmsi | null;
}

export function mobSentence({ status, activatedUtcMs, position, drift, ownMmsi }: MobReport): string {
  // The position's source: 0 estimated by the ship, 1 reported by the beacon, 6 an error.
  const when = position ? [Number(position.fromBeacon), ddmmyy(position.utcMs), hhmmss(position.utcMs)] : [6, '', ''];
  const motion = drift ? [Math.round(drift.setDeg) % 360, Math.min(99, Math.round(drift.rateKn))] : ['', ''];
  return formatSentence('$INMOB', [
    '',
    status,
    hhmmss(activatedUtcMs),
    ...when,
    ...place(position, 4),
    ...motion,
    ownMmsi,
    '',
  ]);
}

export interface AlertKey {
  alertId: number;
  instance: number;
  revision: number;
}

export interface AlertReport extends AlertKey {
  priority: 'A' | 'W' | 'C';
  /** Unacknowledged, silenced, acknowledged, rectified or normal. */
  state: 'V' | 'S' | 'A' | 'U' | 'N';
  changedUtcMs: number;
  title: string;
  description: string;
}

/** Category B: it may be acknowledged from anywhere on the bridge. */
export function alertSentences(alert: AlertReport, sequence: number): string[] {
  const key = [MNEMONIC, alert.alertId, alert.instance, alert.revision, 0];
  const second = (description: string) =>
    formatSentence('$INALF', [2, 2, sequence % 10, '', '', '', '', ...key, description]);
  const status = [`${hhmmss(alert.changedUtcMs)}.00`, 'B', alert.priority, alert.state];
  return [
    formatSentence('$INALF', [2, 1, sequence % 10, ...status, ...key, plain(alert.title, 16)]),
    second(plain(alert.description, MAX_LENGTH - second('').length)),
  ];
}

const ENTRIES_PER_LIST_SENTENCE = 3;
const MAX_LIST_SENTENCES = 99;

export function alertListSentences(alerts: readonly AlertKey[], sequence: number): string[] {
  const total = Math.min(MAX_LIST_SENTENCES, Math.max(1, Math.ceil(alerts.length / ENTRIES_PER_LIST_SENTENCE)));
  const twoDigits = (value: number) => String(value % 100).padStart(2, '0');
  return Array.from({ length: total }, (_, i) => {
    const entries = alerts.slice(i * ENTRIES_PER_LIST_SENTENCE, (i + 1) * ENTRIES_PER_LIST_SENTENCE);
    const fields = entries.flatMap(({ alertId, instance, revision }) => [MNEMONIC, alertId, instance, revision]);
    return formatSentence('$INALC', [
      twoDigits(total),
      twoDigits(i + 1),
      twoDigits(sequence),
      entries.length,
      ...fields,
    ]);
  });
}

export interface AlertCommand {
  /** Zero stands for every one. */
  alertId: number;
  instance: number;
  /** A to acknowledge, S to silence, Q to repeat, O to transfer. */
  command: string;
}

/** From an ACN sentence's fields. Null if it is for some other equipment, or is not marked as a command. */
export function readAlertCommand(fields: readonly string[]): AlertCommand | null {
  const [, mnemonic, alertId, instance, command, flag] = fields;
  const forUs = mnemonic === MNEMONIC || (mnemonic === '' && Number(alertId) === 0);
  return forUs && flag === 'C' ? { alertId: Number(alertId), instance: Number(instance), command } : null;
}

export function commandRefusedSentence({ alertId, instance, command }: AlertCommand, utcMs: number): string {
  return formatSentence('$INARC', [`${hhmmss(utcMs)}.00`, MNEMONIC, alertId, instance, command.slice(0, 1)]);
}
