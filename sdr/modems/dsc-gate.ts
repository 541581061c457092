import { CHANNEL_FILTER } from '../dsp/channeliser.ts';
import type { Workspace } from '../dsp/kernels.ts';
import { peakOffset } from '../dsp/peak.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { SPECTRA_AT_ONCE, SPECTRUM_BINS, Spectrometer } from '../dsp/spectrometer.ts';

const HOP = SPECTRUM_BINS / 2;
/** 107 ms. Over that long, noise moves the power in a call's bandwidth by 3%, and the weakest call adds 25%. */
const AVERAGED_BATCHES = 16;
const OPENING_RATIO = 1.15;
/** A call reaches about this far from its carrier. */
const HALF_WIDTH_HZ = 6900;
/** A radio that is 50 ppm off, hearing a transmitter at its limit of 1.5 kHz. */
const MAX_OFFSET_HZ = 9600;
/** Bins count for no more than this many times the floor, so that a spur in a few of them cannot open the gate. */
const SPUR_RATIO = 2;

/**
 * Watches channel 70's spectrum for a hump as wide as a call, and says where its middle is. It compares the hump with
 * the bins beside it, so it needs no time to learn the noise and is not upset by a change of gain.
 */
export class DscGate {
  open = false;
  /** The middle of the hump, or of the last one. */
  frequencyHz = 0;
  private readonly iq: SampleBuffer;
  private readonly spectrometer: Spectrometer;
  private readonly binHz: number;
  /** The bins inside the channel filter's passband, lowest frequency first. */
  private readonly average: Float32Array;
  private readonly batches: Float32Array[];
  private readonly hump: Float32Array;
  private position = 0;
  private batchCount = 0;

  constructor(workspace: Workspace, iq: SampleBuffer) {
    this.iq = iq;
    this.spectrometer = new Spectrometer(workspace, SPECTRUM_BINS);
    this.binHz = iq.shape.rateHz / SPECTRUM_BINS;
    this.average = new Float32Array(2 * Math.round(CHANNEL_FILTER.passHz / this.binHz) + 1);
    this.batches = Array.from({ length: AVERAGED_BATCHES }, () => this.average.slice());
    // A parabola fits best where its middle is on the centre of gravity of what lies under it.
    const half = Math.round(HALF_WIDTH_HZ / this.binHz);
    this.hump = Float32Array.from({ length: 2 * half + 1 }, (_, i) => 1 - (i / half - 1) ** 2);
  }

  run(): void {
    const middle = this.average.length >> 1;
    for (; this.position + (SPECTRA_AT_ONCE + 1) * HOP <= this.iq.end; this.position += SPECTRA_AT_ONCE * HOP) {
      const powers = this.spectrometer.measure(this.iq, this.position, HOP);
      const batch = this.batches[this.batchCount++ % AVERAGED_BATCHES];
      for (let i = 0; i < batch.length; i++) {
        const at = SPECTRA_AT_ONCE * (SPECTRUM_BINS / 2 + i - middle);
        batch[i] = powers[at] + powers[at + 1] + powers[at + 2] + powers[at + 3];
      }
      this.average.fill(0);
      for (const old of this.batches) for (let i = 0; i < old.length; i++) this.average[i] += old[i];
      this.examine();
    }
  }

  private examine(): void {
    const { average, hump } = this;
    const middle = average.length >> 1;
    const half = hump.length >> 1;
    const reach = Math.round(MAX_OFFSET_HZ / this.binHz);
    const quiet = average.toSorted()[average.length >> 2];
    const match = (centre: number, floor: number, limit: number): number => {
      let sum = 0;
      for (let i = Math.max(0, centre - half); i <= Math.min(average.length - 1, centre + half); i++) {
        sum += (Math.min(average[i], limit) - floor) * hump[i - centre + half];
      }
      return sum;
    };
    const bestFit = (from: number, to: number, limit: number): number => {
      let [best, most] = [from, Number.NEGATIVE_INFINITY];
      for (let centre = from; centre <= to; centre++) {
        const value = match(centre, quiet, limit);
        if (value > most) [best, most] = [centre, value];
      }
      return best;
    };

    const limit = SPUR_RATIO * quiet;
    const rough = bestFit(middle - reach, middle + reach, limit);
    let [beside, count] = [0, 0];
    for (let i = 0; i < average.length; i++) {
      if (Math.abs(i - rough) < half) continue;
      beside += Math.min(average[i], limit);
      count++;
    }
    const floor = beside / count;
    this.open = match(rough, floor, limit) > (OPENING_RATIO - 1) * floor * (4 / 3) * half;
    if (!this.open) return;

    const unlimited = Number.POSITIVE_INFINITY;
    const centre = bestFit(Math.max(middle - reach, rough - half), Math.min(middle + reach, rough + half), unlimited);
    const [below, at, above] = [-1, 0, 1].map((shift) => match(centre + shift, floor, unlimited));
    this.frequencyHz = (centre - middle + peakOffset(below, at, above)) * this.binHz;
  }
}
