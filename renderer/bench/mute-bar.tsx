import type { JSX } from 'preact';
import type { BenchState } from '../../app/schemas/bench.ts';
import { formatDuration } from '../../app/schemas/figures.ts';
import { send } from '../station.ts';

/** On every screen for as long as a beacon is muted. */
export function MuteBar({ bench: { beacon, name, endsInS } }: { bench: BenchState }): JSX.Element {
  return (
    <div class="mute-bar" role="status">
      <span>
        <strong>
          Bench run: beacon {beacon}
          {name !== null && ` (${name})`} will not alarm.
        </strong>{' '}
        Every other beacon will. Ends within {formatDuration(endsInS)}.
      </span>
      <button type="button" onClick={() => send({ type: 'stop-bench-run' })}>
        Stop the run
      </button>
    </div>
  );
}
