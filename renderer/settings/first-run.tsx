import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Settings } from '../../app/schemas/settings.ts';
import type { State } from '../../app/schemas/state.ts';
import { send } from '../station.ts';
import { submitDraft } from './drafts.ts';
import { OwnMmsi, SoundTest, Sources, TypedPosition } from './shared-settings.tsx';

interface Step {
  title: string;
  done: boolean;
  /** What Next saves. */
  asks?: (keyof Settings)[];
  body: JSX.Element;
}

/** Four steps, beside the chart. The watch runs meanwhile, and needs none of them to raise an alarm. */
export function FirstRun({ state: { settings, sources, ownShip } }: { state: State }): JSX.Element {
  const [index, setIndex] = useState(0);
  const [sounded, setSounded] = useState(false);
  const radio = sources.find(({ kind, state }) => kind === 'radio' && state === 'listening');
  const steps: Step[] = [
    { title: 'Own MMSI', done: settings.mmsi !== null, asks: ['mmsi'], body: <OwnMmsi settings={settings} /> },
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
      asks: ['sources', 'typedPosition'],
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
  const { title, done, asks = [], body } = steps[index];
  const last = index === steps.length - 1;
  const finish = () => send({ type: 'change-settings', settings: { firstRunDone: true } });
  const next = async () => {
    const saved = await Promise.all(asks.map((name) => submitDraft('change-settings', name)));
    if (saved.every(Boolean)) setIndex(index + 1);
  };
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
        <button type="button" class="main" onClick={last ? finish : next}>
          {last ? 'Finish' : 'Next'}
        </button>
      </footer>
    </section>
  );
}
