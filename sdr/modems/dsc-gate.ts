import { CHANNEL_FILTER, CHANNEL_RATE_HZ } from '../dsp/channeliser.ts';
import type { Workspace } from '../dsp/kernels.ts';
import { peakOffset } from '../dsp/peak.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { SPECTRA_AT_ONCE, SPECTRUM_BINS, Spectrometer } from '../dsp/spectrometer.ts';

const HOP = SPECTRUM_BINS / 2;
const BIN_HZ = CHANNEL_RATE_HZ / SPECTRUM_BINS;
/** Only the bins in the channel filter's passband are kept, and this one of them is zero frequency. */
const MIDDLE = Math.round(CHANNEL_FILTER.passHz / BIN_HZ);
const BINS = 2 * MIDDLE + 1;
/** A call reaches about 6.9 kHz from its carrier. */
const HALF_WIDTH = Math.round(6900 / BIN_HZ);
/** A radio that is 50 ppm off, hearing a transmitter at its limit of 1.5 kHz. */
const MAX_OFFSET = Math.round(9600 / BIN_HZ);
/** A parabola matches best where its middle is on the centre of gravity of what lies under it. It sums to 1. */
const HUMP = Float64Array.from(
  { length: 2 * HALF_WIDTH + 1 },
  (_, i) => (0.75 * (1 - (i / HALF_WIDTH - 1) ** 2)) / HALF_WIDTH,
);

/** 107 ms. Over that long, noise moves the hump by 4% of the floor, and the weakest readable call adds 25%. */
const AVERAGED_BATCHES = 16;
/** Noise gets here for a moment every ten seconds, which costs one search. */
const OPENING_EXCESS = 0.15;
/** Noise gets here less than once an hour. */
const SURE_EXCESS = 0.27;
/** A spur is narrower than this many bins, and is cut down to a little over what lies that far from it. */
const SPUR_BINS = 5;
const SPUR_LIMIT = 1.3;
/** The hump is first placed with no bin counting for more than twice the floor, so that width wins over strength. */
const ROUGH_LIMIT = 2;

/**
 * Watches channel 70's spectrum for a hump as wide as a call, and says where its middle is. It compares the hump with
 * the bins beside it, so it needs no time to learn the noise and is not upset by a change of gain.
 */
export class DscGate {
  open = false;
  /** Whether, since it opened, there has been more than noise can explain. */
  sure = false;
  /** The middle of the hump, or of the last one. */
  frequencyHz = 0;
  private readonly iq: SampleBuffer;
  private readonly spectrometer: Spectrometer;
  private readonly batches = Array.from({ length: AVERAGED_BATCHES }, () => new Float32Array(BINS));
  private readonly sums = new Float32Array(BINS);
  private readonly spectrum = new Float32Array(BINS);
  private readonly limited = new Float32Array(BINS);
  private position = 0;
  private batchCount = 0;

  constructor(workspace: Workspace, iq: SampleBuffer) {
    this.iq = iq;
    this.spectrometer = new Spectrometer(workspace, SPECTRUM_BINS);
  }

  run(): void {
    for (; this.position + (SPECTRA_AT_ONCE + 1) * HOP <= this.iq.end; this.position += SPECTRA_AT_ONCE * HOP) {
      const powers = this.spectrometer.measure(this.iq, this.position, HOP);
      const batch = this.batches[this.batchCount++ % AVERAGED_BATCHES];
      for (let i = 0; i < BINS; i++) {
        const at = SPECTRA_AT_ONCE * (SPECTRUM_BINS / 2 + i - MIDDLE);
        batch[i] = powers[at] + powers[at + 1] + powers[at + 2] + powers[at + 3];
      }
      this.examine(this.average());
    }
  }

  /** Returns how many batches were not the silence of a gap. */
  private average(): number {
    const { sums, spectrum } = this;
    const heard = this.batches.filter((batch) => batch[MIDDLE] > 0);
    sums.fill(0);
    for (const batch of heard) for (let i = 0; i < BINS; i++) sums[i] += batch[i];
    for (let i = 0; i < BINS; i++) {
      const around = Math.max(i < SPUR_BINS ? 0 : sums[i - SPUR_BINS], i + SPUR_BINS < BINS ? sums[i + SPUR_BINS] : 0);
      spectrum[i] = Math.min(sums[i], SPUR_LIMIT * around);
    }
    return heard.length;
  }

  private examine(batchCount: number): void {
    const { spectrum, limited } = this;
    const quiet = spectrum.toSorted()[BINS >> 2];
    for (let i = 0; i < BINS; i++) limited[i] = Math.min(spectrum[i], ROUGH_LIMIT * quiet);
    const rough = bestCentre(limited, quiet, MIDDLE, MAX_OFFSET);
    let beside = 0;
    let count = 0;
    for (let i = 0; i < BINS; i++) {
      if (Math.abs(i - rough) < HALF_WIDTH) continue;
      beside += limited[i];
      count++;
    }
    const floor = beside / count;
    // With fewer batches, noise moves the hump further.
    const excess = (match(spectrum, floor, rough) / floor) * Math.sqrt(batchCount / AVERAGED_BATCHES);
    this.open = excess > OPENING_EXCESS;
    this.sure = this.open && (this.sure || excess > SURE_EXCESS);
    if (!this.open) return;

    const centre = bestCentre(spectrum, floor, rough, HALF_WIDTH);
    const [below, at, above] = [-1, 0, 1].map((shift) => match(spectrum, floor, centre + shift));
    this.frequencyHz = (centre - MIDDLE + peakOffset(below, at, above)) * BIN_HZ;
  }
}

/** The weighted mean of what stands above the floor about a bin. */
function match(spectrum: Float32Array, floor: number, centre: number): number {
  let sum = 0;
  const last = Math.min(BINS - 1, centre + HALF_WIDTH);
  for (let i = Math.max(0, centre - HALF_WIDTH); i <= last; i++)
    sum += (spectrum[i] - floor) * HUMP[i - centre + HALF_WIDTH];
  return sum;
}

function bestCentre(spectrum: Float32Array, floor: number, near: number, reach: number): number {
  let best = near;
  let most = Number.NEGATIVE_INFINITY;
  const last = Math.min(MIDDLE + MAX_OFFSET, near + reach);
  for (let centre = Math.max(MIDDLE - MAX_OFFSET, near - reach); centre <= last; centre++) {
    const value = match(spectrum, floor, centre);
    if (value <= most) continue;
    best = centre;
    most = value;
  }
  return best;
}
