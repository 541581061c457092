import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Dialog } from '../parts/dialog.tsx';
import { call } from '../station.ts';

export function ImportDialog({ onClose }: { onClose(): void }): JSX.Element {
  const [file, setFile] = useState<File | null>(null);
  const [result, setResult] = useState<{ done: string } | { problems: string[] } | null>(null);
  const load = async (chosen: File | null, dates = '') => {
    setFile(chosen);
    try {
      const { added, updated } = await (await call(`/crew?dates=${dates}`, chosen ?? '')).json();
      setResult({ done: `✓ ${chosen?.name}: ${added} added, ${updated} updated.` });
    } catch (error) {
      setResult({ problems: (error as Error).message.split('\n') });
    }
  };
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    void load(currentTarget.files?.[0] ?? null);
    // So that the same file can be chosen again once it is mended.
    currentTarget.value = '';
  };
  return (
    <Dialog title="Import a crew list" onClose={onClose}>
      <p>
        A CSV or xlsx file with a column of names and one of beacon ids. Model, battery expiry, last test and last
        arming check are read too.
      </p>
      <input type="file" accept=".csv,.tsv,.txt,.xlsx" aria-label="Crew list" onChange={choose} />
      {result && 'done' in result && <p role="status">{result.done}</p>}
      {result && 'problems' in result && (
        <div class="stack" role="alert">
          <p class="problem">{file?.name} was not imported, and nothing has changed.</p>
          <ul>
            {result.problems.map((problem) => (
              <li key={problem}>{problem}</li>
            ))}
          </ul>
          {result.problems.some((problem) => problem.includes('day first')) && (
            <div class="columns">
              <button type="button" onClick={() => load(file, 'dmy')}>
                The day is first
              </button>
              <button type="button" onClick={() => load(file, 'mdy')}>
                The month is first
              </button>
            </div>
          )}
        </div>
      )}
    </Dialog>
  );
}
