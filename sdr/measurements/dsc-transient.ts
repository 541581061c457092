/** The carrier's frequency from switch-on to switch-off (EN 303 132 8.5). */
import type { CurvePoint, DscMeasurement } from '../../protocol/measurement.ts';
import { COVERAGE } from './fitting.ts';
import { around, indices, meanPower, noisePower, type Samples, type Signal, steps, TURN } from './signal.ts';

/** The mask reaches 25 kHz, and the modulation a little further. */
const BAND = { passHz: 30_000, stopHz: 38_000, leastRateHz: 96_000 };
/** 8.5.1: a transmitter is on above this share of its power. */
const ON_SHARE = 0.001;
/** Noise that is averaged over EDGE.windowS stays below this many times its mean. */
const ABOVE_NOISE = 3;
/** Near each end the frequency is followed closely, and has the modulation on it. In between, that is averaged out. */
const EDGE = { afterOnS: 0.025, beforeOffS: 0.005, windowS: 0.0004, stepS: 0.00025 };
const MIDDLE = { windowS: 0.005, stepS: 0.004, modulationLeftHz: 150 };

function frequencyAt(samples: Samples, timeS: number, windowS: number, noise: number) {
  const { i, q, rateHz } = samples;
  const [from, to] = indices(samples, timeS - windowS / 2, timeS + windowS / 2);
  let [real, imaginary] = [0, 0];
  for (let n = from + 1; n < to; n++) {
    const weight = Math.sin((Math.PI * (n - from)) / (to - from)) ** 2;
    real += weight * (i[n] * i[n - 1] + q[n] * q[n - 1]);
    imaginary += weight * (q[n] * i[n - 1] - i[n] * q[n - 1]);
  }
  const [count, share] = [to - from, noise / meanPower(samples, timeS - windowS / 2, timeS + windowS / 2)];
  const radians = (2 * Math.sqrt(share)) / count + share / Math.sqrt(count);
  return { hz: (Math.atan2(imaginary, real) * rateHz) / TURN, noiseHz: (COVERAGE * radians * rateHz) / TURN };
}

/** `span` is the modulated part of the call, and `deviationHz` the peak deviation in it. */
export function measureTransient(
  signal: Signal,
  carrierHz: number,
  span: [number, number],
  deviationHz: number,
): DscMeasurement['transient'] {
  const samples = around(signal, carrierHz, BAND);
  if (!samples) return null;
  const [noise, onPower] = [noisePower(samples), ON_SHARE * meanPower(samples, ...span)];
  const isOff = (timeS: number) =>
    meanPower(samples, timeS - EDGE.windowS / 2, timeS + EDGE.windowS / 2) < Math.max(onPower, ABOVE_NOISE * noise);
  const lastS = samples.i.length / samples.rateHz - MIDDLE.windowS;
  const quietBeforeS = steps(MIDDLE.windowS, span[0], EDGE.stepS).findLast(isOff);
  const quietAfterS = steps(span[1], lastS, EDGE.stepS).find(isOff);
  if (quietBeforeS === undefined || quietAfterS === undefined || isOff(span[0] + EDGE.afterOnS)) return null;
  const [onS, offS] = [quietBeforeS + EDGE.stepS, quietAfterS - EDGE.stepS];

  const point =
    (windowS: number, modulationHz: number) =>
    (timeS: number): CurvePoint => {
      const { hz, noiseHz } = frequencyAt(samples, timeS, windowS, noise);
      // Where noise hides the instant of switching, the frequency then could have been anything.
      const hidden = ABOVE_NOISE * noise > onPower && timeS === onS;
      const doubtHz = hidden ? 2 * BAND.passHz : noiseHz + modulationHz;
      return { x: 1000 * (timeS - onS), y: hz / 1000, least: (hz - doubtHz) / 1000, most: (hz + doubtHz) / 1000 };
    };
  const [close, averaged] = [point(EDGE.windowS, deviationHz), point(MIDDLE.windowS, MIDDLE.modulationLeftHz)];
  const [settledS, fallingS] = [onS + EDGE.afterOnS, offS - EDGE.beforeOffS];
  const curve = [
    ...steps(onS, settledS - EDGE.stepS, EDGE.stepS).map(close),
    ...steps(settledS + MIDDLE.windowS / 2, fallingS - MIDDLE.windowS / 2, MIDDLE.stepS).map(averaged),
    ...steps(fallingS + EDGE.stepS, offS, EDGE.stepS).map(close),
  ];
  return { curve, offMs: 1000 * (offS - onS) };
}
