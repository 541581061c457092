/** What the bench is asked, and what it tells. docs/bench.md describes each field. */
import { z } from 'zod';
import type { Mmsi } from '../../protocol/identity.ts';
import { mmsiSchema } from './mmsi.ts';

export type Profile = 'etsi' | 'rtcm';
export type Verdict = 'pass' | 'fail' | 'inconclusive' | 'not-tested';

export const MAX_BENCH_NOTE_LENGTH = 1000;

const name = z.string().min(1).max(100);

export const benchSetupSchema = z.object({
  procedure: name,
  profile: z.enum(['etsi', 'rtcm']).default('etsi'),
  /** The user vouches for the receiver's frequency. */
  calibrated: z.boolean().default(false),
  /** The ship or group that the beacon is programmed to call. */
  destination: mmsiSchema.nullable().default(null),
  /** Where the beacon's antenna really is. */
  position: z
    .object({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) })
    .nullable()
    .default(null),
  /** The DSC transmitter's conducted power, from a power meter. */
  powerDbm: z.number().min(0).max(40).nullable().default(null),
  /** For the head of the report: the customer, the model, the serial number. */
  note: z.string().max(MAX_BENCH_NOTE_LENGTH).default(''),
});
export type BenchSetup = z.infer<typeof benchSetupSchema>;

export const benchCommandSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('start-bench-run'),
    beacon: mmsiSchema,
    setup: benchSetupSchema,
    warningsAccepted: z.boolean().default(false),
  }),
  /** Null skips the step. */
  z.object({
    type: z.literal('answer-bench-step'),
    step: name,
    reply: z.union([z.boolean(), z.int().min(0).max(100)]).nullable(),
  }),
  z.object({ type: z.literal('stop-bench-run') }),
]);
export type BenchCommand = z.infer<typeof benchCommandSchema>;

export const benchSimulationSchema = z.object({ setup: benchSetupSchema, fault: name.nullable().default(null) });

export interface Plot {
  xLabel: string;
  yLabel: string;
  /** Joined by a line, or drawn as marks with their uncertainty, which is the third number. */
  style: 'line' | 'marks';
  points: number[][];
  /** Each is a line that the points are not to cross. */
  masks: number[][][];
}

export interface Finding {
  verdict: Verdict;
  measured: string | null;
  /** Why the verdict is what it is, where the figures do not say. */
  note?: string;
  value?: number;
  uncertainty?: number;
  unit?: string;
  plot?: Plot;
}

export interface CheckResult extends Finding {
  id: string;
  clause: string;
  title: string;
  limit: string;
}

export interface StepState {
  id: string;
  text: string;
  /** What the operator gives: a press at the moment of doing it, yes or no, a number, the order to send, or nothing. */
  kind: 'do' | 'confirm' | 'count' | 'send' | 'wait';
  state: 'done' | 'skipped' | 'current' | 'ahead';
  /** Until a wait is given up, or over. */
  leftS: number | null;
}

export interface TimelineItem {
  lane: string;
  kind: 'expected' | 'heard' | 'sent' | 'deaf' | 'operator';
  fromS: number;
  toS: number;
  label: string;
}

/** One activation's part in the score of RTCM 11901.1 F.4. Null where no position came. */
export interface FirstFix {
  timeS: number | null;
  errorM: number | null;
}

export interface RunSummary {
  id: string;
  beacon: Mmsi | null;
  title: string;
  origin: 'live' | 'recording' | 'simulation';
  startedAt: string;
  /** `stopped` by the operator; `interrupted` by the station's end. */
  status: 'running' | 'finished' | 'stopped' | 'timed-out' | 'interrupted';
  verdict: Verdict;
}

export interface BenchReport extends RunSummary {
  setup: BenchSetup;
  /** Where the limits are not the profile's. */
  standard?: string;
  /** The radios, the files, or the simulated fault. */
  sources: string[];
  durationS: number;
  notice: string;
  warnings: string[];
  checks: CheckResult[];
  steps: StepState[];
  timeline: TimelineItem[];
  firstFix: FirstFix | null;
}

/** The run in progress. While there is one, its beacon raises no alarm. */
export interface BenchState {
  id: string;
  beacon: Mmsi;
  name: string | null;
  endsInS: number;
  /** What the operator is to do now. */
  instruction: string;
}

export interface BenchCatalogue {
  procedures: {
    name: string;
    title: string;
    summary: string;
    minutes: number;
    profiles: Profile[];
    activates: boolean;
  }[];
  faults: { name: string; text: string; procedure: string; profile: Profile }[];
  /** Newest first. */
  runs: RunSummary[];
}
