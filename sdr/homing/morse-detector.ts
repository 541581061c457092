import { HOMER } from '../../protocol/homing/homer.ts';
import { MorseReader } from '../../protocol/homing/morse.ts';
import { type AudioSpectrum, BIN_COUNT, BIN_HZ, binHz, SPECTRA_PER_S } from './audio-spectra.ts';

const TONE_BINS = Array.from({ length: BIN_COUNT }, (_, bin) => bin).filter(
  (bin) => Math.abs(binHz(bin) - HOMER.morseToneHz) < HOMER.morseToneErrorHz + BIN_HZ / 2,
);
const SPECTRA_PER_DOT = HOMER.dotS * SPECTRA_PER_S;
/** Most of a dot. Any longer and a dot would not reach its full height. */
const SMOOTHING = 9;
/** The threshold looks this far each way, and so sees a tone even from the middle of a word's gap. */
const REACH = Math.round(4.5 * SPECTRA_PER_DOT);
/** The key changes a little beyond half way, so that noise on an edge does not make it chatter. */
const HYSTERESIS = 0.08;

/** Turns the depth of modulation at 1000 Hz into tones and gaps, and those into positions. */
export class MorseDetector {
  private readonly reader = new MorseReader();
  private readonly recent: AudioSpectrum[] = [];
  private readonly depths: number[] = new Array(2 * REACH).fill(0);
  private keyDown = false;
  private heldFor = 0;

  push(spectrum: AudioSpectrum): string | null {
    const { recent } = this;
    if (recent.push(spectrum) > SMOOTHING) recent.shift();
    const total = (of: (spectrum: AudioSpectrum) => number) => recent.reduce((sum, one) => sum + of(one), 0);
    const tone = Math.max(...TONE_BINS.map((bin) => total(({ powers }) => Math.sqrt(powers[bin]))));
    // Against the carrier, which fades with it.
    const carrier = total((one) => one.carrier);
    return this.key(tone / Math.max(tone, carrier, Number.MIN_VALUE));
  }

  /** Finishes as if the tone had then stopped. */
  flush(): string | null {
    const positions = Array.from({ length: 2 * REACH }, () => this.key(0));
    return positions.find((position) => position !== null) ?? null;
  }

  private key(newest: number): string | null {
    const { depths, reader } = this;
    depths.push(newest);
    const [least, most] = [Math.min(...depths), Math.max(...depths)];
    const down = depths[REACH] > least + (most - least) * (0.5 + (this.keyDown ? -HYSTERESIS : HYSTERESIS));
    depths.shift();
    if (down !== this.keyDown) {
      reader[down ? 'gap' : 'tone'](this.heldFor / SPECTRA_PER_DOT);
      [this.keyDown, this.heldFor] = [down, 0];
    }
    this.heldFor++;
    return down ? null : reader.pause(this.heldFor / SPECTRA_PER_DOT);
  }
}
