/** Every live radio of a station: which there are, which band each takes, and the commands for them. */
import type { RadioCommand } from '../../app/schemas/radio.ts';
import { type BandPlan, bandPlan, type PlanName, sharePlans, WIDE_LEAST_RATE_HZ } from '../../sdr/band-plans.ts';
import { RADIO_KINDS } from '../../sdr/devices/kinds.ts';
import type { AttachedRadio } from '../../sdr/devices/usb-link.ts';
import type { Source, SourceSink } from '../sources/source.ts';
import { parseRadioSpec, type RadioSpec } from '../sources/spec-radio.ts';
import { executeCommand } from './commands.ts';
import type { Target } from './messages.ts';
import { startScanner } from './scanner.ts';
import { plannedChannels, startingFacts } from './status.ts';
import { Supervisor } from './supervisor.ts';

export interface RadiosOptions {
  /** With `discover`, whatever is on the USB bus now or later. */
  specs: RadioSpec[] | 'discover';
  dataDir: string;
  storedPpm(radioKey: string): number | undefined;
  storePpm(radioKey: string, ppm: number): void;
}

export interface Radios extends Source {
  /** Gives the reason for refusing, or null. */
  execute(command: RadioCommand): string | null;
  /** Names the beacon whose signal is to be measured for the bench. */
  measure(beacon: string | null): void;
}

function planOf(spec: RadioSpec, otherwise: PlanName): BandPlan {
  const plan = bandPlan(spec.plan ?? otherwise, RADIO_KINDS[spec.kind]);
  return spec.centreHz === undefined ? plan : { ...plan, restHz: spec.centreHz, visitHz: null };
}

/** Whether the station chooses its band. */
function isSpare({ plan, centreHz, sampleRateHz }: RadioSpec): boolean {
  return plan === undefined && centreHz === undefined && sampleRateHz < WIDE_LEAST_RATE_HZ;
}

class RadioSet implements Radios {
  private readonly options: RadiosOptions;
  private readonly sink: SourceSink;
  private readonly stopScanner: (() => void) | undefined;
  private radios: Supervisor[] = [];
  /** The port on which a discovered radio was first seen. */
  private readonly firstPorts = new Map<Supervisor, string>();
  /** Forgotten while still plugged in, and so left alone until they are unplugged. */
  private ignoredPorts: string[] = [];

  constructor(options: RadiosOptions, sink: SourceSink) {
    this.options = options;
    this.sink = sink;
    if (options.specs === 'discover') this.stopScanner = startScanner((attached) => this.adopt(attached));
    else this.start(options.specs.map((spec) => this.add(spec)));
  }

  execute(command: RadioCommand): string | null {
    const radio = this.radios.find(({ facts }) => facts.id === command.source);
    if (!radio) return 'There is no such radio.';
    const storePpm = (key: string, ppm: number): void => this.options.storePpm(key, ppm);
    return executeCommand(radio, command, {
      dataDir: this.options.dataDir,
      storePpm,
      forget: () => this.forget(radio),
    });
  }

  measure(beacon: string | null): void {
    for (const radio of this.radios) radio.measure(beacon);
  }

  async stop(): Promise<void> {
    this.stopScanner?.();
    await Promise.all(this.radios.map((radio) => radio.stop()));
  }

  private add(spec: RadioSpec): Supervisor {
    const name = spec.kind === 'rtltcp' ? `rtltcp:${spec.host}:${spec.port}` : spec.kind;
    let id = name;
    for (let n = 2; this.radios.some(({ facts }) => facts.id === id); n++) id = `${name}-${n}`;
    const facts = startingFacts(
      id,
      spec,
      planOf(spec, isSpare(spec) ? 'shared' : 'wide'),
      this.options.specs === 'discover',
    );
    const radio: Supervisor = new Supervisor(facts, {
      sink: this.sink,
      target: () => this.targetOf(radio),
      storedPpm: (key) => this.options.storedPpm(key),
      stateChanged: () => this.shareBands(),
    });
    this.radios.push(radio);
    return radio;
  }

  private start(radios: Supervisor[]): void {
    this.shareBands();
    for (const radio of radios) radio.start();
  }

  private portOf(radio: Supervisor): string | undefined {
    const { identity, spec } = radio.facts;
    return identity?.usbPort ?? this.firstPorts.get(radio) ?? (spec.kind === 'rtlsdr' ? spec.usbPort : undefined);
  }

  private targetOf(radio: Supervisor): Target {
    const { spec } = radio.facts;
    if (spec.kind === 'rtltcp') return spec;
    const others = this.radios.filter((other) => other !== radio && other.facts.spec.kind === spec.kind);
    const takenPorts = [...this.ignoredPorts, ...others.flatMap((other) => this.portOf(other) ?? [])];
    const lastPort = this.portOf(radio);
    // Of two that claim one port, each may try it: the one that does not hold it is told that it is busy.
    return { ...spec, lastPort, takenPorts: takenPorts.filter((port) => port !== lastPort) };
  }

  /** A radio that is missing looks for itself on other ports, so only one more than there were is a new one. */
  private adopt(attached: AttachedRadio[]): void {
    this.ignoredPorts = this.ignoredPorts.filter((port) => attached.some(({ usbPort }) => usbPort === port));
    const usable = attached.filter(
      ({ usbPort, inBootloader }) => !inBootloader && !this.ignoredPorts.includes(usbPort),
    );
    const added: Supervisor[] = [];
    for (const { kind, usbPort } of usable) {
      const known = this.radios.filter(({ facts }) => facts.spec.kind === kind);
      const enough = known.length >= usable.filter((other) => other.kind === kind).length;
      if (enough || known.some((radio) => this.portOf(radio) === usbPort)) continue;
      added.push(this.add(parseRadioSpec(kind, kind, '', {})));
      this.firstPorts.set(added[added.length - 1], usbPort);
    }
    if (added.length > 0) this.start(added);
  }

  private forget(radio: Supervisor): void {
    this.ignoredPorts.push(this.portOf(radio) ?? '');
    this.radios = this.radios.filter((other) => other !== radio);
    this.firstPorts.delete(radio);
    void radio.stop();
    this.sink.removed(radio.facts.id);
  }

  /** Done afresh whenever a radio comes or goes, so that the dongle that is left takes on both bands. */
  private shareBands(): void {
    const working = this.radios.filter(({ facts }) => facts.state !== 'down');
    const spare = working.filter(({ facts }) => isSpare(facts.spec));
    const fixed = working.filter((radio) => !spare.includes(radio)).flatMap(({ facts }) => plannedChannels(facts));
    const plans = sharePlans(
      spare.length,
      new Set(fixed.filter((row) => row.coverage === 1).map((row) => row.channel)),
    );
    for (const [i, radio] of spare.entries()) radio.setPlan(planOf(radio.facts.spec, plans[i]));
  }
}

export function startRadios(options: RadiosOptions, sink: SourceSink): Radios {
  return new RadioSet(options, sink);
}
