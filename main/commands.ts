import { SIMULATOR_DRILL_MINUTES } from '../app/drill-timer.ts';
import { Refusal, reasonOf } from '../app/refusal.ts';
import type { Command } from '../app/schemas/commands.ts';
import type { Settings } from '../app/schemas/settings.ts';
import type { Station } from '../app/station.ts';
import { MbTiles } from '../db/mbtiles.ts';
import { isProgram } from './find-program.ts';
import { parseOutput } from './outputs/output-spec.ts';
import { checkScenario } from './simulation/sea-plan.ts';
import { channelsOf } from './sources/recording.ts';
import { isDrillSpec, type SourceSet } from './sources/source-set.ts';
import { parseSourceSpec } from './sources/spec.ts';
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
    } else if (
      command.type === 'start-bench-run' ||
      command.type === 'answer-bench-step' ||
      command.type === 'stop-bench-run'
    ) {
      station.bench.execute(command);
      station.tick();
    } else if (command.type === 'start-drill') {
      const scenario = checkScenario(command.scenario);
      station.endDrill();
      sources.startDrill({ kind: 'sim', text: `sim:${scenario}`, scenario, speed: 1 });
      station.beginDrill('simulator', SIMULATOR_DRILL_MINUTES);
    } else if (command.type === 'play-recording') {
      const { path, rate, centre } = command;
      const spec = {
        kind: 'file',
        text: `file:${path}`,
        path,
        speed: 1,
        ...parseOverrides({ rate, centre }, 'The '),
      } as const;
      // A file that cannot be played is refused here, before the running drill is ended.
      channelsOf(spec);
      station.endDrill();
      sources.startDrill(spec);
    } else if (command.type === 'start-test-drill') {
      station.endDrill();
      station.beginDrill('self-test', command.minutes);
    } else if (command.type === 'end-drill') {
      station.endDrill();
    } else if (command.type === 'check-settings') {
      checkSettings(command.settings);
    } else {
      if (command.type === 'change-settings') checkSettings(command.settings);
      station.execute(command);
      const specs = command.type === 'change-settings' && command.settings.sources?.map(parseSourceSpec);
      if (specs) this.reconfiguring = this.reconfiguring.then(() => sources.configure(specs));
    }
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
