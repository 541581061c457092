/** A file that is done sooner than this needs no progress. */
const QUIET_MS = 2000;
/** A terminal's one line is redrawn; anywhere else each report is a line of its own, so they are few. */
const INTERVAL_MS = { terminal: 250, other: 10_000 };

interface Output {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** How far a long file has got. */
export class Progress {
  private readonly name: string;
  private readonly output: Output;
  private readonly startMs: number;
  private dueMs: number;
  private drawn = false;

  constructor(name: string, output: Output, nowMs: number) {
    this.name = name;
    this.output = output;
    this.startMs = nowMs;
    this.dueMs = nowMs + QUIET_MS;
  }

  /** `share` is null where the length is unknown. */
  update(share: number | null, messages: number, nowMs: number): void {
    if (nowMs < this.dueMs) return;
    this.dueMs = nowMs + (this.output.isTTY ? INTERVAL_MS.terminal : INTERVAL_MS.other);
    const leftS = share ? Math.ceil(((nowMs - this.startMs) * (1 - share)) / share / 1000) : null;
    const done = share ? `${Math.floor(100 * share)}%, about ${leftS} s left, ` : '';
    this.clear();
    this.drawn = Boolean(this.output.isTTY);
    // On a terminal the line must not wrap, or it could not be taken back.
    this.output.write(this.drawn ? `${done}${messages} messages` : `${this.name}: ${done}${messages} messages\n`);
  }

  /** Takes the line off the terminal, before anything else is printed. */
  clear(): void {
    if (this.drawn) this.output.write('\r\x1b[K');
    this.drawn = false;
  }
}
