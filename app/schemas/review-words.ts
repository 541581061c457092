/** A review's facts as labelled lines, the same on the page, in the terminal and in the report. */

import { METRES_PER_NM } from '../../protocol/position.ts';
import { formatBearing, formatDuration, formatRange, timeOfDay } from './figures.ts';
import type { RangeBand, RecordSummary, TrialFigures } from './review.ts';
import { casualtyName, incidentTitle, OUTCOME_NAMES } from './words.ts';

export function recordKind({ kind, drill }: RecordSummary): string {
  return `${drill ? 'DRILL ' : ''}${kind === 'test' ? 'Beacon test' : incidentTitle({ kind })}`;
}

export function recordName({ kind, name, casualty }: RecordSummary): string {
  return casualtyName({ name, casualty, kind: kind === 'test' ? undefined : kind });
}

export function recordOutcome({ kind, outcome }: RecordSummary): string {
  return outcome ? OUTCOME_NAMES[outcome] : kind === 'test' ? '' : 'Open';
}

export function dateAndTime(iso: string): string {
  return iso.slice(0, 19).replace('T', ' ');
}

function bandName({ fromNm, toNm }: RangeBand): string {
  return fromNm === null ? 'range unknown' : toNm === null ? `over ${fromNm} NM` : `${fromNm} to ${toNm} NM`;
}

/** What did not happen, or is not known, has no line. */
export function figureLines(figures: TrialFigures): [string, string][] {
  const { activatedAt, drift, aisReception } = figures;
  const time = (seconds: number | null) =>
    seconds === null ? null : seconds < 60 ? `${seconds.toFixed(1)} s` : formatDuration(seconds);
  const range = (rangeNm: number | null) => (rangeNm === null ? null : formatRange(rangeNm));
  const lines: [string, string | null][] = [
    [
      'Times count from',
      activatedAt
        ? `activation, ${timeOfDay(activatedAt)} UTC`
        : figures.fromAlarm
          ? 'the alarm'
          : 'the first transmission heard',
    ],
    ['To the alarm', time(figures.toAlarmS)],
    ['To the first fix', time(figures.toFirstFixS)],
    ['To the alarm being acknowledged', time(figures.toAlarmAcknowledgedS)],
    ['To our DSC acknowledgement', time(figures.toDscAcknowledgementS)],
    ['To recovery', time(figures.toRecoveryS)],
    ['Greatest range on DSC', range(figures.greatestDscRangeNm)],
    ['Greatest range on AIS', range(figures.greatestAisRangeNm)],
    [
      'Drift',
      drift &&
        `${formatBearing(drift.setDeg)} at ${drift.rateKn.toFixed(1)} kn, ${formatRange(drift.distanceM / METRES_PER_NM)}`,
    ],
    ...aisReception.map((band): [string, string] => [
      `AIS heard, ${bandName(band)}`,
      `${band.received} of ${band.expected} (${Math.round((100 * band.received) / band.expected)}%)`,
    ]),
  ];
  return lines.filter((line): line is [string, string] => line[1] !== null);
}
