import { stringify } from 'csv-stringify/sync';
import type { LogRecord } from '../../app/review/review.ts';
import { rounded } from '../../app/schemas/figures.ts';
import type { ExportFormat, Review, TrackPoint } from '../../app/schemas/review.ts';
import { recordKind, recordName } from '../../app/schemas/review-words.ts';
import { isoTime, SECOND_MS } from '../../app/time.ts';
import { formatSentence } from '../../protocol/nmea/sentence.ts';
import { toSentences } from '../../protocol/nmea/writer.ts';
import { writeRecordFile } from '../record-file.ts';
import { html } from './html.ts';
import { incidentReport } from './incident-report.ts';

function gpx(review: Review): string {
  const startMs = Date.parse(review.openedAt);
  // In GPX a longitude is less than 180.
  const point = ({ lat, lon, timeS }: TrackPoint) =>
    html`    <trkpt lat="${lat.toFixed(7)}" lon="${(lon === 180 ? -180 : lon).toFixed(7)}"><time>${isoTime(startMs + timeS * SECOND_MS)}</time></trkpt>\n`;
  const track = (name: string, points: TrackPoint[]) =>
    points.length > 0 && html`  <trk><name>${name}</name><trkseg>\n${points.map(point)}  </trkseg></trk>\n`;
  return html`<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="mobwatch" xmlns="http://www.topografix.com/GPX/1/1">
  <metadata><name>${recordKind(review)} ${review.id}</name><time>${review.openedAt}</time></metadata>
${track(recordName(review), review.casualtyTrack)}${track('Own ship', review.ownTrack)}</gpx>
`.markup;
}

/** With a byte order mark, without which a spreadsheet misreads accents. Numbers stay numbers; no text becomes a formula. */
function csv(review: Review): string {
  const rows = review.timeline.map(({ at, timeS, what, text, channel, position, rangeNm, signal, raw }) => ({
    time_utc: at,
    elapsed_s: rounded(timeS, 3),
    drill: review.drill ? 'yes' : 'no',
    casualty: review.casualty,
    name: review.name,
    what,
    text,
    channel,
    lat: rounded(position?.lat, 7),
    lon: rounded(position?.lon, 7),
    range_nm: rounded(rangeNm, 4),
    level_dbfs: rounded(signal?.levelDbfs, 1),
    snr_db: rounded(signal?.snrDb, 1),
    frequency_error_hz: rounded(signal?.frequencyErrorHz, 0),
    raw,
  }));
  return stringify(rows, {
    header: true,
    bom: true,
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /[\n;\t]/,
  });
}

/** What was received, each sentence after a tag block with its time. A damaged call has no sentence. */
function nmea({ entries }: LogRecord): string {
  const lines = entries.flatMap((entry, i) => {
    const tag = formatSentence(`$c:${Math.floor(entry.utcMs / SECOND_MS)}`, []).slice(1);
    return entry.type === 'message'
      ? (entry.sentences ?? toSentences(entry.frame, i % 10)).map((sentence) => `\\${tag}\\${sentence}\r\n`)
      : [];
  });
  return lines.join('');
}

export const EXPORTS: Readonly<
  Record<ExportFormat, { type: string; write(record: LogRecord, review: Review): string }>
> = {
  html: { type: 'text/html; charset=utf-8', write: (_, review) => incidentReport(review) },
  gpx: { type: 'application/gpx+xml', write: (_, review) => gpx(review) },
  csv: { type: 'text/csv; charset=utf-8', write: (_, review) => csv(review) },
  json: { type: 'application/json', write: writeRecordFile },
  nmea: { type: 'text/plain; charset=utf-8', write: nmea },
};
