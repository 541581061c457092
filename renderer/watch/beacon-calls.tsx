import type { JSX } from 'preact';
import { formatDuration } from '../../app/schemas/figures.ts';
import type { BeaconTimers, IncidentState } from '../../app/schemas/state.ts';

function timerLines({ openLoopInS, heardFromStart, nextCallInS, receiverOn }: BeaconTimers): string[] {
  if (nextCallInS === null) return ['It should send no more DSC calls.'];
  const within = heardFromStart ? 'in' : 'within';
  const allShips = openLoopInS
    ? `Calls all ships ${within} ${formatDuration(openLoopInS)}.`
    : 'Due to call all ships now.';
  return [
    ...(openLoopInS === null ? [] : [allShips]),
    nextCallInS > 0 ? `Next call in ${formatDuration(nextCallInS)}.` : 'Next call due now.',
    receiverOn ? 'It should be listening.' : 'Not listening until its next call.',
  ];
}

/** What the beacon's DSC side is doing. Only a class M beacon's times are known. */
export function BeaconCalls({ incident: { loop, timers, status } }: { incident: IncidentState }): JSX.Element | null {
  if (loop === null || status !== 'active') return null;
  const calling = loop === 'closed' ? 'Closed loop.' : 'Open loop: calling all ships.';
  return (
    <p class="beacon-calls">
      <strong>{timers?.nextCallInS === null ? 'Answered.' : calling}</strong> {timers && timerLines(timers).join(' ')}
    </p>
  );
}
