import './radio.css';
import type { JSX } from 'preact';
import type { RadioStatus } from '../../app/schemas/radio.ts';
import type { SourceStatus } from '../../app/schemas/sources.ts';
import type { State } from '../../app/schemas/state.ts';
import { NOT_LOOKING } from '../../app/schemas/words.ts';
import { send } from '../station.ts';
import { BandView } from './band-view.tsx';
import { ChannelTable } from './channel-table.tsx';
import { Coverage } from './coverage.tsx';
import { GainControl } from './gain-control.tsx';
import { PpmControl } from './ppm-control.tsx';
import { RecordControl } from './record-control.tsx';

const STATES = { starting: '… Starting', listening: '✓ Listening', down: '✕ Not listening', finished: '– Finished' };

function formatRate(hz: number): string {
  return hz < 1e6 ? `${hz / 1e3} kS/s` : `${hz / 1e6} MS/s`;
}

function RadioCard({ source, radio }: { source: SourceStatus; radio: RadioStatus }): JSX.Element {
  const { id, label, state, problem, warnings } = source;
  const lostS = radio.lostSamples / radio.sampleRateHz;
  const lost =
    lostS === 0 ? 'no samples lost' : `${radio.lostSamples.toLocaleString('en')} samples lost (${lostS.toFixed(2)} s)`;
  return (
    <section class="card radio" aria-label={label}>
      <header>
        <h2>{label}</h2>
        <strong class={`radio-state ${state}`}>{STATES[state]}</strong>
        <span class="quiet">
          {[radio.hardware, formatRate(radio.sampleRateHz), `${radio.plan} plan`, lost].filter(Boolean).join(' · ')}
        </span>
      </header>
      {problem && (
        <div class="callout radio-row">
          <p>{problem} mobwatch keeps trying.</p>
          {radio.canForget && (
            <button type="button" onClick={() => send({ type: 'forget-radio', source: id })}>
              Carry on without this radio
            </button>
          )}
        </div>
      )}
      {state === 'listening' && (
        <div class="radio-body">
          <div class="radio-air">
            <div class="columns">
              {radio.spectra.map((spectrum) => (
                <BandView key={spectrum.centreHz} spectrum={spectrum} />
              ))}
            </div>
            <ChannelTable source={source} figures={radio.channels} />
          </div>
          <div class="radio-controls">
            <GainControl source={id} radio={radio} />
            <PpmControl source={id} radio={radio} />
            <RecordControl source={id} radio={radio} />
            {warnings.map((warning) => (
              <p key={warning} class="callout">
                {warning}
              </p>
            ))}
          </div>
        </div>
      )}
    </section>
  );
}

export function RadioScreen({ state }: { state: State }): JSX.Element {
  const radios = state.sources.flatMap((source) => (source.radio ? { source, radio: source.radio } : []));
  if (radios.length === 0 && !state.looksForRadios) {
    return (
      <div class="empty">
        <h2>No radio is in use</h2>
        <p>{NOT_LOOKING}</p>
      </div>
    );
  }
  if (radios.length === 0) {
    return (
      <div class="empty">
        <h2>No radio is attached</h2>
        <p>Plug in a HackRF or an RTL-SDR dongle, or name one under Settings.</p>
        <p class="quiet">
          For a dongle on another computer, add <code>rtltcp:HOST:1234</code> there. If a radio does not appear, run{' '}
          <code>mobwatch devices</code>.
        </p>
      </div>
    );
  }
  return (
    <div class="page radios">
      <Coverage sources={radios.map(({ source }) => source)} />
      {radios.map((props) => (
        <RadioCard key={props.source.id} {...props} />
      ))}
    </div>
  );
}
