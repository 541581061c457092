import { Cutter } from '../dsp/cutter.ts';
import type { Workspace } from '../dsp/kernels.ts';
import type { LowPass } from '../dsp/low-pass.ts';
import { peakOffset } from '../dsp/peak.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { SPECTRA_AT_ONCE, SPECTRUM_BINS, Spectrometer } from '../dsp/spectrometer.ts';
import { PREAMBLE_BITS, PREAMBLES, SAMPLES_PER_BIT } from './ais-packet.ts';
import { phasesOf } from './gmsk-shape.ts';

export interface Preamble {
  /** The channel's sample, with a fraction, at which the first step's first sample lies. */
  position: number;
  frequencyHz: number;
  levels: Int8Array;
  /** The share of the energy there that the preamble explains. */
  share: number;
}

/** Passes 99% of a packet's power, and bends its phase too little to matter. */
export const BURST_FILTER: LowPass = { passHz: 4500, stopHz: 10_000, attenuationDb: 50 };

const HOP = 8 * SAMPLES_PER_BIT;
/** Leaves the window about as wide as the training sequence. */
const TAPER = SPECTRUM_BINS / 2;
/** A radio that is 50 ppm off, hearing a transmitter that is 1.5 kHz off. */
const MAX_OFFSET_HZ = 9900;
/** The training sequence's side lines are 2400 Hz from its carrier. */
const SIDE_LINE_BINS = 8;
/** The weakest packet that can be read has about 0.45 of its power in the lines. Noise gets here ten times a second. */
const LEAST_LINE_SHARE = 0.28;
/** That packet's preamble explains about 0.55 of the energy. Noise gets here ten times a minute. */
const LEAST_PREAMBLE_SHARE = 0.33;
/** The places tried for each spectrum: eight bits either side of the one that puts the training in its middle. */
const OFFSETS = 64;
const FIRST_OFFSET = -16;
const TEMPLATE_LENGTH = (PREAMBLE_BITS - 1) * SAMPLES_PER_BIT;

/**
 * Finds preambles at any frequency in two steps. Short spectra show the training sequence as three lines, which gives
 * the carrier; only then is the whole preamble correlated, which gives the time. Both steps weigh a signal against its
 * own surroundings, so a weak burst is found straight after a strong one.
 */
export class PreambleSearch {
  private readonly workspace: Workspace;
  private readonly iq: SampleBuffer;
  private readonly spectrometer: Spectrometer;
  private readonly cutter: Cutter;
  private readonly templates: Float32Array[];
  private readonly lines: Float32Array;
  private readonly matches: Float32Array;
  private position = -SPECTRUM_BINS;
  private best: Preamble | null = null;

  constructor(workspace: Workspace, iq: SampleBuffer) {
    this.workspace = workspace;
    this.iq = iq;
    this.spectrometer = new Spectrometer(workspace, TAPER);
    this.cutter = new Cutter(workspace, iq, BURST_FILTER, 1, OFFSETS + TEMPLATE_LENGTH);
    this.templates = [PREAMBLES[0], PREAMBLES[2]].map((levels) =>
      workspace.floatsFrom(phasesOf(levels).flatMap((phase) => [Math.cos(phase), Math.sin(phase)])),
    );
    this.lines = workspace.floats(2 * SPECTRA_AT_ONCE);
    this.matches = workspace.floats(2 * OFFSETS);
  }

  /** No preamble still to be found lies before this sample. */
  get settled(): number {
    return Math.min(this.best?.position ?? Number.POSITIVE_INFINITY, this.position + FIRST_OFFSET) - 1;
  }

  skipTo(position: number): void {
    this.position = Math.max(this.position, Math.round(position));
  }

  /** The next preamble, or null if there is none in the samples so far. */
  next(): Preamble | null {
    const reach = (SPECTRA_AT_ONCE - 1) * HOP + FIRST_OFFSET + OFFSETS + TEMPLATE_LENGTH + this.cutter.reach;
    for (;;) {
      const { best } = this;
      // The training sequence fits itself in part when shifted, so a match must be the best for that far around.
      if (best && this.position + FIRST_OFFSET > best.position + TEMPLATE_LENGTH) {
        this.best = null;
        return best;
      }
      if (this.position + reach > this.iq.end) return null;
      this.searchSpectra();
      this.position += SPECTRA_AT_ONCE * HOP;
    }
  }

  private searchSpectra(): void {
    const { lines } = this;
    const binHz = this.iq.shape.rateHz / SPECTRUM_BINS;
    const zeroBin = SPECTRUM_BINS / 2;
    const span = Math.round(MAX_OFFSET_HZ / binHz);
    const powers = this.spectrometer.measure(this.iq, this.position, HOP);
    this.workspace.kernels.findTrainingLines(powers.byteOffset, zeroBin - span, zeroBin + span, lines.byteOffset);
    for (let spectrum = 0; spectrum < SPECTRA_AT_ONCE; spectrum++) {
      if (lines[spectrum] < LEAST_LINE_SHARE) continue;
      const bin = lines[SPECTRA_AT_ONCE + spectrum];
      const offset = peakOffset(
        lineSize(powers, spectrum, bin - 1),
        lineSize(powers, spectrum, bin),
        lineSize(powers, spectrum, bin + 1),
      );
      this.correlate(this.position + spectrum * HOP + FIRST_OFFSET, (bin + offset - zeroBin) * binHz);
    }
  }

  private correlate(from: number, frequencyHz: number): void {
    const { cutter, matches } = this;
    const [re, im] = [cutter.re.byteOffset, cutter.im.byteOffset];
    cutter.cut(from, OFFSETS + TEMPLATE_LENGTH, frequencyHz);
    for (let form = 0; form < this.templates.length; form++) {
      const template = this.templates[form].byteOffset;
      this.workspace.kernels.matchTemplate(re, im, OFFSETS, template, TEMPLATE_LENGTH, matches.byteOffset);
      let peak = 0;
      for (let i = 1; i < matches.length; i++) if (matches[i] > matches[peak]) peak = i;
      const offset = peak % OFFSETS;
      const share = matches[peak] / (TEMPLATE_LENGTH * cutter.energy(offset, TEMPLATE_LENGTH));
      if (!(share > (this.best?.share ?? LEAST_PREAMBLE_SHARE))) continue;
      const inside = offset > 0 && offset < OFFSETS - 1;
      const fraction = inside ? peakOffset(matches[peak - 1], matches[peak], matches[peak + 1]) : 0;
      const levels = PREAMBLES[2 * form + Math.floor(peak / OFFSETS)];
      this.best = { position: from + offset + fraction, frequencyHz, levels, share };
    }
  }
}

function lineSize(powers: Float32Array, spectrum: number, bin: number): number {
  const at = SPECTRA_AT_ONCE * bin + spectrum;
  const apart = SIDE_LINE_BINS * SPECTRA_AT_ONCE;
  return Math.sqrt(powers[at - apart] + powers[at] + powers[at + apart]);
}
