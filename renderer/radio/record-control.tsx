import type { JSX } from 'preact';
import { formatDuration } from '../../app/schemas/figures.ts';
import type { RadioStatus } from '../../app/schemas/radio.ts';
import { send } from '../station.ts';

function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(0)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

export function RecordControl({ source, radio }: { source: string; radio: RadioStatus }): JSX.Element {
  const { recording, sampleRateHz } = radio;
  const active = recording?.active ?? false;
  const size = recording && `${formatDuration(recording.durationS)}, ${formatBytes(recording.bytes)}`;
  return (
    <div class="list">
      <div class="radio-row">
        <button
          type="button"
          class={active ? 'main' : undefined}
          onClick={() => send({ type: active ? 'stop-radio-recording' : 'start-radio-recording', source })}
        >
          {active ? '■ Stop recording' : '● Record'}
        </button>
        <span class="quiet">{active ? size : `SigMF, ${formatBytes(120 * sampleRateHz)} a minute`}</span>
      </div>
      {recording && recording.bytes > 0 && !active && (
        <p class="quiet">
          Saved {size}: <code>{recording.path}</code>
        </p>
      )}
    </div>
  );
}
