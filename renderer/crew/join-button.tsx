import type { JSX } from 'preact';
import { crewMemberSchema } from '../../app/schemas/crew.ts';
import { dayOf } from '../../app/schemas/figures.ts';
import { send, state } from '../station.ts';

/** Puts a beacon that has just been tested on the crew list, under its number until someone names it. */
export function JoinButton({ beacon }: { beacon: string }): JSX.Element {
  const join = () => {
    const test = state.value?.tests.find((test) => test.beacon === beacon);
    const lastTest = test && dayOf(test.at);
    return send({
      type: 'save-crew-member',
      member: crewMemberSchema.parse({ beacon, name: `Beacon ${beacon}`, lastTest }),
    });
  };
  return (
    <button type="button" onClick={join}>
      Add {beacon} to the crew
    </button>
  );
}
