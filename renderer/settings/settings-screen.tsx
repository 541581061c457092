import type { JSX } from 'preact';
import type { Settings } from '../../app/schemas/settings.ts';
import type { State } from '../../app/schemas/state.ts';
import { Arming } from '../parts/arming.tsx';
import { send } from '../station.ts';
import { SwitchSetting, TextSetting } from './setting.tsx';
import { lines, OwnMmsi, SoundTest, Sources, TypedPosition } from './shared-settings.tsx';

const OPEN_STREET_MAP = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';

type TextName = { [Name in keyof Settings]: Settings[Name] extends string | null ? Name : never }[keyof Settings];

export function SettingsScreen({ state: { settings, transmitter } }: { state: State }): JSX.Element {
  const text = (name: TextName, label: string, hint: string) => (
    <TextSetting
      name={name}
      label={label}
      hint={hint}
      shown={settings[name] ?? ''}
      read={(typed) => typed.trim() || null}
    />
  );
  const toggleOnline = () =>
    send({ type: 'change-settings', settings: { onlineTiles: settings.onlineTiles ? null : OPEN_STREET_MAP } });
  return (
    <div class="page">
      <div class="stack">
        <section class="card">
          <h2>This ship</h2>
          <OwnMmsi settings={settings} />
          <TextSetting
            name="groups"
            label="Group MMSIs"
            shown={settings.groups.join(' ')}
            read={(typed) => typed.split(/[\s,;]+/).filter(Boolean)}
            hint="Only if your beacons call a group. Separate several with spaces."
          />
          {text('shipName', "Ship's name", 'For the MAYDAY script.')}
          {text('callSign', 'Call sign', 'For the MAYDAY script.')}
        </section>
        <section class="card">
          <h2>Alarm</h2>
          <SoundTest />
          {text(
            'alarmProgram',
            'Alarm program',
            'The full path of a program to run on each alarm and when it clears, to work a siren or send a message.',
          )}
        </section>
      </div>
      <div class="stack">
        <section class="card">
          <h2>Inputs and position</h2>
          <Sources settings={settings} />
          <TypedPosition settings={settings} />
        </section>
        <section class="card">
          <h2>Transmitting</h2>
          <SwitchSetting name="transmit" value={settings.transmit} label="Allow the transmitter to be armed" />
          <SwitchSetting
            name="answerTests"
            value={settings.answerTests}
            label="While it is armed, answer test calls to this ship without asking"
          />
          {settings.transmit && transmitter.refusal && <p class="problem">{transmitter.refusal}</p>}
          {!transmitter.available && (
            <p class="quiet">No radio that can transmit is attached. An RTL-SDR only receives.</p>
          )}
          {transmitter.available && !transmitter.refusal && transmitter.armedForS === null && <Arming drill={false} />}
        </section>
      </div>
      <div class="stack">
        <section class="card">
          <h2>Outputs</h2>
          <TextSetting
            name="outputs"
            label="NMEA outputs"
            rows={2}
            shown={settings.outputs.join('\n')}
            read={lines}
            hint="One to a line: udp:HOST:PORT, tcp:HOST:PORT, tcp-server:0.0.0.0:PORT or serial:PATH,baud=38400."
          />
          {text('signalKUrl', 'Signal K server', 'Such as http://192.168.1.10:3000.')}
          {settings.signalKUrl &&
            text(
              'signalKToken',
              'Signal K access token',
              "Needed if the server's security is on. It must allow writing.",
            )}
          <SwitchSetting
            name="drillOutputs"
            value={settings.drillOutputs}
            label="Send drills to the outputs and the alarm program too"
          />
        </section>
        <section class="card">
          <h2>Chart</h2>
          {text('chartFile', 'Chart file', 'The full path of a raster MBTiles file.')}
          <label class="switch">
            <input type="checkbox" checked={settings.onlineTiles !== null} onChange={toggleOnline} />
            Fetch map tiles from the internet
          </label>
          {settings.onlineTiles && text('onlineTiles', 'Tile address', 'That server learns which waters you look at.')}
        </section>
      </div>
    </div>
  );
}
