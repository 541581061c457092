import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Review } from '../../app/schemas/review.ts';
import { Dialog } from '../parts/dialog.tsx';
import { Field } from '../parts/field.tsx';
import { attempt } from '../station.ts';

const DAY_MS = 86_400_000;

/** The last time that the clock showed this before the incident opened. */
function timeBefore(typed: string, openedAt: string): string | null {
  const parts = typed.trim().match(/^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/);
  if (!parts) return null;
  const sameDayMs = Date.parse(`${openedAt.slice(0, 11)}${parts[1].padStart(2, '0')}:${parts[2]}:${parts[3] ?? '00'}Z`);
  const lateMs = sameDayMs - Date.parse(openedAt);
  // A little after the opening is a slip, which the station refuses. Most of a day after it was the evening before.
  return new Date(lateMs > DAY_MS / 2 ? sameDayMs - DAY_MS : sameDayMs).toISOString();
}

export function NoteDialog({
  review: { id: incident, openedAt },
  onClose,
}: {
  review: Review;
  onClose(): void;
}): JSX.Element {
  const [text, setText] = useState('');
  const [time, setTime] = useState('');
  const [problem, setProblem] = useState<string | null>(null);
  const at = timeBefore(time, openedAt);
  const badTime = time.trim() !== '' && at === null;
  const add = async () => {
    let refusal = at && (await attempt({ type: 'mark-activation', incident, at }));
    if (!refusal && text.trim()) refusal = await attempt({ type: 'add-note', incident, text });
    setProblem(refusal);
    if (!refusal) onClose();
  };
  return (
    <Dialog title="Add a note" onClose={onClose}>
      <Field
        label="Note"
        value={text}
        onInput={setText}
        rows={4}
        hint="It is added to the record for good. Nothing in the record can be edited."
      />
      <Field
        label="When the beacon was activated, UTC (optional)"
        value={time}
        onInput={setTime}
        placeholder="10:14:35"
        hint="The trial's times then count from there."
        problem={badTime ? 'A time is written as 10:14:35' : null}
      />
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      <button type="button" class="main" disabled={badTime || (!text.trim() && !at)} onClick={add}>
        Add to the record
      </button>
    </Dialog>
  );
}
