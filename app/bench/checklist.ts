import { Refusal } from '../refusal.ts';
import type { StepState } from '../schemas/bench.ts';
import type { Evidence, Reply } from './evidence.ts';
import type { Step } from './procedures/procedure.ts';
import { Trace } from './trace.ts';

/** A procedure's steps, which go by as the operator replies, messages arrive and time passes. */
export class Checklist {
  private readonly steps: readonly Step[];
  private readonly evidence: Evidence;
  private readonly outcomes: ('done' | 'skipped' | 'left-out')[] = [];
  private beganS = 0;
  private endsAtS: number | null = null;

  constructor(steps: readonly Step[], evidence: Evidence) {
    this.steps = steps;
    this.evidence = evidence;
    this.advance();
  }

  /** Undefined once all are over. */
  get current(): Step | undefined {
    return this.steps[this.outcomes.length];
  }

  advance(): void {
    const trace = new Trace(this.evidence);
    for (let step = this.current; step; step = this.current) {
      this.endsAtS = step.endsAtS?.(trace, this.beganS) ?? null;
      const timeUp = this.endsAtS !== null && trace.nowS >= this.endsAtS;
      if (step.applies?.(trace) === false) this.finish('left-out');
      else if (step.isOver?.(trace)) this.finish('done');
      else if (timeUp) this.finish(step.isOver ? 'skipped' : 'done');
      else return;
    }
  }

  /** Null skips the step. */
  reply(id: string, value: Reply['value']): void {
    const step = this.current;
    if (step?.id !== id) throw new Refusal('That is not the current step.');
    const fits = { do: value === true, confirm: typeof value === 'boolean', count: typeof value === 'number' };
    if (value !== null && !fits[step.kind as keyof typeof fits])
      throw new Refusal('That reply does not fit this step.');
    this.evidence.replies[id] = { atS: this.evidence.nowS, value };
    this.finish(value === null ? 'skipped' : 'done');
    this.advance();
  }

  view(): StepState[] {
    return this.steps.flatMap(({ id, kind, text }, i) => {
      const state = this.outcomes[i] ?? (i === this.outcomes.length ? 'current' : 'ahead');
      const leftS =
        i === this.outcomes.length && this.endsAtS !== null ? Math.ceil(this.endsAtS - this.evidence.nowS) : null;
      return state === 'left-out' ? [] : { id, kind, text, state, leftS };
    });
  }

  private finish(outcome: (typeof this.outcomes)[number]): void {
    this.outcomes.push(outcome);
    this.beganS = this.evidence.nowS;
  }
}
