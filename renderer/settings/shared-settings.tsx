/** The settings that both the Settings screen and the first-run guide ask for. */
import type { JSX } from 'preact';
import type { Settings } from '../../app/schemas/settings.ts';
import { formatPosition, parsePosition } from '../../protocol/position.ts';
import { send } from '../station.ts';
import { TextSetting } from './setting.tsx';

export const lines = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

export function OwnMmsi({ settings }: { settings: Settings }): JSX.Element {
  return (
    <TextSetting
      name="mmsi"
      label="Own MMSI"
      shown={settings.mmsi ?? ''}
      read={(text) => text.replace(/\s/g, '') || null}
      hint="The identity that your beacons are programmed to call."
    />
  );
}

export function Sources({ settings }: { settings: Settings }): JSX.Element {
  const hint =
    'One to a line: udp:0.0.0.0:10110, tcp:HOST:PORT or serial:PATH,baud=4800 for NMEA. Add ,watch=on to be warned when one falls silent. Radios are found by themselves.';
  return (
    <TextSetting name="sources" label="Inputs" rows={2} shown={settings.sources.join('\n')} read={lines} hint={hint} />
  );
}

export function TypedPosition({ settings: { typedPosition } }: { settings: Settings }): JSX.Element {
  const read = (text: string) => (text.trim() ? (parsePosition(text) ?? text) : null);
  const hint = 'For a bench or a quay, such as 50 45.12 N 1 18.57 W. A position from NMEA takes its place.';
  return (
    <TextSetting
      name="typedPosition"
      label="Fixed position"
      shown={typedPosition ? formatPosition(typedPosition) : ''}
      read={read}
      hint={hint}
    />
  );
}

export function SoundTest({ onStart }: { onStart?(): void }): JSX.Element {
  return (
    <button type="button" onClick={() => send({ type: 'test-sound' }).then(onStart)}>
      Test the alarm sound
    </button>
  );
}
