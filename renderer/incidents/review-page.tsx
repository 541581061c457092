import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { rangeFigure } from '../../app/schemas/figures.ts';
import type { Review } from '../../app/schemas/review.ts';
import { dateAndTime, figureLines, recordKind, recordName, recordOutcome } from '../../app/schemas/review-words.ts';
import type { Settings } from '../../app/schemas/settings.ts';
import { Choice } from '../parts/choice.tsx';
import { useFetched } from '../parts/use-fetched.ts';
import { ExportDialog } from './export-dialog.tsx';
import { NoteDialog } from './note-dialog.tsx';
import { ReplayBar } from './replay-bar.tsx';
import { ReviewChart } from './review-chart.tsx';
import { TimePlot } from './time-plot.tsx';
import { Timeline } from './timeline.tsx';

const PANELS = ['events', 'all messages', 'figures'] as const;

export function ReviewPage({ id, settings, onBack }: { id: string; settings: Settings; onBack(): void }): JSX.Element {
  const [version, setVersion] = useState(0);
  const { value: review, problem } = useFetched<Review>(`/incidents/${id}`, version);
  const [chosenS, setTimeS] = useState<number | null>(null);
  const [panel, setPanel] = useState<(typeof PANELS)[number]>('events');
  const [dialog, setDialog] = useState<'note' | 'export' | null>(null);
  const back = (
    <button type="button" onClick={onBack}>
      ‹ Incidents
    </button>
  );
  if (!review)
    return (
      <div class="empty">
        <p>{problem ?? 'Reading the log…'}</p>
        {back}
      </div>
    );

  const timeS = chosenS ?? review.durationS;
  const { greatestDscRangeNm, greatestAisRangeNm } = review.figures;
  const far = rangeFigure(Math.max(greatestDscRangeNm ?? 0, greatestAisRangeNm ?? 0)).unit === 'NM';
  const closeDialog = () => {
    setDialog(null);
    setVersion(version + 1);
  };
  return (
    <div class="review">
      <header class="toolbar">
        {back}
        <h2>
          {recordKind(review)}: {recordName(review)}{' '}
          <small class="quiet">
            {dateAndTime(review.openedAt)} UTC {recordOutcome(review)}
          </small>
        </h2>
        <button type="button" onClick={() => setDialog('note')}>
          Add a note…
        </button>
        <button type="button" onClick={() => setDialog('export')}>
          Export…
        </button>
      </header>
      <div class="review-main">
        <ReviewChart review={review} timeS={timeS} settings={settings} />
        <ReplayBar review={review} timeS={timeS} onTime={setTimeS} />
        <div class="plots">
          <TimePlot
            title={far ? 'Range, NM' : 'Range, m'}
            quantity={far ? 'rangeNm' : 'rangeM'}
            review={review}
            timeS={timeS}
            onTime={setTimeS}
          />
          <TimePlot title="Signal level, dBFS" quantity="level" review={review} timeS={timeS} onTime={setTimeS} />
        </div>
      </div>
      <aside>
        <Choice label="What to show" options={PANELS} value={panel} onChange={setPanel} />
        {panel === 'figures' ? (
          <div class="timeline">
            <table>
              <tbody>
                {figureLines(review.figures).map(([label, value]) => (
                  <tr key={label}>
                    <td class="quiet">{label}</td>
                    <td>{value}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        ) : (
          <Timeline review={review} showsRepeats={panel === 'all messages'} timeS={timeS} onTime={setTimeS} />
        )}
      </aside>
      {dialog === 'note' && <NoteDialog review={review} onClose={closeDialog} />}
      {dialog === 'export' && <ExportDialog review={review} onClose={closeDialog} />}
    </div>
  );
}
