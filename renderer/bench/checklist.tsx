import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { StepState } from '../../app/schemas/bench.ts';
import { formatDuration } from '../../app/schemas/figures.ts';
import type { TransmitterState } from '../../app/schemas/state.ts';
import { Arming } from '../parts/arming.tsx';
import { Field } from '../parts/field.tsx';
import { HoldButton } from '../parts/hold-button.tsx';
import { send } from '../station.ts';

const MARKS: Readonly<Record<StepState['state'], string>> = { done: '✓', skipped: '–', current: '▶', ahead: '○' };

function Sending({ transmitter, onOrder }: { transmitter: TransmitterState; onOrder(): void }): JSX.Element {
  const { available, refusal, armedForS, queue } = transmitter;
  if (!available || refusal !== null)
    return <p class="quiet">{available ? refusal : 'No radio that can transmit is attached.'}</p>;
  if (armedForS === null) return <Arming drill={false} />;
  return queue.length > 0 ? <p>Sending…</p> : <HoldButton onHeld={onOrder}>Hold to transmit</HoldButton>;
}

function Controls({
  step: { id, kind, leftS },
  transmitter,
}: {
  step: StepState;
  transmitter: TransmitterState;
}): JSX.Element {
  const [count, setCount] = useState('');
  const answer = (reply: boolean | number | null) => send({ type: 'answer-bench-step', step: id, reply });
  const button = (words: string, reply: boolean | number | null, disabled = false) => (
    <button
      type="button"
      class={reply === null || reply === false ? '' : 'main'}
      disabled={disabled}
      onClick={() => answer(reply)}
    >
      {words}
    </button>
  );
  return (
    <div class="toolbar">
      {kind === 'do' && button('Done', true)}
      {kind === 'confirm' && [button('Yes', true), button('No', false)]}
      {kind === 'count' && <Field label="Count" value={count} onInput={setCount} />}
      {kind === 'count' && button('Enter', Number(count), !/^\d\d?$/.test(count))}
      {kind === 'send' && <Sending transmitter={transmitter} onOrder={() => answer(true)} />}
      {button('Skip', null)}
      {leftS !== null && <span class="quiet">{formatDuration(Math.max(0, leftS))} left</span>}
    </div>
  );
}

/** `transmitter` is null once the run is over, and then nothing can be answered. */
export function Checklist({
  steps,
  transmitter,
}: {
  steps: StepState[];
  transmitter: TransmitterState | null;
}): JSX.Element {
  return (
    <ol class="checklist">
      {steps.map((step) => (
        <li key={step.id} class={transmitter ? step.state : ''}>
          <span role="img" aria-label={step.state}>
            {MARKS[step.state]}
          </span>
          <div>
            {step.text}
            {transmitter && step.state === 'current' && <Controls step={step} transmitter={transmitter} />}
          </div>
        </li>
      ))}
    </ol>
  );
}
