import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { State } from '../../app/schemas/state.ts';
import { NOT_LOOKING } from '../../app/schemas/words.ts';
import { send } from '../station.ts';
import { DrillDialog } from './drill-dialog.tsx';
import { RecordingDialog } from './recording-dialog.tsx';

function headline({ listening, looksForRadios, sources, drill: timed }: State): {
  tone: string;
  title: string;
  text: string;
} {
  if (timed?.kind === 'self-test')
    return {
      tone: 'drill',
      title: 'Drill',
      text: "Run a beacon's self-test now. It will sound the whole alarm, as a drill.",
    };
  if (listening)
    return { tone: 'good', title: 'On watch', text: 'No beacon is active. An alarm will take over this screen.' };
  const drill = sources.find(({ kind }) => kind === 'simulator' || kind === 'recording');
  const inputs = sources.filter(({ watchInput }) => watchInput);
  if (drill && inputs.length === 0) {
    const text =
      drill.state === 'finished'
        ? `${drill.label} has played to its end.`
        : `${drill.label} is running. No real beacon can be heard.`;
    return { tone: 'drill', title: 'Drill', text };
  }
  const down = inputs
    .filter(({ state }) => state !== 'listening')
    .map(({ label, problem }) => `${label}: ${problem ?? 'starting.'}`);
  const none = sources.some(({ kind }) => kind === 'nmea')
    ? 'No radio is attached. Messages from NMEA links still raise the alarm, but no link is marked as a watch input.'
    : looksForRadios
      ? 'No radio is attached. Plug in an RTL-SDR or a HackRF, and the watch starts by itself.'
      : NOT_LOOKING;
  return { tone: 'bad', title: 'Not listening', text: down.join(' ') || none };
}

/** In place of the casualty cards while there is no incident. */
export function Standby({ state }: { state: State }): JSX.Element {
  const [dialog, setDialog] = useState<'drill' | 'recording' | null>(null);
  const { tone, title, text } = headline(state);
  const close = () => setDialog(null);
  return (
    <section class={`card standby ${tone}`}>
      <h2>{title}</h2>
      <p>{text}</p>
      <footer>
        {tone === 'bad' && (
          <button type="button" class="main wide" onClick={() => send({ type: 'start-drill', scenario: 'mob' })}>
            Run the demo
          </button>
        )}
        <button type="button" onClick={() => setDialog('recording')}>
          Open a recording
        </button>
        <button type="button" onClick={() => setDialog('drill')}>
          Choose a drill
        </button>
      </footer>
      {dialog === 'drill' && <DrillDialog onClose={close} />}
      {dialog === 'recording' && <RecordingDialog onClose={close} />}
    </section>
  );
}
