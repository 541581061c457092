import type { HomingReport } from '../protocol/homing/homer.ts';
import type { Mmsi } from '../protocol/identity.ts';
import { decodeFrame } from '../protocol/message.ts';
import type { Navigation } from '../protocol/nmea/navigation.ts';
import type { Random } from '../protocol/random.ts';
import type { AlertSpec } from './alerts/alert-spec.ts';
import { Silence, type Sounding, soundToPlay } from './alerts/sounding.ts';
import { SOUND_TEST, SOUND_TEST_MS, writeFailure } from './alerts/station-alerts.ts';
import { Bench, type BenchStore } from './bench/bench.ts';
import { isForwarded } from './bridge/forwarding.ts';
import { Roster } from './crew/roster.ts';
import { type DrillKind, DrillTimer, SIMULATOR_DRILL_MINUTES } from './drill-timer.ts';
import { REMEMBER_CLOSED_MS } from './incidents/incident-book.ts';
import { Intake } from './intake.ts';
import { Journal } from './journal.ts';
import type { Entry, MessageBody, OwnFix } from './log-entry.ts';
import { closeIncident, operate } from './operator.ts';
import type { ChannelReport, Clock, Heard, Store, Transmitter } from './ports.ts';
import { RecentMessages } from './recent-messages.ts';
import { Scene, type SceneHost } from './scene.ts';
import { scenesState } from './scene-view.ts';
import type { StationCommand } from './schemas/commands.ts';
import type { HomingAudio } from './schemas/devices.ts';
import type { Settings } from './schemas/settings.ts';
import type { SourceStatus } from './schemas/sources.ts';
import type { State } from './schemas/state.ts';
import { SourceWatch } from './source-watch.ts';
import { StationSettings } from './station-settings.ts';
import { isoTime, SECOND_MS, type Stamp } from './time.ts';

export interface StationOptions {
  clock: Clock;
  random: Random;
  store: Store;
  benchStore: BenchStore;
  /** From the command line. */
  overrides: Partial<Settings>;
  /** False where the user asked only for sources other than radios, so that having none is no fault. */
  expectsRadio: boolean;
  /** The store will not outlast the run. */
  throwAway?: boolean;
  /** Called when something has happened that clients should be told at once. */
  onChange(): void;
  /** Called with each message that the ship's other systems should have. */
  onForward(entry: Entry<MessageBody>): void;
  /** The drill's sources are to stop. */
  onDrillEnded(): void;
}

/** The watch. It does no I/O and has no timers of its own: its inputs call it, and `tick` about once a second. */
export class Station {
  readonly settings: StationSettings;
  readonly roster: Roster;
  readonly bench: Bench;
  private readonly options: StationOptions;
  private readonly journal: Journal;
  private readonly sources: SourceWatch;
  private readonly real: Scene;
  private readonly drill: Scene;
  private readonly intakes: { real: Intake; drill: Intake };
  private readonly messages = new RecentMessages();
  private readonly silence = new Silence();
  private readonly hostAlerts = new Map<string, AlertSpec>();
  private readonly drillTimer = new DrillTimer();
  private soundTestUntilMs = 0;

  constructor(options: StationOptions) {
    const { clock, store, random } = options;
    this.options = options;
    this.journal = new Journal(store);
    this.sources = new SourceWatch(options.expectsRadio, clock.steadyMs());
    this.settings = new StationSettings(store, options.overrides);
    this.roster = new Roster(store);
    const host: SceneHost = {
      now: () => this.now(),
      random,
      settings: () => this.settings.current,
      crewName: (beacon) => this.roster.nameOf(beacon),
      hasCrew: () => !this.roster.isEmpty,
      saveWatched: (watched) => this.settings.change({ watched }),
      sources: () => this.sources.view(clock.steadyMs()),
      commit: (entries) => this.commit(entries),
    };
    this.real = new Scene(false, host);
    this.drill = new Scene(true, { ...host, settings: () => this.settings.forDrill }, this.real.ownShip);
    const sources = () => this.sources.view(this.real.nowMs);
    this.bench = new Bench({ scene: this.real, roster: this.roster, store: options.benchStore, sources });
    this.intakes = { real: new Intake(this.real), drill: new Intake(this.drill) };
    for (const entry of store.entriesInUse(clock.steadyMs() - REMEMBER_CLOSED_MS)) this.recall(entry);
    const drillLeftOn = this.drill.incidents.all().some(({ status }) => status !== 'closed');
    if (drillLeftOn) this.drillTimer.begin('simulator', SIMULATOR_DRILL_MINUTES, clock.steadyMs());
    this.real.record({ type: 'watch', change: 'started' });
    this.review();
  }

  /** Null unless the real ship's position is fresh. */
  ownFix(): OwnFix | null {
    return this.real.ownFix();
  }

  hear(heard: Heard): void {
    const message = decodeFrame(heard.frame);
    if (!message) return;
    const scene = this.scene(heard.drill);
    scene.absence.hear(message, heard);
    const isCopy = scene.tags.hear(message, heard, scene.nowMs);
    if (isCopy) return;
    const heardBefore = scene.traffic.knows(message.from);
    const entry = this.bench.take(message, heard) ?? this.intakes[heard.drill ? 'drill' : 'real'].take(message, heard);
    this.messages.add(message, entry);
    if (isForwarded(message, entry, heardBefore)) this.options.onForward(entry);
    if (entry.role === 'routine') {
      this.journal.note(entry);
      return;
    }
    if (heard.iq && entry.incident !== null)
      this.journal.keep({ ...heard.iq, utcMs: entry.utcMs, steadyMs: entry.steadyMs, incident: entry.incident });
    if (entry.role === 'test' && !heard.drill) {
      this.roster.noteTest(message.from as Mmsi, entry.utcMs);
      if (this.drillTimer.view(entry.steadyMs)?.kind === 'self-test') this.intakes.drill.take(message, heard, true);
    }
    this.review();
  }

