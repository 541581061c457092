import { Refusal } from '../../app/refusal.ts';
import type { RadioCommand } from '../../app/schemas/radio.ts';
import type { Station } from '../../app/station.ts';
import type { Sentence } from '../../protocol/nmea/sentence.ts';
import { NmeaSource } from '../links/nmea-input.ts';
import { type Radios, startRadios } from '../radio/radios.ts';
import { planSea } from '../simulation/sea-plan.ts';
import { startSimulator } from '../simulation/simulator.ts';
import { startRecording } from './recording.ts';
import type { Source } from './source.ts';
import { type FileSpec, isRadioSpec, type LinkSpec, type SimSpec, type SourceSpec } from './spec.ts';
import { stationSink } from './station-sink.ts';

export interface SourceSetOptions {
  station: Station;
  dataDir: string;
  /** Whether to look for radios when none is named. */
  discovers: boolean;
  /** Sees each sentence from a link first, and returns true for one that is to go no further. */
  intercept(sentence: Sentence): boolean;
}

const isLinkSpec = (spec: SourceSpec): spec is LinkSpec =>
  spec.kind === 'udp' || spec.kind === 'tcp' || spec.kind === 'serial';

export const isDrillSpec = (spec: SourceSpec): spec is FileSpec | SimSpec =>
  spec.kind === 'file' || spec.kind === 'sim';

/** The running inputs. */
export class SourceSet {
  private readonly options: SourceSetOptions;
  private readonly links = new Map<string, NmeaSource>();
  private radios: { texts: string; running: Radios } | null = null;
  private radioIds = new Set<string>();
  private drills: { source: Source; ids: Set<string> }[] = [];

  constructor(options: SourceSetOptions) {
    this.options = options;
  }

  /** Starts and stops radios and links to match. What is unchanged goes on undisturbed. Gives the links' problems. */
  async configure(specs: readonly SourceSpec[]): Promise<string[]> {
    const { station, intercept } = this.options;
    const wanted = specs.filter(isLinkSpec);
    for (const [text, link] of this.links) {
      if (wanted.some((spec) => spec.text === text)) continue;
      this.links.delete(text);
      void link.stop();
    }
    for (const spec of wanted) {
      if (!this.links.has(spec.text))
        this.links.set(spec.text, new NmeaSource(spec, stationSink(station, false), intercept));
    }
    await this.configureRadios(specs);
    // Only a listening port is up or not at once. A device that is connected to may come later.
    const listeners = wanted
      .filter(({ kind }) => kind === 'udp')
      .map(({ text }) => ({ text, link: this.links.get(text)?.link }));
    await Promise.all(listeners.map(({ link }) => link?.tried));
    return listeners.flatMap(({ text, link }) => (link?.problem ? [`${text}: ${link.problem}`] : []));
  }

  /** Throws a UsageError for a scenario or a file that cannot be played. */
  startDrill(spec: FileSpec | SimSpec): void {
    const { station } = this.options;
    const ids = new Set<string>();
    const sink = stationSink(station, true, ids);
    if (spec.kind === 'file') {
      this.drills.push({ source: startRecording(spec, sink), ids });
      return;
    }
    const plan = planSea(spec.scenario, Date.now(), station.settings.forDrill.mmsi as string, station.ownFix());
    this.drills.push({ source: startSimulator(spec.scenario, plan, spec.speed, sink), ids });
    for (const order of plan.devices.watched) station.execute({ type: 'watch-transmitter', ...order, drill: true });
  }

  async stopDrills(): Promise<void> {
    const drills = this.drills.splice(0);
    const stopping = drills.map(({ source }) => source.stop());
    for (const { ids } of drills) for (const id of ids) this.options.station.removeSource(id);
    await Promise.all(stopping);
  }

  commandRadio(command: RadioCommand): void {
    const refusal = this.radios ? this.radios.running.execute(command) : 'There is no such radio.';
    if (refusal !== null) throw new Refusal(refusal);
  }

  measure(beacon: string | null): void {
    this.radios?.running.measure(beacon);
  }

  async stop(): Promise<void> {
    await Promise.all([
      this.radios?.running.stop(),
      this.stopDrills(),
      ...[...this.links.values()].map((link) => link.stop()),
    ]);
  }

  private async configureRadios(all: readonly SourceSpec[]): Promise<void> {
    const { station, dataDir, discovers } = this.options;
    const specs = all.filter(isRadioSpec);
    const texts = JSON.stringify(specs.map(({ text }) => text));
    if (texts === this.radios?.texts) return;
    await this.radios?.running.stop();
    for (const id of this.radioIds) station.removeSource(id);
    this.radioIds = new Set();
    const options = {
      specs: specs.length === 0 && discovers ? ('discover' as const) : specs,
      dataDir,
      storedPpm: (key: string) => station.settings.current.radioPpm[key],
      storePpm: (key: string, ppm: number) =>
        station.execute({
          type: 'change-settings',
          settings: { radioPpm: { ...station.settings.current.radioPpm, [key]: ppm } },
        }),
    };
    this.radios = { texts, running: startRadios(options, stationSink(station, false, this.radioIds)) };
  }
}
