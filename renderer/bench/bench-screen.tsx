import './bench.css';
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { BenchCatalogue, BenchReport } from '../../app/schemas/bench.ts';
import { VERDICT_WORDS } from '../../app/schemas/bench-words.ts';
import type { State } from '../../app/schemas/state.ts';
import { call, failure } from '../station.ts';
import { RunView } from './run-view.tsx';
import { StartForm } from './start-form.tsx';

/** The run that is open, or null for the form. It is kept while another screen is looked at. */
const opened = signal<string | null>(null);

/** Asks again whenever `version` changes. An answer that is overtaken by a later one is dropped. */
function useRoute<T>(path: string | null, version: unknown): T | null {
  const [got, setGot] = useState<{ path: string; asked: number; value: T } | null>(null);
  useEffect(() => {
    if (path === null) return;
    const asked = performance.now();
    call(path)
      .then((response) => response.json())
      .then(
        (value) => setGot((before) => (before && before.asked > asked ? before : { path, asked, value })),
        (error: Error) => {
          failure.value = error.message;
        },
      );
  }, [path, version]);
  return got?.path === path ? got.value : null;
}

export function BenchScreen({ state }: { state: State }): JSX.Element {
  const { bench } = state;
  const open = (id: string | null) => {
    opened.value = id;
  };
  useEffect(() => {
    if (bench) open(bench.id);
  }, [bench?.id]);
  const id = opened.value;
  const catalogue = useRoute<BenchCatalogue>('/bench', `${bench?.id} ${id}`);
  const report = useRoute<BenchReport>(
    id && `/bench/runs/${id}`,
    bench?.id === id && `${bench.endsInS} ${bench.instruction}`,
  );
  return (
    <div class="bench-screen">
      <nav aria-label="Runs">
        <button type="button" class="main" disabled={bench !== null} onClick={() => open(null)}>
          New run
        </button>
        {catalogue?.runs.length === 0 && <p class="quiet">Runs are kept here.</p>}
        {catalogue?.runs.map((run) => (
          <button key={run.id} type="button" aria-current={run.id === id} onClick={() => open(run.id)}>
            <strong>{run.title}</strong>
            <span class={run.id === bench?.id ? '' : run.verdict}>
              {run.id === bench?.id ? 'Running' : VERDICT_WORDS[run.verdict]}
            </span>
            <small>{run.origin === 'simulation' ? 'Simulated' : run.beacon}</small>
            <small>{run.startedAt.slice(0, 16).replace('T', ' ')}</small>
          </button>
        ))}
      </nav>
      {id === null && catalogue && <StartForm state={state} catalogue={catalogue} onSimulated={open} />}
      {report && <RunView report={report} transmitter={state.transmitter} />}
    </div>
  );
}
