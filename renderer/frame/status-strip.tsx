import type { ComponentChildren, JSX } from 'preact';
import { formatAge, formatDuration } from '../../app/schemas/figures.ts';
import { bestCoverage, WATCH_CHANNELS } from '../../app/schemas/sources.ts';
import type { State } from '../../app/schemas/state.ts';
import { CHANNEL_NAMES, type KnownChannel } from '../../protocol/frame.ts';
import { send } from '../station.ts';

type Health = 'good' | 'partial' | 'bad' | 'idle' | 'armed';
type Reading = [health: Health, words: string];

const MARKS: Readonly<Record<Health, string>> = { good: '✓', partial: '◐', bad: '✕', idle: '–', armed: '▲' };
/** Shown only where a source is tuned to it. */
const HOMING_CHANNEL: KnownChannel = '121.5';

function Item({
  name,
  reading: [health, words],
  children,
}: {
  name: string;
  reading: Reading;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <span class={`item ${health}`}>
      <span class="mark" aria-hidden="true">
        {MARKS[health]}
      </span>
      <strong>{name}</strong> {words}
      {children}
    </span>
  );
}

const watchedLinks = (sources: State['sources']) =>
  sources.filter(({ kind, watchInput }) => kind === 'nmea' && watchInput);

function channelReading(channel: KnownChannel, { sources }: State): Reading {
  const real = bestCoverage(
    sources.filter(({ kind }) => kind === 'radio'),
    [channel],
  );
  if (real === 1) return ['good', 'heard'];
  if (real > 0) return ['partial', `${Math.round(100 * real)}% of the time`];
  if (bestCoverage(sources, [channel]) > 0) return ['idle', 'drill only'];
  // Which channels the ship's own sets pass on cannot be known.
  const linked = watchedLinks(sources).some(({ state }) => state === 'listening');
  return linked ? ['idle', 'not by radio'] : ['bad', 'not heard'];
}

function positionReading({ ownShip, drillShip }: State): Reading {
  if (ownShip?.stale) return ['bad', `stale, ${formatAge(ownShip.ageS)} old`];
  if (ownShip) return ['good', ownShip.typed ? 'typed in' : 'good'];
  return drillShip ? ['idle', 'drill only'] : ['bad', 'none'];
}

function TransmitterItem({ state }: { state: State }): JSX.Element {
  const drill = state.transmitter.armedForS === null && state.drillTransmitter.armedForS !== null;
  const { armedForS, available, refusal } = drill ? state.drillTransmitter : state.transmitter;
  if (armedForS === null)
    return <Item name="Transmitter" reading={['idle', !available ? 'none' : refusal ? 'off' : 'not armed']} />;
  return (
    <Item name={drill ? 'Drill transmitter' : 'Transmitter'} reading={['armed', `ARMED ${formatDuration(armedForS)}`]}>
      <button type="button" onClick={() => send({ type: 'disarm-transmitter', drill })}>
        Disarm
      </button>
    </Item>
  );
}

/** Always there: what is being heard, whether own position is good, and whether the transmitter is armed. */
export function StatusStrip({ state }: { state: State }): JSX.Element {
  const notes = state.sources.flatMap(({ label, warnings, problem, state }) =>
    [...warnings, ...(problem && state !== 'listening' ? [problem] : [])].map((note) => `${label}: ${note}`),
  );
  if (state.clockCorrectionS !== 0)
    notes.push(
      `This computer's clock is ${formatAge(Math.abs(state.clockCorrectionS))} out. The position receiver's time is used.`,
    );
  const homing = state.sources.some(({ channels }) => channels.some(({ channel }) => channel === HOMING_CHANNEL));
  const links = watchedLinks(state.sources);
  const linksUp = links.every((link) => link.state === 'listening');
  return (
    <footer class="status-strip">
      {notes.length > 0 && <p class="notes">{notes.join('  ·  ')}</p>}
      <span class={state.listening ? 'verdict good' : 'verdict bad'}>
        {state.listening ? 'Listening' : 'Not listening'}
      </span>
      {[...WATCH_CHANNELS, ...(homing ? [HOMING_CHANNEL] : [])].map((channel) => (
        <Item key={channel} name={CHANNEL_NAMES[channel]} reading={channelReading(channel, state)} />
      ))}
      {links.length > 0 && <Item name="NMEA" reading={linksUp ? ['good', 'heard'] : ['bad', 'silent']} />}
      <Item name="Own position" reading={positionReading(state)} />
      <TransmitterItem state={state} />
    </footer>
  );
}
