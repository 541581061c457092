import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { State } from '../../app/schemas/state.ts';
import { send } from '../station.ts';
import { OwnMmsi, SoundTest, Sources, TypedPosition } from './shared-settings.tsx';

/** Four steps, beside the chart. The watch runs meanwhile, and needs none of them to raise an alarm. */
export function FirstRun({ state: { settings, sources, ownShip } }: { state: State }): JSX.Element {
  const [index, setIndex] = useState(0);
  const [sounded, setSounded] = useState(false);
  const radio = sources.find(({ kind, state }) => kind === 'radio' && state === 'listening');
  const steps = [
    { title: 'Own MMSI', done: settings.mmsi !== null, body: <OwnMmsi settings={settings} /> },
    {
      title: 'Radio',
      done: radio !== undefined,
      body: (
        <p>
          {radio
            ? `${radio.label} is listening.`
            : "Plug in an RTL-SDR or a HackRF with a marine VHF aerial. With no radio, go on: the ship's own AIS and DSC sets can feed mobwatch by NMEA."}
        </p>
      ),
    },
    {
      title: 'Own position',
      done: ownShip !== null && !ownShip.stale,
      body: (
        <>
          <Sources settings={settings} />
          <TypedPosition settings={settings} />
        </>
      ),
    },
    {
      title: 'Sound',
      done: sounded,
      body: (
        <>
          <p>Set the computer's volume so that the alarm is heard all over the bridge.</p>
          <SoundTest onStart={() => setSounded(true)} />
        </>
      ),
    },
  ];
  const { title, done, body } = steps[index];
  const last = index === steps.length - 1;
  const finish = () => send({ type: 'change-settings', settings: { firstRunDone: true } });
  return (
    <section class="card first-run" aria-label="First run">
      <h2>
        Set up, {index + 1} of {steps.length}: {title} {done && <span class="done">✓</span>}
      </h2>
      {body}
      <footer>
        <button type="button" onClick={() => (index > 0 ? setIndex(index - 1) : finish())}>
          {index > 0 ? 'Back' : 'Not now'}
        </button>
        <button type="button" class="main" onClick={() => (last ? finish() : setIndex(index + 1))}>
          {last ? 'Finish' : 'Next'}
        </button>
      </footer>
    </section>
  );
}
