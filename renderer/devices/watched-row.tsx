import type { JSX } from 'preact';
import type { WatchedState } from '../../app/schemas/devices.ts';
import { formatAge, formatDuration, formatRange } from '../../app/schemas/figures.ts';
import { PRESENCE_NAMES } from '../../app/schemas/words.ts';
import { METRES_PER_NM } from '../../protocol/position.ts';
import { send } from '../station.ts';

/** Time to switch it off and on again, beyond the silence that has to pass. */
const SPARE_TEST_MINUTES = 3;

export function WatchedRow({ watched, onChange }: { watched: WatchedState; onChange(): void }): JSX.Element {
  const { id, name, drill, presence, listening, lastHeardS, limitS, rangeNm, rangeM, testEndsInS } = watched;
  const minutes = Math.ceil(limitS / 60) + SPARE_TEST_MINUTES;
  const range =
    rangeM !== null &&
    `range ${rangeNm === null ? 'unknown' : formatRange(rangeNm)} of ${formatRange(rangeM / METRES_PER_NM)}`;
  const heard = `${lastHeardS === null ? 'Not heard yet' : `Heard ${formatAge(lastHeardS)} ago`}, limit ${limitS} s`;
  return (
    <li class="device" aria-label={name ?? id}>
      <div>
        <strong>{name}</strong> {drill && <span class="tag drill">Drill</span>}{' '}
        {presence !== 'heard' && <span class="tag warning">{PRESENCE_NAMES[presence]}</span>}{' '}
        {!listening && <span class="tag warning">Not listening</span>}{' '}
        {testEndsInS !== null && <span class="tag testing">Self-test {formatDuration(testEndsInS)}</span>}
        <p class="quiet">{[heard, range].filter(Boolean).join(' · ')}</p>
      </div>
      {testEndsInS === null ? (
        <button type="button" onClick={() => send({ type: 'start-silence-test', id, minutes, drill })}>
          Test
        </button>
      ) : (
        <button type="button" onClick={() => send({ type: 'end-silence-test', id, drill })}>
          End test
        </button>
      )}
      <button type="button" onClick={onChange}>
        Change…
      </button>
    </li>
  );
}
