import { DRILL_SHIP } from './drill-ship.ts';
import type { Store } from './ports.ts';
import { Refusal, reasonOf } from './refusal.ts';
import type { Settings } from './schemas/settings.ts';

/** The stored settings, under those from the command line, which hold until the operator changes the same setting. */
export class StationSettings {
  current: Settings;
  private readonly store: Store;
  private stored: Settings;

  constructor(store: Store, overrides: Partial<Settings>) {
    this.store = store;
    this.stored = store.loadSettings();
    this.current = { ...this.stored, ...overrides };
  }

  /** A drill's ship always has an identity, and its transmitter, being the simulator's, needs no enabling. */
  get forDrill(): Settings {
    const { mmsi, groups } = this.current;
    return {
      ...this.current,
      mmsi: mmsi ?? DRILL_SHIP.mmsi,
      groups: [...groups, DRILL_SHIP.group],
      transmit: true,
      typedPosition: null,
    };
  }

  change(changes: Partial<Settings>): void {
    try {
      this.store.saveSettings({ ...this.stored, ...changes });
    } catch (error) {
      throw new Refusal(`The settings could not be saved: ${reasonOf(error)}.`);
    }
    this.stored = { ...this.stored, ...changes };
    this.current = { ...this.current, ...changes };
  }
}
