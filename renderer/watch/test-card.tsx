import type { JSX } from 'preact';
import { formatAge } from '../../app/schemas/figures.ts';
import { isPlaced } from '../../app/schemas/places.ts';
import type { State, TestState } from '../../app/schemas/state.ts';
import { casualtyName } from '../../app/schemas/words.ts';
import { formatPosition } from '../../protocol/position.ts';
import { JoinButton } from '../crew/join-button.tsx';
import { BeaconSymbol } from '../parts/beacon-symbol.tsx';
import { AnswerControl } from './answer-control.tsx';

export function TestCard({ test, state }: { test: TestState; state: State }): JSX.Element {
  const { beacon, name, crew, drill, ageS, aisMessages, dscCall } = test;
  const who = casualtyName({ name, casualty: beacon });
  return (
    <article class="card test" aria-label={`Test of ${who}`}>
      <header>
        <BeaconSymbol size={22} />
        <span class="kind">Test · {formatAge(ageS)} ago</span>
        {crew === 'stranger' && !drill && <span class="tag">Not our crew</span>}
        {drill && <span class="tag drill">Drill</span>}
      </header>
      <h2>{who}</h2>
      <p>
        {aisMessages} AIS {aisMessages === 1 ? 'message' : 'messages'} ·{' '}
        {dscCall ? 'DSC test call heard' : 'no DSC call'}
        <br />
        <span class="quiet">{isPlaced(test) ? formatPosition(test) : 'No position'}</span>
      </p>
      <footer>
        {dscCall && <AnswerControl subject={test} state={state} />}
        {crew !== 'ours' && !drill && <JoinButton beacon={beacon} />}
      </footer>
    </article>
  );
}
