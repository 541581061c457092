import { SIMULATOR_DRILL_MINUTES } from '../app/drill-timer.ts';
import { Refusal, reasonOf } from '../app/refusal.ts';
import type { Command } from '../app/schemas/commands.ts';
import type { ScenarioName } from '../app/schemas/scenarios.ts';
import type { Settings } from '../app/schemas/settings.ts';
import type { Station } from '../app/station.ts';
import { MbTiles } from '../db/mbtiles.ts';
import type { Overrides } from '../sdr/recordings/recording.ts';
import { isProgram } from './find-program.ts';
import { parseOutput } from './outputs/output-spec.ts';
import { checkScenario } from './simulation/sea-plan.ts';
import { channelsOf } from './sources/recording.ts';
import { isDrillSpec, type SourceSet } from './sources/source-set.ts';
import { parseSourceSpec, type SourceSpec } from './sources/spec.ts';
import { parseOverrides } from './sources/spec-values.ts';

/** Carries out a client's commands. */
export class Commands {
  private readonly station: Station;
  private readonly sources: SourceSet;
  private reconfiguring: Promise<unknown> = Promise.resolve();

  constructor(station: Station, sources: SourceSet) {
    this.station = station;
    this.sources = sources;
  }

  /** Throws a Refusal or a UsageError where it cannot be done. */
  execute(command: Command): void {
    const { station, sources } = this;
    if ('source' in command) {
      sources.commandRadio(command);
      return;
    }
    switch (command.type) {
      case 'start-bench-run':
      case 'answer-bench-step':
      case 'stop-bench-run':
        station.bench.execute(command);
        station.tick();
        return;
      case 'start-drill':
        this.simulate(checkScenario(command.scenario));
        return;
      case 'play-recording':
        this.play(command.path, parseOverrides({ rate: command.rate, centre: command.centre }, 'The '));
        return;
      case 'start-test-drill':
        station.endDrill();
        station.beginDrill('self-test', command.minutes);
        return;
      case 'end-drill':
        station.endDrill();
        return;
      case 'check-settings':
        checkSettings(command.settings);
        return;
      case 'change-settings':
        checkSettings(command.settings);
        station.execute(command);
        if (command.settings.sources) this.reconfigure(command.settings.sources.map(parseSourceSpec));
        return;
      default:
        station.execute(command);
    }
  }

  private simulate(scenario: ScenarioName): void {
    this.station.endDrill();
    this.sources.startDrill({ kind: 'sim', text: `sim:${scenario}`, scenario, speed: 1 });
    this.station.beginDrill('simulator', SIMULATOR_DRILL_MINUTES);
  }

  private play(path: string, overrides: Overrides): void {
    const spec = { kind: 'file', text: `file:${path}`, path, speed: 1, ...overrides } as const;
    // A file that cannot be played is refused here, before the running drill is ended.
    channelsOf(spec);
    this.station.endDrill();
    this.sources.startDrill(spec);
  }

  /** One change at a time, since a radio must close before it is opened again. */
  private reconfigure(specs: readonly SourceSpec[]): void {
    const configure = () => this.sources.configure(specs);
    this.reconfiguring = this.reconfiguring.then(configure, configure);
  }
}

/** What the schema cannot judge, because it takes the host's own parsers or its files. */
function checkSettings({ sources = [], outputs = [], chartFile, alarmProgram }: Partial<Settings>): void {
  // A drill that was stored would start again with every watch.
  if (sources.map(parseSourceSpec).some(isDrillSpec))
    throw new Refusal('A recording or a simulation cannot be stored as a source. Start it as a drill.');
  outputs.forEach(parseOutput);
  try {
    if (chartFile) new MbTiles(chartFile).close();
  } catch (error) {
    throw new Refusal(reasonOf(error));
  }
  if (alarmProgram && !isProgram(alarmProgram))
    throw new Refusal(`${alarmProgram} is not a program that can be run. Give its full path, with no arguments.`);
}
