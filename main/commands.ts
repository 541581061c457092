import type { Command } from '../app/schemas/commands.ts';
import type { Station } from '../app/station.ts';
import { planSea } from './simulation/sea-plan.ts';
import { isDrillSpec, type SourceSet } from './sources/source-set.ts';
import { parseSourceSpec, type SourceSpec } from './sources/spec.ts';
import { parseOverrides } from './sources/spec-values.ts';
import { UsageError } from './usage-error.ts';

/** Carries out a client's commands, one at a time where they start or stop sources. */
export class Commands {
  private readonly station: Station;
  private readonly sources: SourceSet;
  private reconfiguring: Promise<unknown> = Promise.resolve();

  constructor(station: Station, sources: SourceSet) {
    this.station = station;
    this.sources = sources;
  }

  /** Throws a Refusal or a UsageError where it cannot be done. */
  async execute(command: Command): Promise<void> {
    const { station, sources } = this;
    if ('source' in command) return sources.commandRadio(command);
    switch (command.type) {
      case 'start-drill':
        planSea(command.scenario, 0, '');
        await this.endDrill();
        return sources.startDrill({
          kind: 'sim',
          text: `sim:${command.scenario}`,
          scenario: command.scenario,
          speed: 1,
        });
      case 'play-recording': {
        const { path, rate, centre } = command;
        const overrides = parseOverrides({ rate, centre }, 'The ');
        await this.endDrill();
        return sources.startDrill({ kind: 'file', text: `file:${path}`, path, speed: 1, ...overrides });
      }
      case 'end-drill':
        return this.endDrill();
      case 'change-settings': {
        const specs = command.settings.sources && storableSpecs(command.settings.sources);
        station.execute(command);
        if (specs) this.reconfiguring = this.reconfiguring.then(() => sources.configure(specs));
        return;
      }
      default:
        return station.execute(command);
    }
  }

  private async endDrill(): Promise<void> {
    await this.sources.stopDrills();
    this.station.endDrill();
  }
}

/** A drill that was stored would start again with every watch. */
export function storableSpecs(texts: readonly string[]): SourceSpec[] {
  const specs = texts.map(parseSourceSpec);
  if (specs.some(isDrillSpec))
    throw new UsageError('A recording or a simulation cannot be stored as a source. Start it as a drill.');
  return specs;
}
