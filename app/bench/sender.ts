import { Refusal } from '../refusal.ts';
import type { Scene } from '../scene.ts';
import { SECOND_MS } from '../time.ts';
import type { Answer } from '../transmit/answers.ts';
import { benchAnswer } from './answer.ts';
import type { LiveRun } from './live-run.ts';
import type { Step } from './procedures/procedure.ts';
import { Trace } from './trace.ts';

/** Time for the beacon to show one acknowledgement, and for the operator to count it, before the next. */
export const ACKNOWLEDGEMENT_PAUSE_S = 2;

/** Sends a step's acknowledgements through the station's one transmit control, and so behind all its interlocks. */
export class Sender {
  /** Whether anything has gone out in this run. */
  hasSent = false;
  private readonly scene: Scene;
  private readonly run: LiveRun;
  private readonly isRunning: () => boolean;
  private ordered: Step | null = null;
  private tried: Step | null = null;
  private nextMs = 0;

  constructor(scene: Scene, run: LiveRun, isRunning: () => boolean) {
    this.scene = scene;
    this.run = run;
    this.isRunning = isRunning;
  }

  /** The operator's order. Throws a Refusal where an interlock forbids it. */
  order(step: Step): void {
    this.request(step, false);
    this.ordered = step;
  }

  /** An answer has left the queue. One that failed is not tried again without a new order. */
  finished(sent: boolean): void {
    this.hasSent ||= sent;
    this.nextMs = this.scene.nowMs + ACKNOWLEDGEMENT_PAUSE_S * SECOND_MS;
    if (!sent) this.ordered = null;
  }

  tick(): void {
    const [step, { control }] = [this.run.checklist.current, this.scene.answering];
    const automatic = step?.sends?.automatic === true && this.tried !== step && control.interlock().refusal === null;
    if (
      !step ||
      !(automatic || this.ordered === step) ||
      control.isQueued(this.run.beacon) ||
      this.scene.nowMs < this.nextMs
    )
      return;
    this.tried = step;
    try {
      this.request(step, automatic);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.ordered = null;
      this.run.warnings.add(`An acknowledgement was not sent. ${error.message}`);
    }
  }

  private request(step: Step, automatic: boolean): void {
    const { scene, run } = this;
    const compose = (): Answer => {
      if (!this.isRunning() || run.checklist.current !== step || !step.sends)
        return { refusal: 'The bench run has moved on.' };
      // The operator has named this beacon, which is as good as its being on the crew list.
      return benchAnswer(new Trace(run.evidence), step.sends.what, { ...scene.host.settings(), isCrew: () => true });
    };
    scene.answering.control.request({
      beacon: run.beacon,
      incident: null,
      isTest: step.sends?.what === 'test-ack',
      automatic,
      compose,
    });
  }
}
