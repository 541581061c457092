/** What a check is, and the ways in which checks come to a verdict. */
import { CHANNEL_NAMES, type Channel } from '../../protocol/frame.ts';
import type { Estimate } from '../../protocol/measurement.ts';
import type { Finding, Profile, Verdict } from '../schemas/bench.ts';
import { formatDuration } from '../schemas/figures.ts';
import { type Moment, type Seen, secondsBetween, type Trace } from './trace.ts';

export interface Limit {
  clause: string;
  low?: number;
  high?: number;
  unit?: string;
  /** In words, where it is more than a range. */
  text?: string;
}

/** A profile that is left out does not ask for the check. */
export type Limits = Partial<Record<Profile, Limit>>;

export interface Check {
  id: string;
  title: string;
  limits: Limits | ((trace: Trace) => Limits);
  judge(trace: Trace, limit: Limit): Finding;
}

/** One requirement that both standards make. */
export function inBoth(etsiClause: string, rtcmClause: string, limit: Omit<Limit, 'clause'>): Limits {
  return { etsi: { clause: etsiClause, ...limit }, rtcm: { clause: `RTCM 11901.1 ${rtcmClause}`, ...limit } };
}

/** A requirement that holds whatever the profile. */
export function oneLimit(clause: string, limit: Omit<Limit, 'clause'>): Limits {
  return { etsi: { clause, ...limit }, rtcm: { clause, ...limit } };
}

export function limitText({ low, high, unit = '', text }: Limit): string {
  if (text !== undefined) return text;
  if (low === undefined) return `at most ${high} ${unit}`;
  if (high === undefined) return `at least ${low} ${unit}`;
  return (low === -high ? `±${high} ${unit}` : `${low} to ${high} ${unit}`).trim();
}

export const passed = (measured: string): Finding => ({ verdict: 'pass', measured });
export const failed = (measured: string): Finding => ({ verdict: 'fail', measured });
export const notTested = (note: string): Finding => ({ verdict: 'not-tested', measured: null, note });
export const inconclusive = (measured: string | null, note: string): Finding => ({
  verdict: 'inconclusive',
  measured,
  note,
});

const STRADDLES = 'The uncertainty straddles the limit.';
const NO_ACTIVATION = 'The moment of activation was not given.';
const GRAVITY: readonly Verdict[] = ['not-tested', 'pass', 'inconclusive', 'fail'];

/** The first of the gravest. */
export function gravest<F extends { verdict: Verdict }>(findings: readonly F[]): F | undefined {
  return findings.toSorted((a, b) => GRAVITY.indexOf(b.verdict) - GRAVITY.indexOf(a.verdict))[0];
}

export function unheard(trace: Trace, channels: readonly Channel[], what: string): Finding {
  const names = channels.map((channel) => CHANNEL_NAMES[channel]).join(' or ');
  return notTested(trace.listenedTo(channels) ? `No ${what} was heard.` : `Nothing was listening to ${names}.`);
}

/** Something did not come. That is a failure only if it could not have been missed. */
export function missing(trace: Trace, channels: readonly Channel[], fromS: number, toS: number, what: string): Finding {
  if (trace.wouldHaveHeard(channels, fromS, toS)) return failed(what);
  return inconclusive(what, 'The receiver was not listening all the time, or the signal was weak.');
}

/** A calibrated receiver is taken to hold a good TCXO's tolerance, and any other that of the cheapest dongle. */
const CLOCK_PPM = { calibrated: 0.5, uncalibrated: 150 };

export function clockTolerance({ setup }: Trace): number {
  return CLOCK_PPM[setup.calibrated ? 'calibrated' : 'uncalibrated'] / 1e6;
}

/** Adds the receiver's clock to the uncertainty of a frequency or a time. */
export function onClock(trace: Trace, { value, uncertainty }: Estimate, nominal = value): Estimate {
  return { value, uncertainty: uncertainty + Math.abs(nominal) * clockTolerance(trace) };
}

export function verdictOf(least: number, most: number, limit: Pick<Limit, 'low' | 'high'>): Verdict {
  const { low = Number.NEGATIVE_INFINITY, high = Number.POSITIVE_INFINITY } = limit;
  if (least > high || most < low) return 'fail';
  return least >= low && most <= high ? 'pass' : 'inconclusive';
}

/** To as many decimals as the uncertainty warrants. */
export function figure({ value, uncertainty }: Estimate, unit = ''): string {
  const decimals = Math.max(0, Math.min(4, Math.ceil(-Math.log10(uncertainty / 2))));
  const roundedUp = Math.ceil(uncertainty * 10 ** decimals - 1e-9) / 10 ** decimals;
  return `${Number(value.toFixed(decimals)) + 0} ± ${roundedUp} ${unit}`.trim();
}

export function judgeEstimate(estimate: Estimate, limit: Omit<Limit, 'clause'>): Finding {
  const { value, uncertainty } = estimate;
  const verdict = verdictOf(value - uncertainty, value + uncertainty, limit);
  const finding = { verdict, measured: figure(estimate, limit.unit), value, uncertainty, unit: limit.unit };
  return verdict === 'inconclusive' ? { ...finding, note: STRADDLES } : finding;
}

/** The time from one event to the first of some transmission, which may not have come yet, or may have been missed. */
export function judgeDelay(
  trace: Trace,
  channels: readonly Channel[],
  [from, event]: [Moment | null, Moment | undefined],
  limit: Limit,
): Finding {
  if (!event && !trace.listenedTo(channels)) return unheard(trace, channels, 'message');
  if (!from) return notTested(NO_ACTIVATION);
  const dueS = from.atS + from.withinS + (limit.high ?? 0);
  if (!event && trace.onUntilS < dueS) return notTested('It was not yet due.');
  if (!event) return missing(trace, channels, from.atS, dueS, `none in ${limit.high} s`);
  const finding = judgeEstimate(onClock(trace, secondsBetween(from, event)), limit);
  if (finding.verdict === 'pass' && limit.low !== undefined && !trace.wouldHaveHeard(channels, from.atS, event.atS))
    return { ...finding, verdict: 'inconclusive', note: 'An earlier one may have been missed.' };
  if (finding.verdict !== 'fail' || event.atS < dueS) return finding;
  return { ...finding, ...missing(trace, channels, from.atS, dueS, finding.measured ?? '') };
}

/** Says what is wrong with a message, or gives false. */
export type Rule<S> = (seen: S) => string | false;

/** What all the rules together find wrong with a message. */
export function faultsIn<S>(seen: S, rules: readonly Rule<S>[]): string | false {
  return rules.flatMap((rule) => rule(seen) || []).join('; ') || false;
}

/** `what` names the messages in the plural. */
export function judgeEach<S extends Seen>(messages: readonly S[], what: string, rules: readonly Rule<S>[]): Finding {
  const faults = messages.flatMap((seen) => {
    const wrong = faultsIn(seen, rules);
    if (!wrong) return [];
    const measured = `${wrong} (at ${formatDuration(seen.atS)})`;
    return seen.doubtful ? inconclusive(measured, 'That message was not received cleanly.') : failed(measured);
  });
  if (messages.length === 0) return notTested(`No ${what} were heard.`);
  return gravest(faults) ?? passed(`as required in ${messages.length} of ${messages.length}`);
}

/** A rule that a field has one value. */
export function field<S>(name: string, read: (seen: S) => unknown, wanted: unknown): Rule<S> {
  const words = (value: unknown) => (value === null || value === undefined ? 'not available' : String(value));
  return (seen) => read(seen) !== wanted && `${name} is ${words(read(seen))}, not ${words(wanted)}`;
}
