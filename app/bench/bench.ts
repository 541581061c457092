import { beaconKind, isTag, type Mmsi } from '../../protocol/identity.ts';
import type { Message } from '../../protocol/message.ts';
import type { Roster } from '../crew/roster.ts';
import { newIncidentId } from '../incidents/incident-id.ts';
import type { Entry, MessageBody, TransmissionBody } from '../log-entry.ts';
import type { Heard } from '../ports.ts';
import { Refusal, reasonOf } from '../refusal.ts';
import type { Scene } from '../scene.ts';
import type { BenchCommand, BenchReport, BenchState, FirstFix } from '../schemas/bench.ts';
import { startWarnings } from '../schemas/bench-words.ts';
import type { SourceStatus } from '../schemas/sources.ts';
import { secondsUntil } from '../time.ts';
import { concerns, mayBeMuted } from './concern.ts';
import { LiveRun } from './live-run.ts';
import { procedureOf } from './procedures/catalogue.ts';
import { Sender } from './sender.ts';

/** Either method may throw, as a disk may fail. */
export interface BenchStore {
  /** Adds the run, or replaces it. */
  save(report: BenchReport): void;
  /** Of the beacon's live runs, newest first. */
  firstFixes(beacon: Mmsi): FirstFix[];
}

export interface BenchHost {
  /** The real one. A drill never reaches the bench. */
  scene: Scene;
  roster: Roster;
  store: BenchStore;
  sources(): SourceStatus[];
}

/**
 * The live run, of which there is at most one, and the muting of its beacon. The mute is held only in memory and only
 * until the run's last moment, so neither a restart nor a stalled timer can prolong it.
 */
export class Bench {
  private readonly host: BenchHost;
  private running: { run: LiveRun; sender: Sender } | null = null;
  private savedStep: string | undefined;
  private ended: BenchReport | null = null;

  constructor(host: BenchHost) {
    this.host = host;
  }

  /** Gives the log entry of a message that is muted, and null for one that the watch must take as usual. */
  take(message: Message, heard: Heard): Entry<MessageBody> | null {
    return this.guarded(() => this.mute(message, heard));
  }

  /** Follows the fate of the run's own transmissions in the log. */
  note(entry: Entry): void {
    if (entry.type === 'transmission' && !entry.drill) this.guarded(() => this.follow(entry));
  }

  tick(): void {
    this.guarded(() => this.advance());
  }

  /** Throws a Refusal where the state forbids the command. */
  execute(command: BenchCommand): void {
    const running = this.update();
    if (command.type === 'start-bench-run') {
      if (running) throw new Refusal('A bench run is in progress. Stop it first.');
      this.start(command);
    } else if (!running) {
      throw new Refusal('No bench run is in progress.');
    } else if (command.type === 'stop-bench-run') {
      this.end('stopped');
    } else {
      const step = running.run.checklist.current;
      if (step?.id === command.step && step.sends && command.reply === true) running.sender.order(step);
      else running.run.checklist.reply(command.step, command.reply);
    }
    this.tick();
  }

  stop(): void {
    if (this.update()) this.end('interrupted');
  }

  /** Of the run in progress, or of the last one, which is kept here in case the disk has failed. */
  report(id = this.running?.run.id ?? this.ended?.id): BenchReport | null {
    if (this.running && this.running.run.id === id) return this.running.run.report('running');
    return this.ended?.id === id ? this.ended : null;
  }

  view(): BenchState | null {
    if (!this.running) return null;
    const { id, beacon, endsMs, checklist } = this.running.run;
    const { scene, roster } = this.host;
    return {
      id,
      beacon,
      name: roster.nameOf(beacon),
      endsInS: secondsUntil(endsMs, scene.nowMs),
      instruction: checklist.current?.text ?? '',
    };
  }

  /** The bench must never take the watch down with it. If it goes wrong, its run is over and its beacon alarms. */
  private guarded<T>(work: () => T): T | null {
    try {
      return work();
    } catch (error) {
      const { scene } = this.host;
      const text = `The bench run has ended, and its beacon can alarm again: ${reasonOf(error)}.`;
      this.running = null;
      scene.alerts.report(
        { id: 'bench', kind: 'notice', priority: 'warning', title: 'Bench run failed', text, sound: 'warning' },
        scene.nowMs,
      );
      return null;
    }
  }

