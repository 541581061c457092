import { decodeDsc } from '../protocol/dsc/decode.ts';
import { decodeFrame } from '../protocol/message.ts';
import type { Navigation } from '../protocol/nmea/navigation.ts';
import type { Random } from '../protocol/random.ts';
import type { AlertSpec } from './alerts/alert-board.ts';
import { Silence, soundToPlay } from './alerts/sounding.ts';
import { DRILL_SHIP } from './drill-ship.ts';
import { REMEMBER_CLOSED_MS } from './incidents/incident-book.ts';
import { Intake } from './intake.ts';
import { Journal } from './journal.ts';
import type { Entry, OwnFix } from './log-entry.ts';
import { closeIncident, operate } from './operator.ts';
import type { ChannelReport, Clock, Heard, Store, Transmitter } from './ports.ts';
import { RecentMessages } from './recent-messages.ts';
import { Refusal, reasonOf } from './refusal.ts';
import { Scene, type SceneHost } from './scene.ts';
import { incidentStates, testStates } from './scene-view.ts';
import type { StationCommand } from './schemas/commands.ts';
import type { Settings } from './schemas/settings.ts';
import type { SourceStatus } from './schemas/sources.ts';
import type { AlertState, State } from './schemas/state.ts';
import { SourceWatch } from './source-watch.ts';
import { isoTime } from './time.ts';

export interface StationOptions {
  clock: Clock;
  random: Random;
  store: Store;
  /** From the command line. They hold for this run, or until the operator changes the same setting. */
  overrides: Partial<Settings>;
  /** False where the user asked only for sources other than radios, so that having none is no fault. */
  expectsRadio: boolean;
  /** Called when something has happened that clients should be told at once. */
  onChange(): void;
}

const PRIORITIES: readonly AlertState['priority'][] = ['alarm', 'warning', 'caution'];

/** The watch. It does no I/O and has no timers of its own: its inputs call it, and `tick` about once a second. */
export class Station {
  private readonly options: StationOptions;
  private readonly journal: Journal;
  private readonly sources: SourceWatch;
  private readonly real: Scene;
  private readonly drill: Scene;
  private readonly intakes: { real: Intake; drill: Intake };
  private readonly messages = new RecentMessages();
  private readonly silence = new Silence();
  private readonly hostAlerts = new Map<string, AlertSpec>();
  private readonly crew: Map<string, string>;
  private stored: Settings;
  private current: Settings;

  constructor(options: StationOptions) {
    const { clock, store, random } = options;
    this.options = options;
    this.journal = new Journal(store);
    this.sources = new SourceWatch(options.expectsRadio, clock.steadyMs());
    this.stored = store.loadSettings();
    this.current = { ...this.stored, ...options.overrides };
    this.crew = new Map(store.loadCrew().map(({ beacon, name }) => [beacon, name]));
    const host: SceneHost = {
      now: () => ({ utcMs: clock.utcMs(), steadyMs: clock.steadyMs() }),
      random,
      settings: () => this.current,
      crewName: (beacon) => this.crew.get(beacon ?? '') ?? null,
      commit: (entries) => this.commit(entries),
    };
    this.real = new Scene(false, host);
    this.drill = new Scene(true, { ...host, settings: () => this.drillSettings() }, this.real.ownShip);
    this.intakes = { real: new Intake(this.real), drill: new Intake(this.drill) };
    for (const entry of store.entriesInUse(clock.steadyMs() - REMEMBER_CLOSED_MS)) this.scene(entry.drill).apply(entry);
    this.real.record({ type: 'watch', change: 'started' });
    this.review();
  }

  get settings(): Settings {
    return this.current;
  }

  /** A drill's ship always has an identity, and its transmitter, being the simulator's, needs no enabling. */
  drillSettings(): Settings {
    const { mmsi, groups } = this.current;
    return { ...this.current, mmsi: mmsi ?? DRILL_SHIP.mmsi, groups: [...groups, DRILL_SHIP.group], transmit: true };
  }

  /** Null unless the real ship's position is fresh. */
  ownFix(): OwnFix | null {
    return this.real.ownFix();
  }

  hear(heard: Heard): void {
    const message = decodeFrame(heard.frame);
    if (!message) return;
    const entry = this.intakes[heard.drill ? 'drill' : 'real'].take(message, heard);
    this.messages.add(message, entry);
    if (entry.role === 'routine') this.journal.note(entry);
    else this.review();
  }

  navigate(navigation: Navigation, drill: boolean): void {
    this.scene(drill).ownShip.update(navigation, this.real.nowMs);
  }

  reportSource(status: SourceStatus): void {
    if (this.sources.report(status, this.real.nowMs)) this.review();
  }

  removeSource(id: string): void {
    this.sources.remove(id);
    for (const drill of [false, true]) this.attachTransmitter(id, null, drill);
  }

