import type { JSX } from 'preact';
import type { ExportFormat, Review } from '../../app/schemas/review.ts';
import { Dialog } from '../parts/dialog.tsx';
import { download } from '../station.ts';

const FORMATS: Readonly<Record<ExportFormat, [string, string]>> = {
  html: ['Report', 'one HTML file, to read or to print as PDF'],
  gpx: ['GPX', 'both tracks, for a plotter'],
  csv: ['CSV', 'the timeline, for a spreadsheet'],
  json: ['JSON', 'the whole record, which another mobwatch can import'],
  nmea: ['NMEA', 'the messages as sentences, with their times'],
};

export function ExportDialog({
  review: { id, evidenceCount },
  onClose,
}: {
  review: Review;
  onClose(): void;
}): JSX.Element {
  const save = async (...formats: string[]) => {
    for (const format of formats)
      await download(`/incidents/${id}/export?format=${format}`, `mobwatch-${id}.${format}`);
    onClose();
  };
  return (
    <Dialog title="Export" onClose={onClose}>
      <div class="list">
        {Object.entries(FORMATS).map(([format, [name, use]]) => (
          <button key={format} type="button" onClick={() => save(format)}>
            <strong>{name}:</strong> {use}
          </button>
        ))}
        <button type="button" disabled={evidenceCount === 0} onClick={() => save('sigmf-meta', 'sigmf-data')}>
          <strong>SigMF:</strong>{' '}
          {evidenceCount === 0 ? 'no IQ is kept for this one' : `the IQ of ${evidenceCount} bursts, as two files`}
        </button>
      </div>
    </Dialog>
  );
}
