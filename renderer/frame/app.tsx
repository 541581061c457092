import './frame.css';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { MuteBar } from '../bench/mute-bar.tsx';
import { failure, state } from '../station.ts';
import { AlarmBanner } from './alarm-banner.tsx';
import { AlertBar } from './alert-bar.tsx';
import { Curtain } from './curtain.tsx';
import { Guard } from './guard.tsx';
import { onKey } from './keys.ts';
import { Reminders } from './reminders.tsx';
import { SCREENS } from './screens.tsx';
import { StatusStrip } from './status-strip.tsx';
import { TopBar } from './top-bar.tsx';
import { screen } from './view.ts';

export function App(): JSX.Element {
  useEffect(() => {
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
  const current = state.value;
  const Screen = SCREENS[screen.value];
  return (
    <div class="app">
      {current && (
        <>
          <TopBar state={current} />
          <AlarmBanner state={current} />
          <Reminders state={current} />
          <AlertBar alerts={current.alerts} />
          {current.bench && <MuteBar bench={current.bench} />}
          <main>
            <Guard key={screen.value} what="This screen">
              <Screen state={current} />
            </Guard>
          </main>
          <StatusStrip state={current} />
        </>
      )}
      {failure.value && (
        <div class="toast" role="alert">
          <span>{failure.value}</span>
          <button
            type="button"
            onClick={() => {
              failure.value = null;
            }}
          >
            Dismiss
          </button>
        </div>
      )}
      <Curtain />
    </div>
  );
}
