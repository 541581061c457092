import type { ComponentType } from 'preact';
import type { State } from '../../app/schemas/state.ts';
import { BenchScreen } from '../bench/bench-screen.tsx';
import { CrewScreen } from '../crew/crew-screen.tsx';
import { IncidentsScreen } from '../incidents/incidents-screen.tsx';
import { RadioScreen } from '../radio/radio-screen.tsx';
import { SettingsScreen } from '../settings/settings-screen.tsx';
import { WatchScreen } from '../watch/watch-screen.tsx';

/** In the order of their tabs, and of the number keys that go to them. */
export const SCREENS: Readonly<Record<string, ComponentType<{ state: State }>>> = {
  Watch: WatchScreen,
  Incidents: IncidentsScreen,
  Crew: CrewScreen,
  Bench: BenchScreen,
  Radio: RadioScreen,
  Settings: SettingsScreen,
};
