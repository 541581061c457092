import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Dialog } from '../parts/dialog.tsx';
import { Field } from '../parts/field.tsx';
import { attempt, call } from '../station.ts';

async function upload(file: File): Promise<string> {
  const response = await call(`/recordings?name=${encodeURIComponent(file.name)}`, file);
  return (await response.json()).path;
}

export function RecordingDialog({ onClose }: { onClose(): void }): JSX.Element {
  const [files, setFiles] = useState<File[]>([]);
  const [rate, setRate] = useState('');
  const [centre, setCentre] = useState('');
  const [status, setStatus] = useState<{ busy: boolean; problem: string | null }>({ busy: false, problem: null });
  const play = async () => {
    setStatus({ busy: true, problem: null });
    const problem = await Promise.all(files.map(upload)).then(
      ([path]) =>
        attempt({ type: 'play-recording', path, rate: rate.trim() || undefined, centre: centre.trim() || undefined }),
      (error: Error) => error.message,
    );
    setStatus({ busy: false, problem });
    if (problem === null) onClose();
  };
  return (
    <Dialog title="Open a recording" onClose={onClose}>
      <p>
        IQ samples, FM audio or an NMEA log. It plays once, at its own pace, as a drill. For SigMF choose both its
        files.
      </p>
      <input
        type="file"
        multiple
        aria-label="Recording"
        onChange={({ currentTarget }) => setFiles([...(currentTarget.files ?? [])])}
      />
      <div class="columns">
        <Field
          label="Sample rate"
          value={rate}
          onInput={setRate}
          placeholder="288k"
          hint="Only if the file does not say."
        />
        <Field
          label="Centre frequency"
          value={centre}
          onInput={setCentre}
          placeholder="162M"
          hint="Only if the file does not say."
        />
      </div>
      {status.problem && (
        <p class="problem" role="alert">
          {status.problem}
        </p>
      )}
      <button type="button" class="main" disabled={files.length === 0 || status.busy} onClick={play}>
        {status.busy ? 'Opening…' : 'Play'}
      </button>
    </Dialog>
  );
}
