import type { JSX } from 'preact';
import type { State } from '../../app/schemas/state.ts';
import { Arming } from '../parts/arming.tsx';
import { SwitchSetting, TextSetting } from './setting.tsx';

const words = (text: string) => text.split(/[\s,;]+/).filter(Boolean);
const lines = (text: string) =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

export function SettingsScreen({ state: { settings, transmitter } }: { state: State }): JSX.Element {
  return (
    <div class="page">
      <section class="card">
        <h2>This ship</h2>
        <TextSetting
          name="mmsi"
          label="Own MMSI"
          shown={settings.mmsi ?? ''}
          read={(text) => text.replace(/\s/g, '') || null}
          hint="The identity that your beacons are programmed to call."
        />
        <TextSetting
          name="groups"
          label="Group MMSIs"
          shown={settings.groups.join(' ')}
          read={words}
          hint="Only if your beacons call a group. Separate several with spaces."
        />
      </section>
      <section class="card">
        <h2>Inputs</h2>
        <TextSetting
          name="sources"
          label="Sources, one to a line"
          rows={4}
          shown={settings.sources.join('\n')}
          read={lines}
          hint="Radios are found by themselves unless one is named here. For NMEA: udp:0.0.0.0:10110, tcp:HOST:PORT or serial:PATH,baud=4800. Add ,watch=on to be warned when a link falls silent."
        />
      </section>
      <section class="card">
        <h2>Transmitting</h2>
        <SwitchSetting name="transmit" value={settings.transmit} label="Allow the transmitter to be armed" />
        <SwitchSetting
          name="answerTests"
          value={settings.answerTests}
          label="While it is armed, answer our beacons' test calls without asking"
        />
        {settings.transmit && transmitter.refusal && <p class="problem">{transmitter.refusal}</p>}
        {!transmitter.available && (
          <p class="quiet">No radio that can transmit is attached. An RTL-SDR only receives.</p>
        )}
        {transmitter.available && !transmitter.refusal && transmitter.armedForS === null && <Arming drill={false} />}
      </section>
    </div>
  );
}
