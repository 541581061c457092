import { legBetween } from '../../../protocol/geodesy.ts';
import type { Rule } from '../check.ts';
import type { Seen, Trace } from '../trace.ts';

/** The standards ask for the true position and set no figure. No working receiver is this far out. */
const SAME_PLACE_M = 200;

export function atKnownPosition({ setup }: Trace): Rule<Seen> {
  return ({ message }) => {
    const fine = message.kind === 'ais' || message.refined;
    const offM =
      fine && setup.position && message.position ? legBetween(setup.position, message.position).distanceM : 0;
    return offM > SAME_PLACE_M && `the position is ${Math.round(offM)} m from the known one`;
  };
}
