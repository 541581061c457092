import type { JSX } from 'preact';
import { formatDuration, timeOfDay } from '../../app/schemas/figures.ts';
import type { State } from '../../app/schemas/state.ts';
import { BeaconSymbol } from '../parts/beacon-symbol.tsx';
import { Choice } from '../parts/choice.tsx';
import { send } from '../station.ts';
import { ManualMob } from './manual-mob.tsx';
import { SCREENS } from './screens.tsx';
import { PALETTES, palette, screen } from './view.ts';

export function TopBar({ state }: { state: State }): JSX.Element {
  const drilling =
    state.drill !== null ||
    state.sources.some(({ kind }) => kind === 'simulator' || kind === 'recording') ||
    state.incidents.some(({ drill }) => drill);
  return (
    <header class="top-bar">
      <span class="brand">
        <BeaconSymbol size={22} />
        mobwatch
      </span>
      <nav aria-label="Screens">
        {Object.keys(SCREENS).map((name, i) => (
          <button
            key={name}
            type="button"
            aria-current={name === screen.value ? 'page' : undefined}
            aria-keyshortcuts={`${i + 1}`}
            onClick={() => {
              screen.value = name;
            }}
          >
            {name}
          </button>
        ))}
      </nav>
      {drilling && (
        <span class="drill-control">
          <span class="tag drill">Drill {state.drill && formatDuration(state.drill.endsInS)}</span>
          <button type="button" onClick={() => send({ type: 'end-drill' })}>
            End drill
          </button>
        </span>
      )}
      <Choice
        label="Palette"
        options={PALETTES}
        value={palette.value}
        onChange={(name) => {
          palette.value = name;
        }}
      />
      <time class="clock" dateTime={state.time}>
        {timeOfDay(state.time)} <small>UTC</small>
      </time>
      <ManualMob drilling={drilling} state={state} />
    </header>
  );
}
