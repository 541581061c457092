import { legBetween } from '../../../protocol/geodesy.ts';
import { METRES_PER_NM } from '../../../protocol/position.ts';
import type { Rule } from '../check.ts';
import type { Seen, Trace } from '../trace.ts';

/** The standards ask for the true position and set no figure. No working receiver is this far out. */
const SAME_PLACE_M = 200;
/** A DSC position without its expansion names a box of one minute each way, and this is that box's diagonal. */
const WHOLE_MINUTE_M = Math.SQRT2 * METRES_PER_NM;

export function atKnownPosition({ setup }: Trace): Rule<Seen> {
  return ({ message }) => {
    if (!setup.position || !message.position) return false;
    const offM = legBetween(setup.position, message.position).distanceM;
    const allowedM = SAME_PLACE_M + (message.kind === 'ais' || message.refined ? 0 : WHOLE_MINUTE_M);
    return offM > allowedM && `the position is ${Math.round(offM)} m from the known one`;
  };
}
