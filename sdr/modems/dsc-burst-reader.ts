import { DSC_BIT_RATE } from '../../protocol/dsc/framing.ts';
import { type Carrier, estimateTurn, limitLooks, smoothCarrier } from '../dsp/carrier.ts';
import { Cutter } from '../dsp/cutter.ts';
import type { Workspace } from '../dsp/kernels.ts';
import type { LowPass } from '../dsp/low-pass.ts';
import { movingMean } from '../dsp/moving-mean.ts';
import { peakOffset } from '../dsp/peak.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { MAX_CALL_BITS } from './dsc-reader.ts';
import { type Decisions, ToneTrellis, TRELLIS_SAMPLES_PER_BIT } from './dsc-trellis.ts';
import type { SoftBits } from './dsc-words.ts';

export interface Alignment {
  /** The start of a bit. */
  startS: number;
  frequencyHz: number;
}

const RATE_HZ = TRELLIS_SAMPLES_PER_BIT * DSC_BIT_RATE;
/** ITU-R M.493, annex 1, 1.3.2. Even a transmitter with no pre-emphasis matches this within 1 dB. */
const INDEX = 2;
/** Keeps the third sidebands of the high tone. */
const FILTER: LowPass = { passHz: 6500, stopHz: 11_000, attenuationDb: 50 };
/** A cut has this many samples to spare at each end, so that other timings can be tried without another. */
const SPARE = TRELLIS_SAMPLES_PER_BIT / 2;
/** Half a step of frequency costs 0.2 dB. The gate's estimate for the weakest call is rarely more than four off. */
const FREQUENCY_STEP_HZ = 300;
const FREQUENCY_STEPS = [0, -1, 1, -2, 2, -3, 3, -4, 4];
/** In samples, about a third of a bit apart. The best of them is then refined. */
const TIMING_SHIFTS = [-5, 0, 5];
/** As a share of a bit's amplitude, noise included. It makes a slip every five bits, the most there can be, cheap. */
const SLIP_COST = 0.11;
/** Either side. Longer gains nothing, and a real carrier wanders. */
const CARRIER_MEMORY_BITS = 20;
/** Each lag is short enough that the error of the one before leaves it no doubt of a whole turn. */
const TURN_LAGS = [1, 3, 9, 27];
/** Noise and amplitude are judged over this many bits either side, which follows fading and interference. */
const NEARBY_BITS = 30;
/** Where the energy this close to a bit is this much above the usual, a pulse has hit it, and that is its noise. */
const PULSE_BITS = 2;
const PULSE_RATIO = 1.4;
/** No transmitter fits the model to better than 20 dB. */
const LEAST_NOISE = 0.01;
/** The scatter of so few bits is itself noisy, so it counts only where it is well above the noise. */
const SCATTER_SHARE = 0.7;
/** Neighbouring bits' errors go together, which makes the trellis's own odds too bold for whole words. */
const CAUTION = 0.7;
/** The size of a correlation also overstates a weak signal's amplitude. */
const BLIND_CAUTION = 0.5;

/** Runs the tone trellis over stretches of the channel's recent IQ. */
export class DscBurstReader {
  private readonly iq: SampleBuffer;
  private readonly cutter: Cutter;
  private readonly trellis: ToneTrellis;
  private bitCount = 0;
  private slipCost = 0;

  constructor(workspace: Workspace, iq: SampleBuffer) {
    this.iq = iq;
    const maxCount = MAX_CALL_BITS * TRELLIS_SAMPLES_PER_BIT + 2 * SPARE;
    this.cutter = new Cutter(workspace, iq, FILTER, iq.shape.rateHz / RATE_HZ, maxCount);
    this.trellis = new ToneTrellis(workspace, MAX_CALL_BITS, (tone) => [
      Math.cos(INDEX * tone),
      Math.sin(INDEX * tone),
    ]);
  }

  /** The timing and frequency that fit best, within half a bit and about a kilohertz of a rough guess. */
  align(rough: Alignment, bitCount: number): Alignment {
    let best = { score: -1, shift: 0, frequencyHz: 0 };
    for (const steps of FREQUENCY_STEPS) {
      const frequencyHz = rough.frequencyHz + steps * FREQUENCY_STEP_HZ;
      this.cut({ ...rough, frequencyHz }, bitCount);
      for (const shift of TIMING_SHIFTS) {
        const score = this.score(shift);
        if (score > best.score) best = { score, shift, frequencyHz };
      }
    }
    const found = { startS: rough.startS + best.shift / RATE_HZ, frequencyHz: best.frequencyHz };
    return this.refine(found, bitCount, 4);
  }