  private mute(message: Message, heard: Heard): Entry<MessageBody> | null {
    const { scene } = this.host;
    const running = heard.drill ? null : this.update();
    if (!running) return null;
    const { run, sender } = running;
    const { destination } = run.evidence.setup;
    if (!concerns(message, run.beacon, destination)) return null;
    const isOurEcho =
      sender.hasSent &&
      message.from === scene.host.settings().mmsi &&
      message.kind === 'dsc' &&
      message.call.endsWith('-ack');
    if (!isOurEcho) run.hear(heard);
    run.checklist.advance();
    if (!mayBeMuted(message, run.beacon, destination)) return null;
    const { frame, signal, sentences, source, ageMs } = heard;
    const { utcMs, steadyMs } = scene.host.now();
    const stamp = { utcMs: utcMs - ageMs, steadyMs: steadyMs - ageMs, drill: false, incident: null };
    const entry: Entry<MessageBody> = { ...stamp, type: 'message', role: 'bench', frame, signal, sentences, source };
    scene.commit(entry);
    return entry;
  }

  private follow(entry: Entry<TransmissionBody>): void {
    if (entry.beacon !== this.running?.run.beacon) return;
    if (entry.result === 'queued' || entry.result === 'keyed') return;
    const { run, sender } = this.running;
    sender.finished(entry.result === 'sent');
    if (entry.result !== 'sent' || !entry.frame) return;
    run.update(entry.steadyMs, this.host.sources());
    run.sent(entry.frame, entry.deafMs ?? 0);
    run.checklist.advance();
  }

  private advance(): void {
    const running = this.update();
    if (!running) return;
    const { run, sender } = running;
    run.checklist.advance();
    sender.tick();
    const step = run.checklist.current?.id;
    if (step === undefined) this.end('finished');
    // Stored as what it will have been if the station stops now.
    else if (step !== this.savedStep) this.save(run, 'interrupted');
    this.savedStep = step;
  }

  private start({ beacon, setup, warningsAccepted }: BenchCommand & { type: 'start-bench-run' }): void {
    const { scene, roster, store } = this.host;
    const warnings = startWarnings(beacon, procedureOf(setup).activates, roster.nameOf(beacon));
    if (beaconKind(beacon) === null && !isTag(beacon)) throw new Refusal(`${beacon} is not the identity of a beacon.`);
    if (this.hasIncident(beacon))
      throw new Refusal('This beacon has an open incident. Close that before it goes on the bench.');
    if (warnings.length > 0 && !warningsAccepted) throw new Refusal(`${warnings.join(' ')} Accept this to start.`);
    const now = scene.host.now();
    const earlier = setup.procedure === 'first-fix' ? store.firstFixes(beacon) : [];
    const run = new LiveRun(newIncidentId(now.utcMs, scene.host.random), beacon, setup, now, earlier);
    scene.record({ type: 'bench', change: 'started', run: run.id, beacon });
    this.running = { run, sender: new Sender(scene, run, () => this.running?.run === run) };
    this.savedStep = undefined;
  }

  private hasIncident(beacon: Mmsi): boolean {
    return this.host.scene.incidents.all().some(({ casualty, status }) => casualty === beacon && status !== 'closed');
  }

  /** Gives the run, unless its time is up, or its beacon has become a casualty, whose every message the watch needs. */
  private update(): Bench['running'] {
    if (!this.running) return null;
    const { nowMs } = this.host.scene;
    this.running.run.update(nowMs, this.host.sources());
    if (nowMs >= this.running.run.endsMs) this.end('timed-out');
    else if (this.hasIncident(this.running.run.beacon)) this.end('interrupted');
    return this.running;
  }

  private end(status: BenchReport['status']): void {
    const { scene, roster } = this.host;
    const run = this.running?.run;
    this.running = null;
    if (!run) return;
    scene.record({ type: 'bench', change: 'ended', run: run.id, beacon: run.beacon });
    this.ended = this.save(run, status);
    const { verdict, setup } = this.ended;
    if (
      setup.procedure === 'test' &&
      (verdict === 'fail' ||
        (status === 'finished' && verdict !== 'not-tested' && run.evidence.observations.length > 0))
    )
      roster.noteTest(run.beacon, scene.host.now().utcMs, verdict);
  }

  private save(run: LiveRun, status: BenchReport['status']): BenchReport {
    const report = run.report(status);
    try {
      this.host.store.save(report);
      return report;
    } catch (error) {
      return {
        ...report,
        warnings: [...report.warnings, `This run could not be stored (${reasonOf(error)}). Export it now.`],
      };
    }
  }
}
