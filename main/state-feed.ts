import type { State } from '../app/schemas/state.ts';

/** The first change after a lull goes out at once. A flood of them goes out this often. */
const LEAST_GAP_MS = 100;

/** Works the state out once for each batch of changes, and hands it to every listener. */
export class StateFeed {
  private readonly currentState: () => State;
  private listeners: ((state: State) => void)[] = [];
  private timer: NodeJS.Timeout | undefined;
  private sentMs = Number.NEGATIVE_INFINITY;

  constructor(currentState: () => State) {
    this.currentState = currentState;
  }

  subscribe(listener: (state: State) => void): void {
    this.listeners.push(listener);
    this.changed();
  }

  changed(): void {
    if (this.listeners.length === 0) return;
    this.timer ??= setTimeout(() => this.send(), Math.max(0, this.sentMs + LEAST_GAP_MS - performance.now()));
  }

  close(): void {
    clearTimeout(this.timer);
    this.listeners = [];
  }

  private send(): void {
    this.timer = undefined;
    this.sentMs = performance.now();
    const state = this.currentState();
    for (const listener of this.listeners) listener(state);
  }
}
