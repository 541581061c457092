import type { Entry } from './log-entry.ts';
import type { Evidence, Store } from './ports.ts';
import { reasonOf } from './refusal.ts';

/** Days of an incident's messages, in some tens of megabytes. Beyond that the oldest are given up. */
const MAX_UNSAVED = 100_000;

/** Writes entries to the store, and never throws: when the disk fails it holds them, and tries again at each flush. */
export class Journal {
  /** Why nothing is being kept, or null while all is well. */
  problem: string | null = null;
  private readonly store: Store;
  private unsaved: Entry[] = [];
  private readonly routine: Entry[] = [];
  private readonly evidence: Evidence[] = [];

  constructor(store: Store) {
    this.store = store;
  }

  /** On the disk when this returns, unless there is a `problem`. */
  commit(...entries: Entry[]): void {
    this.unsaved.push(...entries);
    this.save();
  }

  /** For routine traffic, which waits for the next flush and is not held through a failure. */
  note(entry: Entry): void {
    this.routine.push(entry);
  }

  /** IQ waits for the next flush too. */
  keep(burst: Evidence): void {
    this.evidence.push(burst);
  }

  flush(steadyMs: number): void {
    this.save();
    const [routine, evidence] = [this.routine.splice(0), this.evidence.splice(0)];
    if (this.unsaved.length > 0 || routine.length + evidence.length === 0) return;
    this.attempt(() => {
      if (routine.length > 0) this.store.append(routine, false);
      if (evidence.length > 0) this.store.keepEvidence(evidence);
      this.store.prune(steadyMs);
    });
  }

  private save(): void {
    if (this.unsaved.length === 0) return;
    this.attempt(() => this.store.append(this.unsaved, true));
    this.unsaved = this.problem === null ? [] : this.unsaved.slice(-MAX_UNSAVED);
  }

  private attempt(write: () => void): void {
    try {
      write();
      this.problem = null;
    } catch (error) {
      this.problem = reasonOf(error);
    }
  }
}