  /** Improves an alignment, moving its timing by at most `shift` 16ths of a bit. */
  refine(alignment: Alignment, bitCount: number, shift = 2): Alignment {
    this.cut(alignment, bitCount);
    const [early, late] = [this.score(-shift), this.score(shift)];
    const offset = shift * peakOffset(early, this.score(0), late);
    const { phasors } = this.trellis.decide();
    limitLooks(phasors);
    const turn = estimateTurn(phasors, TURN_LAGS);
    return {
      startS: alignment.startS + offset / RATE_HZ,
      frequencyHz: alignment.frequencyHz + (turn * DSC_BIT_RATE) / (2 * Math.PI),
    };
  }

  /** Soft bits that rely on the carrier's phase, and soft bits for a transmitter whose phase cannot be relied on. */
  demodulate(alignment: Alignment, bitCount: number): [SoftBits, SoftBits] {
    this.cut(alignment, bitCount);
    this.score(0);
    const blind = this.trellis.decide();
    const sizes = movingMean(limitLooks(blind.phasors), NEARBY_BITS);
    const first = this.decideCoherently(blind);
    // Blind decisions give a poor carrier, and those of the first coherent pass a good one. A third adds nothing.
    const { margins, carrier, phasors } = this.decideCoherently(first);
    const energies = this.energies();
    return [
      toLogOdds(
        margins,
        carrier.amplitudes,
        CAUTION,
        this.noise(energies, carrier.amplitudes),
        scatter(phasors, carrier),
      ),
      toLogOdds(blind.margins, sizes, BLIND_CAUTION, this.noise(energies, sizes)),
    ];
  }

  private decideCoherently({ phasors }: Decisions): Decisions & { carrier: Carrier } {
    const carrier = smoothCarrier(phasors, estimateTurn(phasors, TURN_LAGS), CARRIER_MEMORY_BITS);
    this.trellis.runCoherently(carrier.phasors);
    const decisions = this.trellis.decide();
    limitLooks(decisions.phasors);
    return { ...decisions, carrier };
  }

  private cut({ startS, frequencyHz }: Alignment, bitCount: number): void {
    const count = bitCount * TRELLIS_SAMPLES_PER_BIT + 2 * SPARE;
    this.cutter.cut((startS + (0.5 - SPARE) / RATE_HZ) * this.iq.shape.rateHz, count, frequencyHz);
    this.bitCount = bitCount;
    this.slipCost = SLIP_COST * TRELLIS_SAMPLES_PER_BIT * Math.sqrt(this.cutter.energy(0, count) / count);
  }

  private score(shift: number): number {
    const { re, im } = this.cutter;
    return this.trellis.run(re.subarray(SPARE + shift), im.subarray(SPARE + shift), this.bitCount, this.slipCost);
  }

  /** The energy about each bit of the latest cut. */
  private energies(): Float32Array {
    const perBit = TRELLIS_SAMPLES_PER_BIT;
    const own = new Float32Array(this.bitCount).map((_, bit) => this.cutter.energy(SPARE + bit * perBit, perBit));
    const [usual, close] = [movingMean(own, NEARBY_BITS), movingMean(own, PULSE_BITS)];
    return usual.map((energy, bit) => (close[bit] > PULSE_RATIO * energy ? close[bit] : energy));
  }

  /** The variance of each bit's correlation, taking whatever energy the signal does not explain for white noise. */
  private noise(energies: Float32Array, amplitudes: Float32Array): Float32Array {
    const share = (this.cutter.filter.noiseShare * this.iq.shape.rateHz) / RATE_HZ;
    return energies.map(
      (energy, bit) => Math.max(energy - amplitudes[bit] ** 2 / TRELLIS_SAMPLES_PER_BIT, LEAST_NOISE * energy) / share,
    );
  }
}

/** How far the bits nearby lie from the smoothed carrier. Where its phase is not steady, this is far above the noise. */
function scatter(phasors: Float32Array, carrier: Carrier): Float32Array {
  const errors = carrier.amplitudes.map(
    (amplitude, bit) =>
      (phasors[2 * bit] - amplitude * carrier.phasors[2 * bit]) ** 2 +
      (phasors[2 * bit + 1] - amplitude * carrier.phasors[2 * bit + 1]) ** 2,
  );
  return movingMean(errors, CARRIER_MEMORY_BITS / 2).map((error) => SCATTER_SHARE * error);
}

/** Each bit is judged against the larger of two estimates of its noise. */
function toLogOdds(
  margins: Float32Array,
  amplitudes: Float32Array,
  caution: number,
  noise: Float32Array,
  otherNoise = noise,
): SoftBits {
  return margins.map(
    (margin, bit) => (caution * 2 * amplitudes[bit] * margin) / Math.max(noise[bit], otherNoise[bit]) || 0,
  );
}