  hearHoming(source: string, report: HomingReport, drill: boolean): void {
    if (this.scene(drill).homing.hear(source, report)) this.review();
  }

  /** Null unless it is a homing signal's incident. */
  homingAudio(incident: string, from: number | null): HomingAudio | null {
    return this.real.homing.audio(incident, from) ?? this.drill.homing.audio(incident, from);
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

  /** A condition that only the host knows of. It stands until it is cleared. */
  raiseHostAlert(alert: AlertSpec): void {
    this.hostAlerts.set(alert.id, alert);
    this.review();
  }

  clearHostAlert(id: string): void {
    this.hostAlerts.delete(id);
    this.review();
  }

  /** Throws a Refusal where the state forbids the command. */
  execute(command: StationCommand): void {
    const { real } = this;
    try {
      switch (command.type) {
        case 'change-settings':
          this.settings.change(command.settings);
          break;
        case 'save-crew-member':
          this.roster.save(command.member);
          break;
        case 'remove-crew-member':
          this.roster.remove(command.beacon);
          break;
        case 'silence':
          this.silence.begin(this.soundings(), real.nowMs);
          real.record({ type: 'silenced' });
          break;
        case 'test-sound':
          this.soundTestUntilMs = real.nowMs + SOUND_TEST_MS;
          real.alerts.report(SOUND_TEST, real.nowMs);
          break;
        default:
          operate(command, real, this.drill, this.options.store);
      }
    } finally {
      this.review();
    }
  }

  /** A drill that ends by itself after so many minutes. */
  beginDrill(kind: DrillKind, minutes: number): void {
    this.drillTimer.begin(kind, minutes, this.real.nowMs);
    this.review();
  }

  /** Closes the drill's incidents and forgets the rest of it, so that the next drill starts afresh. */
  endDrill(): void {
    const { drill } = this;
    this.drillTimer.end();
    this.options.onDrillEnded();
    for (const incident of drill.incidents.all())
      if (incident.status !== 'closed') closeIncident(drill, incident, 'drill', null);
    drill.record({ type: 'drill-ended' });
    drill.answering.control.disarm();
    for (const memory of [drill.alerts, drill.traffic, drill.tags, drill.ownShip]) memory.clear();
    this.review();
  }

  tick(): void {
    this.journal.flush(this.real.nowMs);
    this.roster.refresh();
    this.bench.tick();
    for (const scene of [this.real, this.drill]) scene.logOwnTrack();
    if (this.drillTimer.isOver(this.real.nowMs)) this.endDrill();
    for (const memory of [this.real, this.drill, this.intakes.real, this.intakes.drill]) memory.forgetOld();
    this.review();
  }

  stop(): void {
    this.bench.stop();
    for (const { answering } of [this.real, this.drill]) answering.control.disarm();
    this.real.record({ type: 'watch', change: 'stopped' });
    this.journal.flush(this.real.nowMs);
  }

  state(): State {
    const { steadyMs: nowMs, utcMs } = this.now();
    return {
      time: isoTime(utcMs),
      clockCorrectionS: Math.round((utcMs - this.options.clock.utcMs()) / SECOND_MS) + 0,
      listening: this.sources.listening(nowMs),
      looksForRadios: this.options.expectsRadio,
      throwAway: this.options.throwAway ?? false,
      ...scenesState(this.real, this.drill, this.silence),
      sound: soundToPlay(this.soundings(), this.silence, nowMs),
      sources: this.sources.view(nowMs),
      messages: this.messages.view(),
      drill: this.drillTimer.view(nowMs),
      bench: this.bench.view(),
      crew: this.roster.view(utcMs),
      settings: this.settings.current,
    };
  }

  /** The position receiver's time is used where this computer's clock is wrong. */
  private now(): Stamp {
    const { clock } = this.options;
    const stamp = { utcMs: clock.utcMs(), steadyMs: clock.steadyMs() };
    return { ...stamp, utcMs: stamp.utcMs + this.real.ownShip.clockCorrectionMs(stamp) };
  }

  private recall(entry: Entry): void {
    const scene = this.scene(entry.drill);
    scene.apply(entry);
    this.intakes[entry.drill ? 'drill' : 'real'].recall(entry);
    if (entry.type === 'alert') scene.alerts.recall(entry);
    if (entry.type === 'drill-ended') scene.alerts.clear();
  }

  private scene(drill: boolean): Scene {
    return drill ? this.drill : this.real;
  }

  private soundings(): Sounding[] {
    return [...this.real.soundings(), ...this.drill.soundings()];
  }

  private commit(entries: Entry[]): void {
    this.journal.commit(...entries);
    for (const entry of entries) {
      this.bench.note(entry);
      this.messages.addIfSent(entry);
    }
    this.options.onChange();
  }

  private review(): void {
    const { nowMs } = this.real;
    for (const change of this.sources.takeChanges(nowMs)) this.real.record(change);
    const conditions = [...this.sources.conditions(nowMs), ...this.hostAlerts.values()];
    if (this.journal.problem !== null) conditions.push(writeFailure(this.journal.problem));
    if (nowMs >= this.soundTestUntilMs) this.real.alerts.withdraw((id) => id === SOUND_TEST.id);
    this.real.review(conditions);
    this.drill.review([]);
    this.options.onChange();
  }
}
