/** Measures a homer's envelope pulse by pulse, as RTCM 11901.1, B.3.5.1.9 does on an oscilloscope. */
import type { Sweep } from '../../protocol/homing/homer.ts';
import type { Estimate } from '../../protocol/measurement.ts';
import type { SweptToneMeasurement } from '../../protocol/survey.ts';
import { COVERAGE } from './fitting.ts';
import { type Samples, shifted } from './signal.ts';

/** The carrier's phase is taken over this long, which holds twelve cycles of the lowest tone. */
const PHASE_S = 0.04;
/** An edge counts once the envelope is this share of its swing beyond half way. */
const HYSTERESIS = 0.2;
/** The carrier over the median size of the noise, at about 58 dB-Hz. Any more noise makes false edges. */
const LEAST_OVER_NOISE = 9;
/** What the channel's filter may add, by rounding the pulses and making them ring. */
const METHOD = { hz: 5, duty: 0.01, factor: 0.02 };
/** The pitch at each end of a sweep is carried on from this many pulses. */
const END_PULSES = 6;

interface Pulse {
  atS: number;
  hz: number;
  duty: number;
  peak: number;
  trough: number;
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function estimate(values: readonly number[], method: number): Estimate {
  const value = mean(values);
  return {
    value,
    uncertainty: method + COVERAGE * Math.sqrt(mean(values.map((one) => (one - value) ** 2)) / values.length),
  };
}

/** Against the carrier's own phase, since noise would lift the troughs of a plain magnitude. Null if it is too weak. */
function envelopeOf(samples: Samples, carrierHz: number): Float32Array | null {
  const { i: x, q: y, rateHz } = shifted(samples, carrierHz);
  const length = Math.round(PHASE_S * rateHz);
  for (let from = 0; from < x.length; from += length) {
    const [sumX, sumY] = [x, y].map((plane) => plane.subarray(from, from + length).reduce((sum, one) => sum + one, 0));
    const size = Math.hypot(sumX, sumY);
    for (let i = from; i < Math.min(x.length, from + length); i++)
      [x[i], y[i]] = [(x[i] * sumX + y[i] * sumY) / size, Math.abs(y[i] * sumX - x[i] * sumY) / size];
  }
  // AM has nothing in quadrature, so what is there is noise.
  return x.reduce((sum, value) => sum + value, 0) / x.length > LEAST_OVER_NOISE * y.sort()[y.length >> 1] ? x : null;
}

function pulsesIn(envelope: Float32Array, rateHz: number): Pulse[] {
  const sorted = envelope.toSorted();
  const [low, high] = [0.15, 0.85].map((share) => sorted[Math.floor(share * sorted.length)]);
  const half = (low + high) / 2;
  const edges: number[] = [];
  let crossing = 0;
  for (let i = 1; i < envelope.length; i++) {
    const [before, now] = [envelope[i - 1] - half, envelope[i] - half];
    if (before < 0 !== now < 0) crossing = i - now / (now - before);
    if ((edges.length % 2 === 0 ? now : -now) > HYSTERESIS * (high - low)) edges.push(crossing);
  }
  const between = (from: number, to: number) => envelope[Math.round((from + to) / 2)];
  const pulses: Pulse[] = [];
  // The first pulse may have begun before the samples did.
  for (let i = 2; i + 2 < edges.length; i += 2) {
    const [rise, fall, next] = edges.slice(i, i + 3);
    const timing = { atS: (rise + next) / 2 / rateHz, hz: rateHz / (next - rise), duty: (fall - rise) / (next - rise) };
    pulses.push({ ...timing, peak: between(rise, fall), trough: between(fall, next) });
  }
  return pulses;
}

/** Null unless the samples hold two whole sweeps, well above the noise. */
export function measureSweptTone(samples: Samples, carrierHz: number, rough: Sweep): SweptToneMeasurement | null {
  const envelope = envelopeOf(samples, carrierHz);
  const pulses = envelope ? pulsesIn(envelope, samples.rateHz) : [];
  const flyback = (i: number) => (rough.upward ? 1 : -1) * (pulses[i - 1].hz - pulses[i + 1].hz);
  const turns: number[] = [];
  for (let i = 1; i + 1 < pulses.length; i++) {
    const isNew = i - (turns.at(-1) ?? -END_PULSES) > END_PULSES;
    if (isNew && flyback(i) > (rough.highHz - rough.lowHz) / 2) turns.push(i);
  }
  // The pulses around a flyback belong to neither sweep.
  const sweeps = turns.slice(1).map((end, n) => ({
    own: pulses.slice(turns[n] + 3, end - 1),
    fromS: pulses[turns[n]].atS,
    toS: pulses[end].atS,
  }));
  if (sweeps.length < 2 || sweeps.some(({ own }) => own.length < 4 * END_PULSES)) return null;

  const carriedTo = (atS: number, near: Pulse[], further: Pulse[]) => {
    const [a, b] = [near, further].map((some) => ({
      atS: mean(some.map((pulse) => pulse.atS)),
      hz: mean(some.map((pulse) => pulse.hz)),
    }));
    return a.hz + ((b.hz - a.hz) * (atS - a.atS)) / (b.atS - a.atS);
  };
  const starts = sweeps.map(({ own, fromS }) =>
    carriedTo(fromS, own.slice(0, END_PULSES), own.slice(END_PULSES, 2 * END_PULSES)),
  );
  const ends = sweeps.map(({ own, toS }) =>
    carriedTo(toS, own.slice(-END_PULSES), own.slice(-2 * END_PULSES, -END_PULSES)),
  );
  const [lows, highs] = rough.upward ? [starts, ends] : [ends, starts];
  const spanS = sweeps[sweeps.length - 1].toS - sweeps[0].fromS;
  const sweepsPerS = sweeps.length / spanS;
  // A flyback is placed only to within the longest pulse.
  const doubtS = 1 / mean(lows);
  const doubtHz = METHOD.hz + doubtS * sweepsPerS * (mean(highs) - mean(lows));
  const dutiesIn = (third: number) =>
    sweeps
      .flatMap(({ own, fromS, toS }) =>
        own.filter(({ atS }) => Math.floor((3 * (atS - fromS)) / (toS - fromS)) === third),
      )
      .map(({ duty }) => duty);
  const factors = sweeps.map(({ own }) => {
    const [peak, trough] = [mean(own.map((pulse) => pulse.peak)), Math.abs(mean(own.map((pulse) => pulse.trough)))];
    return (peak - trough) / (peak + trough);
  });
  return {
    lowHz: estimate(lows, doubtHz),
    highHz: estimate(highs, doubtHz),
    sweepsPerS: { value: sweepsPerS, uncertainty: (2 * doubtS * sweepsPerS) / spanS },
    dutyCycles: [0, 1, 2].map((third) => estimate(dutiesIn(third), METHOD.duty)),
    modulationFactor: estimate(factors, METHOD.factor),
  };
}
