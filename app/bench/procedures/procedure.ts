import type { Profile, StepState, TimelineItem } from '../../schemas/bench.ts';
import type { Check } from '../check.ts';
import type { Trace } from '../trace.ts';

export interface Step {
  id: string;
  kind: StepState['kind'];
  text: string;
  /** False leaves the step out, when its turn comes. */
  applies?(trace: Trace): boolean;
  /** Ends the step without the operator. */
  isOver?(trace: Trace): boolean;
  /** When the step ends at the latest, given when it began. */
  endsAtS?(trace: Trace, beganS: number): number;
  /** What a `send` step sends until it is over. Only a test's acknowledgement may go without the operator's order. */
  sends?: { what: 'test-ack' | 'distress-ack'; automatic?: boolean };
}

export interface Procedure {
  name: string;
  title: string;
  summary: string;
  profiles: Profile[];
  /** The run ends after this long, whatever has happened, and the beacon can alarm again. */
  minutes: number;
  /** The beacon is really activated, and would raise a real alarm in any receiver that hears it. */
  activates: boolean;
  steps: readonly Step[];
  checks: readonly Check[];
  /** When transmissions are due, as far as can be told so far. */
  expected(trace: Trace): TimelineItem[];
}