  /** A real transmitter serves only the real scene, and the simulator's only the drill. */
  attachTransmitter(source: string, transmitter: Transmitter | null, drill: boolean): void {
    this.scene(drill).answering.control.attach(source, transmitter);
    this.review();
  }

  hearChannel70(source: string, report: ChannelReport): void {
    for (const { answering } of [this.real, this.drill]) answering.control.hear(source, report);
  }

  /** A condition that only the host knows of. Null ends it. */
  setHostAlert(id: string, alert: Omit<AlertSpec, 'id'> | null): void {
    if (alert) this.hostAlerts.set(id, { ...alert, id });
    else this.hostAlerts.delete(id);
    this.review();
  }

  /** Throws a Refusal where the state forbids the command. */
  execute(command: StationCommand): void {
    try {
      if (command.type === 'change-settings') {
        this.changeSettings(command.settings);
      } else if (command.type === 'silence') {
        this.silence.begin(this.soundings(), this.real.nowMs);
        this.real.record({ type: 'silenced' });
      } else {
        operate(command, this.real, this.drill);
      }
    } finally {
      this.review();
    }
  }

  /** Closes the drill's incidents and forgets the rest of it, so that the next drill starts afresh. */
  endDrill(): void {
    const { drill } = this;
    for (const incident of drill.incidents.all())
      if (incident.status !== 'closed') closeIncident(drill, incident, 'drill', null);
    drill.record({ type: 'drill-ended' });
    drill.answering.control.disarm();
    for (const memory of [drill.alerts, drill.traffic, drill.ownShip]) memory.clear();
    this.review();
  }

  tick(): void {
    this.journal.flush();
    for (const memory of [this.real, this.drill, this.intakes.real, this.intakes.drill]) memory.forgetOld();
    this.review();
  }

  stop(): void {
    for (const { answering } of [this.real, this.drill]) answering.control.disarm();
    this.real.record({ type: 'watch', change: 'stopped' });
    this.journal.flush();
  }

  state(): State {
    const { real, drill, silence } = this;
    const { nowMs } = real;
    const scenes = [real, drill];
    const rank = ({ drill, priority }: AlertState) => Number(drill) * PRIORITIES.length + PRIORITIES.indexOf(priority);
    return {
      time: isoTime(this.options.clock.utcMs()),
      listening: this.sources.listening(nowMs),
      incidents: scenes.flatMap((scene) => incidentStates(scene, silence)),
      tests: scenes.flatMap(testStates),
      alerts: scenes
        .flatMap((scene) => scene.alerts.view(scene.drill, silence, nowMs))
        .sort((a, b) => rank(a) - rank(b) || a.ageS - b.ageS),
      sound: soundToPlay(this.soundings(), silence, nowMs),
      sources: this.sources.view(nowMs),
      ownShip: real.ownShip.view(nowMs),
      drillShip: drill.ownShip.view(nowMs),
      traffic: scenes.flatMap((scene) => scene.traffic.view(scene.drill)),
      messages: this.messages.view(),
      transmitter: real.answering.control.view(),
      drillTransmitter: drill.answering.control.view(),
      settings: this.current,
    };
  }

  private scene(drill: boolean): Scene {
    return drill ? this.drill : this.real;
  }

  private soundings(): ReturnType<Scene['soundings']> {
    return [...this.real.soundings(), ...this.drill.soundings()];
  }

  private commit(entries: Entry[]): void {
    this.journal.commit(...entries);
    for (const entry of entries) {
      if (entry.type !== 'transmission' || entry.result !== 'sent' || !entry.frame) continue;
      this.messages.add(decodeDsc(entry.frame), {
        ...entry,
        frame: entry.frame,
        role: 'sent',
        signal: null,
        sentences: null,
      });
    }
    this.options.onChange();
  }

  private changeSettings(changes: Partial<Settings>): void {
    try {
      this.options.store.saveSettings({ ...this.stored, ...changes });
    } catch (error) {
      throw new Refusal(`The settings could not be saved: ${reasonOf(error)}.`);
    }
    this.stored = { ...this.stored, ...changes };
    this.current = { ...this.current, ...changes };
  }

  private review(): void {
    const { nowMs } = this.real;
    for (const change of this.sources.takeChanges(nowMs)) this.real.record(change);
    const conditions = [...this.sources.conditions(nowMs), ...this.hostAlerts.values()];
    if (this.journal.problem !== null) {
      const text = `Nothing is being kept: ${this.journal.problem}. Alarms still sound. Free some disk space.`;
      conditions.push({
        id: 'log',
        kind: 'log-failure',
        priority: 'warning',
        title: 'Log failed',
        text,
        sound: 'warning',
      });
    }
    this.real.review(conditions);
    this.drill.review([]);
    this.options.onChange();
  }
}
