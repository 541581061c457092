import type { ComponentChildren, JSX } from 'preact';
import { formatAge, formatDuration } from '../../app/schemas/figures.ts';
import type { State } from '../../app/schemas/state.ts';
import { CHANNEL_NAMES, type KnownChannel } from '../../protocol/frame.ts';
import { send } from '../station.ts';

type Health = 'good' | 'partial' | 'bad' | 'idle' | 'armed';

const MARKS: Readonly<Record<Health, string>> = { good: '✓', partial: '◐', bad: '✕', idle: '–', armed: '▲' };
const WATCH_CHANNELS: readonly KnownChannel[] = ['70', 'A', 'B'];
/** Shown only where a source is tuned to it. */
const HOMING_CHANNEL = '121.5';

function Item({ health, name, children }: { health: Health; name: string; children: ComponentChildren }): JSX.Element {
  return (
    <span class={`item ${health}`}>
      <span class="mark" aria-hidden="true">
        {MARKS[health]}
      </span>
      <strong>{name}</strong> {children}
    </span>
  );
}

function ChannelItem({ channel, state }: { channel: KnownChannel; state: State }): JSX.Element {
  const share = (drill: boolean) => {
    const sources = state.sources.filter(({ kind, state }) => state === 'listening' && (kind !== 'radio') === drill);
    return Math.max(
      0,
      ...sources.flatMap(({ channels }) =>
        channels.filter((row) => row.channel === channel).map(({ coverage }) => coverage),
      ),
    );
  };
  const [name, real] = [CHANNEL_NAMES[channel], share(false)];
  if (real === 1)
    return (
      <Item health="good" name={name}>
        heard
      </Item>
    );
  if (real > 0)
    return (
      <Item health="partial" name={name}>
        {Math.round(100 * real)}% of the time
      </Item>
    );
  return share(true) > 0 ? (
    <Item health="idle" name={name}>
      drill only
    </Item>
  ) : (
    <Item health="bad" name={name}>
      not heard
    </Item>
  );
}

function PositionItem({ state: { ownShip, drillShip } }: { state: State }): JSX.Element {
  if (ownShip?.stale)
    return (
      <Item health="bad" name="Own position">
        stale, {formatAge(ownShip.ageS)} old
      </Item>
    );
  if (ownShip)
    return (
      <Item health="good" name="Own position">
        {ownShip.typed ? 'typed in' : 'good'}
      </Item>
    );
  return drillShip ? (
    <Item health="idle" name="Own position">
      drill only
    </Item>
  ) : (
    <Item health="bad" name="Own position">
      none
    </Item>
  );
}

function TransmitterItem({ state }: { state: State }): JSX.Element {
  const drill = state.transmitter.armedForS === null && state.drillTransmitter.armedForS !== null;
  const { armedForS, available, refusal } = drill ? state.drillTransmitter : state.transmitter;
  if (armedForS === null)
    return (
      <Item health="idle" name="Transmitter">
        {!available ? 'none' : refusal ? 'off' : 'not armed'}
      </Item>
    );
  return (
    <Item health="armed" name={drill ? 'Drill transmitter' : 'Transmitter'}>
      ARMED {formatDuration(armedForS)}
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
  return (
    <footer class="status-strip">
      {notes.length > 0 && <p class="notes">{notes.join('  ·  ')}</p>}
      <span class={state.listening ? 'verdict good' : 'verdict bad'}>
        {state.listening ? 'Listening' : 'Not listening'}
      </span>
      {WATCH_CHANNELS.map((channel) => (
        <ChannelItem key={channel} channel={channel} state={state} />
      ))}
      {state.sources.some(({ channels }) => channels.some(({ channel }) => channel === HOMING_CHANNEL)) && (
        <ChannelItem channel={HOMING_CHANNEL} state={state} />
      )}
      <PositionItem state={state} />
      <TransmitterItem state={state} />
    </footer>
  );
}
