import type { AlertSpec } from './alerts/alert-spec.ts';
import { NOT_LISTENING } from './alerts/station-alerts.ts';
import type { EntryBody } from './log-entry.ts';
import type { SourceStatus } from './schemas/sources.ts';
import { SECOND_MS } from './time.ts';

/** A source reports every second, so this much silence from one means that it has hung. */
const STATUS_LIFE_MS = 3 * SECOND_MS;
/** Time for a radio to be found and opened before its silence is a warning. */
const START_GRACE_MS = 4 * SECOND_MS;

interface Watched {
  status: SourceStatus;
  reportedMs: number;
  firstSeenMs: number;
  /** What the log was last told. */
  logged: 'deaf' | 'listening' | null;
}

/** Knows whether the station is hearing, which is as much an alarm as anything that it hears. */
export class SourceWatch {
  private readonly sources = new Map<string, Watched>();
  private readonly expectsRadio: boolean;
  private readonly startMs: number;

  /** `expectsRadio` is false where the user asked only for other sources, so that having none is no fault. */
  constructor(expectsRadio: boolean, startMs: number) {
    this.expectsRadio = expectsRadio;
    this.startMs = startMs;
  }

  /** True if the source is new or its state has changed. */
  report(status: SourceStatus, nowMs: number): boolean {
    const known = this.sources.get(status.id);
    this.sources.set(status.id, { firstSeenMs: nowMs, logged: null, ...known, status, reportedMs: nowMs });
    return known?.status.state !== status.state;
  }

  remove(id: string): void {
    this.sources.delete(id);
  }

  view(nowMs: number): SourceStatus[] {
    return [...this.sources.values()].map((source) => currentStatus(source, nowMs));
  }

  listening(nowMs: number): boolean {
    const inputs = this.view(nowMs).filter(({ watchInput }) => watchInput);
    return inputs.length > 0 && inputs.every(({ state }) => state === 'listening');
  }

  conditions(nowMs: number): AlertSpec[] {
    const statuses = [...this.sources.values()].map(({ status }) => status);
    if (!statuses.some(({ watchInput }) => watchInput)) {
      const text = statuses.some(({ kind }) => kind === 'nmea')
        ? 'No radio is attached. Plug one in, or, to keep watch by NMEA, add ",watch=on" to that input in Settings.'
        : 'No radio is attached, so no beacon can be heard. Plug in an RTL-SDR or a HackRF.';
      const missing = this.expectsRadio && nowMs - this.startMs >= START_GRACE_MS;
      return missing ? [{ ...NOT_LISTENING, id: 'no-radio', text }] : [];
    }
    return this.deaf(nowMs).map(({ id, label, problem }) => ({
      ...NOT_LISTENING,
      id: `deaf:${id}`,
      text: `${label}: ${problem ?? 'nothing is coming in.'}`,
    }));
  }

  /** The starts and ends of deaf periods since the last call. */
  takeChanges(nowMs: number): EntryBody[] {
    const deaf = new Set(this.deaf(nowMs).map(({ id }) => id));
    return [...this.sources.values()].flatMap((source): EntryBody[] => {
      const { id, label, watchInput, state, problem } = currentStatus(source, nowMs);
      const change = deaf.has(id) ? 'deaf' : state === 'listening' ? 'listening' : source.logged;
      if (!watchInput || change === null || change === source.logged) return [];
      source.logged = change;
      return [{ type: 'hearing', change, source: label, reason: problem }];
    });
  }

  private deaf(nowMs: number): SourceStatus[] {
    return [...this.sources.values()].flatMap((source) => {
      const status = currentStatus(source, nowMs);
      const excused = status.state === 'starting' && nowMs - source.firstSeenMs < START_GRACE_MS;
      return status.watchInput && status.state !== 'listening' && !excused ? [status] : [];
    });
  }
}

function currentStatus({ status, reportedMs }: Watched, nowMs: number): SourceStatus {
  const hung = status.watchInput && status.state === 'listening' && nowMs - reportedMs > STATUS_LIFE_MS;
  return hung
    ? { ...status, state: 'down', problem: 'it has stopped reporting. Unplug it and plug it in again.' }
    : status;
}
