import type { JSX } from 'preact';
import type { IncidentState, TestState } from '../../app/schemas/state.ts';
import { casualtyName } from '../../app/schemas/words.ts';
import { callName } from '../../protocol/describe.ts';
import { Arming } from '../parts/arming.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { HoldButton } from '../parts/hold-button.tsx';
import { send } from '../station.ts';

interface Props {
  title: string;
  subject: IncidentState | TestState;
  onClose(): void;
}

export function AnswerDialog({ title, subject, onClose }: Props): JSX.Element {
  const { drill, name, answer } = subject;
  const isTest = 'beacon' in subject;
  const who = casualtyName({ name, casualty: isTest ? subject.beacon : subject.casualty });
  const transmit = async () => {
    await send(
      isTest
        ? { type: 'send-test-acknowledgement', beacon: subject.beacon, drill }
        : { type: 'send-acknowledgement', incident: subject.id },
    );
    onClose();
  };
  return (
    <Dialog title={title} onClose={onClose}>
      {answer.call && (
        <p>
          {drill && <span class="tag drill">Drill</span>} This sends a {callName(answer.call)} for{' '}
          <strong>{who}</strong> on channel 70.
        </p>
      )}
      {!isTest && (
        <p class="callout">
          <strong>The beacon will stop its DSC calls, and will not alert other ships.</strong> Its AIS positions go on.
          Send this only when whoever is in charge of the recovery decides to.
        </p>
      )}
      {answer.needsArming && <Arming drill={drill} />}
      {answer.refusal === null && <HoldButton onHeld={transmit}>Hold to send</HoldButton>}
      {answer.refusal !== null && !answer.needsArming && <p class="problem">{answer.refusal}</p>}
    </Dialog>
  );
}
