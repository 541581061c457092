import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatAge } from '../../app/schemas/figures.ts';
import type { IncidentState, State, TestState } from '../../app/schemas/state.ts';
import { send } from '../station.ts';
import { AnswerDialog } from './answer-dialog.tsx';

/** Offers the DSC answer to a beacon's call, and says what has become of it. */
export function AnswerControl({ subject, state }: { subject: IncidentState | TestState; state: State }): JSX.Element {
  const [asking, setAsking] = useState(false);
  const { progress, sentAgoS, refusal, needsArming } = subject.answer;
  const isTest = 'beacon' in subject;
  const beacon = isTest ? subject.beacon : subject.casualty;
  const queued = (subject.drill ? state.drillTransmitter : state.transmitter).queue.find(
    (answer) => answer.beacon === beacon,
  );
  if (queued?.state === 'sending')
    return (
      <p class="wide answer" role="status">
        Sending the DSC acknowledgement…
      </p>
    );
  if (queued) {
    return (
      <>
        <p class="wide answer" role="status">
          Waiting for channel 70 to be free. Gives up in {queued.expiresInS} s.
        </p>
        <button type="button" onClick={() => send({ type: 'withdraw-acknowledgement', answer: queued.id })}>
          Withdraw
        </button>
      </>
    );
  }
  const possible = refusal === null || needsArming;
  const name = isTest ? 'Send test acknowledgement' : 'Send DSC acknowledgement';
  return (
    <>
      {progress === 'sent' && (
        <p class="wide answer" role="status">
          ✓ DSC acknowledgement sent {formatAge(sentAgoS ?? 0)} ago.
        </p>
      )}
      {progress === 'not-heard' && <p class="wide problem">The beacon called again, so our answer was not heard.</p>}
      {!possible && progress !== 'sent' && <p class="wide quiet">{refusal}</p>}
      {possible && (
        <button type="button" class="wide" onClick={() => setAsking(true)}>
          {progress === 'sent' ? 'Send it again' : name}…
        </button>
      )}
      {asking && <AnswerDialog title={name} subject={subject} onClose={() => setAsking(false)} />}
    </>
  );
}
