import type { JSX } from 'preact';
import { send } from '../station.ts';

/** The only button that arms a transmitter, so that it is never seen without these words. */
export function Arming({ drill }: { drill: boolean }): JSX.Element {
  return (
    <section class="arming">
      <h3>The transmitter must be armed first</h3>
      <ul>
        <li>Channel 70 is a distress channel.</li>
        <li>A HackRF is not approved radio equipment.</li>
        <li>Bench work belongs on a cable or in a screened box.</li>
      </ul>
      <p class="quiet">
        Arming sends nothing by itself, and lapses after 15 minutes.
        {drill && ' This arms only the simulator: no radio is used in a drill.'}
      </p>
      <button type="button" class="main" onClick={() => send({ type: 'arm-transmitter', drill })}>
        Arm the transmitter
      </button>
    </section>
  );
}
