/** The spectrum of a transmission, down to where the receiver's own noise and faults hide it. */
import FFT from 'fft.js';
import type { CurvePoint } from '../../protocol/measurement.ts';
import {
  decibelPoint,
  indices,
  isReceived,
  meanPower,
  quietSpan,
  type Samples,
  type Signal,
  shifted,
  steps,
  TURN,
} from './signal.ts';

/** What a cheap receiver may add by itself: its oscillator's noise and spurs, and the image from its mixer. */
const OWN_SPURS = 10 ** (-55 / 10);
const OWN_IMAGE = 10 ** (-25 / 10);
const SIGNAL_HALF_WIDTH_HZ = 10_000;

/** Cosine series. Hann's 3 dB bandwidth is 1.44 bins; Blackman-Harris leaks nothing above -92 dB. */
const HANN = [0.5, -0.5];
const HANN_BINS = 1.44;
const BLACKMAN_HARRIS = [0.35875, -0.48829, 0.14128, -0.01168];

/** The mean and the peak over windows that overlap by three quarters. A steady tone reads its own power. */
function analyse(samples: Samples, span: [number, number], series: readonly number[], windowS: number) {
  const length = Math.round(windowS * samples.rateHz);
  const size = 2 ** Math.ceil(Math.log2(2 * length));
  const window = Float64Array.from({ length }, (_, n) =>
    series.reduce(
      (sum, weight, k) => sum + (weight * Math.cos((TURN * k * (n + 0.5)) / length)) / (series[0] * length),
      0,
    ),
  );
  const fft = new FFT(size);
  const [input, output] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const [mean, peak] = [new Float64Array(size), new Float64Array(size)];
  const [from, to] = indices(samples, ...span);
  const starts = steps(from, to - length, Math.round(length / 4));
  for (const start of starts) {
    for (let n = 0; n < length; n++) {
      input[2 * n] = window[n] * samples.i[start + n];
      input[2 * n + 1] = window[n] * samples.q[start + n];
    }
    fft.transform(output, input);
    for (let n = 0; n < size; n++) {
      const power = output[2 * n] ** 2 + output[2 * n + 1] ** 2;
      mean[n] += power / starts.length;
      peak[n] = Math.max(peak[n], power);
    }
  }
  const binOf = (hz: number) => Math.round((hz * size) / samples.rateHz);
  const bins = (lowHz: number, highHz: number) =>
    steps(binOf(lowHz), binOf(highHz), 1).map((bin) => (bin + size) % size);
  return {
    sum: (lowHz: number, highHz: number) => bins(lowHz, highHz).reduce((sum, bin) => sum + mean[bin], 0),
    mean: (lowHz: number, highHz: number) =>
      bins(lowHz, highHz).reduce((sum, bin, _, all) => sum + mean[bin] / all.length, 0),
    peak: (lowHz: number, highHz: number) => Math.max(...bins(lowHz, highHz).map((bin) => peak[bin])),
  };
}

/** The offsets from the carrier at which a band of this half-width is wholly received, and what the receiver may add. */
function offsets(signal: Signal, carrierHz: number, offsetsHz: number[], halfWidthHz: number) {
  const imageHz = 2 * (signal.tunedHz - carrierHz);
  return offsetsHz
    .filter((hz) => isReceived(signal, carrierHz + hz, halfWidthHz))
    .map((hz) => ({ hz, own: Math.abs(hz - imageHz) < halfWidthHz + SIGNAL_HALF_WIDTH_HZ ? OWN_IMAGE : OWN_SPURS }));
}

/** EN 303 132 annex B: the measuring receiver is 16 kHz wide. */
const CHANNEL_HALF_WIDTH_HZ = 8000;
/** Short enough that the quiet span holds a dozen windows. */
const CHANNEL_WINDOW_S = 0.003;
/** Three standard deviations of the noise in that band, measured over the quiet span. */
const FLOOR_DOUBT = 0.35;
/** Half a decibel, for the ripple of the receiver's filters. */
const RIPPLE = 1.12;

/** The mean power in a channel's width, less the noise, against its offset from the carrier. */
export function channelPowers(signal: Signal, carrierHz: number, span: [number, number]): CurvePoint[] {
  const centred = shifted(signal, carrierHz);
  const [heard, quiet] = [span, quietSpan(centred)].map((part) =>
    analyse(centred, part, BLACKMAN_HARRIS, CHANNEL_WINDOW_S),
  );
  const carrier = heard.sum(-2 * CHANNEL_HALF_WIDTH_HZ, 2 * CHANNEL_HALF_WIDTH_HZ);
  return offsets(signal, carrierHz, steps(-35_000, 35_000, 1000), CHANNEL_HALF_WIDTH_HZ).map(({ hz, own }) => {
    const [power, floor] = [heard, quiet].map(
      ({ sum }) => sum(hz - CHANNEL_HALF_WIDTH_HZ, hz + CHANNEL_HALF_WIDTH_HZ) / carrier,
    );
    const [excess, doubt] = [Math.max(0, power - floor), FLOOR_DOUBT * floor];
    return decibelPoint(hz / 1000, Math.max(excess, doubt), (excess - doubt) / RIPPLE - own, (excess + doubt) * RIPPLE);
  });
}

/** EN 303 132 9.3.2. */
const RESOLUTION_HZ = 1000;
/** The highest that noise peaks among the few hundred thousand readings of a run, in units of its mean amplitude. */
const NOISE_PEAK = 4.5;

/** Peak hold, as a spectrum analyser shows it, against the steady power in `steady`. */
export function peakSpectrum(
  signal: Signal,
  carrierHz: number,
  span: [number, number],
  steady: [number, number],
): CurvePoint[] {
  const centred = shifted(signal, carrierHz);
  const [heard, quiet] = [span, quietSpan(centred)].map((part) =>
    analyse(centred, part, HANN, HANN_BINS / RESOLUTION_HZ),
  );
  const carrier = meanPower(centred, ...steady) - meanPower(centred, ...quietSpan(centred));
  return offsets(signal, carrierHz, steps(-65_000, 65_000, RESOLUTION_HZ / 2), RESOLUTION_HZ / 4).map(({ hz, own }) => {
    const amplitude = Math.sqrt(heard.peak(hz - RESOLUTION_HZ / 4, hz + RESOLUTION_HZ / 4) / carrier);
    const noise = Math.sqrt(quiet.mean(hz - 2 * RESOLUTION_HZ, hz + 2 * RESOLUTION_HZ) / carrier);
    const least = Math.max(0, amplitude - NOISE_PEAK * noise - Math.sqrt(own)) ** 2 / RIPPLE;
    return decibelPoint(hz / 1000, amplitude ** 2, least, (amplitude + 2 * noise) ** 2 * RIPPLE);
  });
}
