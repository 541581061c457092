/** Measures an ordinary AIS packet against the ideal waveform for the same bits (EN 303 132 clause 9). */
import { unarmour } from '../../protocol/ais/armour.ts';
import { AIS_BIT_RATE, FLAG, packetLevels, TRAINING_BITS } from '../../protocol/ais/hdlc.ts';
import type { AisFrame } from '../../protocol/frame.ts';
import type { AisMeasurement, DeviationPart } from '../../protocol/measurement.ts';
import { modulateAis } from '../modems/ais-modulator.ts';
import { RISE_BITS } from '../modems/ais-packet.ts';
import { measurePower } from './ais-power.ts';
import { COVERAGE, coefficient, type Fit, fitLinear } from './fitting.ts';
import { narrowed } from './narrowed.ts';
import { type Run, runsOf } from './runs.ts';
import { highestBy, type Signal, steps, TURN } from './signal.ts';
import { peakSpectrum } from './spectra.ts';

/** Twenty samples to a bit, between which the phase is as good as straight. */
const RATE_HZ = 192_000;
const BIT_S = 1 / AIS_BIT_RATE;
const SEARCH_BITS = 3;
/** Deviation is read over this much on each side of a peak: less would be noisier, and more would blunt the peak. */
const PEAK_BITS = 0.3;
/** A training bit turns the phase by 1.2 radians. This far the other way is no accident of noise. */
const WRONG_WAY_RADIANS = 0.6;
/** What a transmitter's filter may add by differing from the ideal one, for a BT from 0.3 to 0.5. */
const METHOD = { carrierHz: 3, timingS: 2e-6, deviationShare: 0.02 };
/** EN 303 132 table 5 ends here. */
const LAST_DEVIATION_BIT = 199;

/** The phase at a time in bits from the start of the training sequence. */
type PhaseAt = (bit: number) => number;
const turned = (phase: PhaseAt, bit: number, reach: number) => phase(bit + reach) - phase(bit - reach);

function partOf({ first, end }: Run): DeviationPart {
  if (end - first === 1) return '0101 data';
  if (first < 4) return first < 2 ? 'bits 0-1' : 'bits 2-3';
  return first < TRAINING_BITS + FLAG.length ? 'bits 4-31' : '00001111 data';
}

function deviations(
  levels: Int8Array,
  heard: PhaseAt,
  ideal: PhaseAt,
  noiseShare: number,
): AisMeasurement['deviationsHz'] {
  // In the data, a run of two is like neither test signal: it is too short to reach the full deviation.
  const isJudged = (run: Run) => partOf(run) !== '00001111 data' || run.end - run.first > 2;
  const runs = runsOf(levels).filter(
    (run) => run.end <= Math.min(LAST_DEVIATION_BIT, levels.length - 1) && isJudged(run),
  );
  return [...Map.groupBy(runs, (run) => `${partOf(run)} ${run.value}`).values()].map((alike) => {
    const mean = (read: (middle: number) => number) =>
      alike.reduce((sum, { first, end, value }) => sum + value * read((first + end) / 2), 0) / alike.length;
    const idealHz = mean((middle) => turned(ideal, middle, 0.05)) / (0.1 * BIT_S * TURN);
    const hzPerRadian = idealHz / mean((middle) => turned(ideal, middle, PEAK_BITS));
    const value = hzPerRadian * mean((middle) => turned(heard, middle, PEAK_BITS));
    // Noise at the two ends of so short a stretch is a little opposed, hence more than their plain sum.
    const noiseHz = COVERAGE * hzPerRadian * Math.sqrt((1.2 * noiseShare) / alike.length);
    return { part: partOf(alike[0]), value, uncertainty: noiseHz + METHOD.deviationShare * Math.abs(value) };
  });
}

/** Null for a packet that is too weak, or not wholly in the samples. `roughHz` is the demodulator's carrier error. */
export function measureAis(signal: Signal, frame: AisFrame, roughHz: number): AisMeasurement | null {
  const message = unarmour(frame);
  const [levels, waveform] = [packetLevels(message), modulateAis(message)];
  const ideal: PhaseAt = (bit) => waveform.phaseAt((RISE_BITS + bit) * BIT_S);
  const steadyFrom = (slotS: number): [number, number] => [
    slotS + (RISE_BITS + TRAINING_BITS) * BIT_S,
    slotS + (RISE_BITS + levels.length - 1) * BIT_S,
  ];
  const narrow = narrowed(signal, roughHz, RATE_HZ, steadyFrom(signal.startS));
  if (!narrow) return null;
  const { radians, rateHz, noiseShare } = narrow;
  const heardFrom =
    (slotS: number): PhaseAt =>
    (bit) => {
      const at = (slotS + (RISE_BITS + bit) * BIT_S) * rateHz;
      return radians[Math.floor(at)] + (at % 1) * (radians[Math.floor(at) + 1] - radians[Math.floor(at)]);
    };

  // The training is left out of the fit, since it is itself under test.
  const match = (heard: PhaseAt) =>
    levels.reduce((sum, level, bit) => sum + (bit < TRAINING_BITS ? 0 : level * turned(heard, bit + 0.5, 0.5)), 0);
  const tries = steps(-SEARCH_BITS, SEARCH_BITS, 0.125).map((bits) => signal.startS + bits * BIT_S);
  let slotS = highestBy(tries, (tryS) => Math.abs(match(heardFrom(tryS))) || 0);
  const fitAt = (heard: PhaseAt): Fit =>
    fitLinear(
      steps(TRAINING_BITS + 1, levels.length - 2, 1 / 3).map((bit) => {
        const bend = ideal(bit + 0.25) - 2 * ideal(bit) + ideal(bit - 0.25);
        return [1, bit, ideal(bit), turned(ideal, bit, 0.125) / 0.25, bend, heard(bit)];
      }),
    );
  let fit = fitAt(heardFrom(slotS));
  for (let i = 0; i < 2; i++) {
    slotS -= (fit.coefficients[3] / fit.coefficients[2]) * BIT_S;
    fit = fitAt(heardFrom(slotS));
  }
  if (!Number.isFinite(fit.residual)) return null;

  const [slope, scale] = [coefficient(fit, 1), fit.coefficients[2]];
  const carrierHz = roughHz + slope.value / (TURN * BIT_S);
  const upright: PhaseAt = (bit) => Math.sign(scale) * (heardFrom(slotS)(bit) - slope.value * bit);
  const isWrong = (bit: number) => levels[bit] * turned(upright, bit + 0.5, 0.5) < -WRONG_WAY_RADIANS;
  const endBit = RISE_BITS + levels.length;
  const whole: [number, number] = [slotS - 16 * BIT_S, slotS + (endBit + 24) * BIT_S];
  return {
    kind: 'ais',
    clipped: signal.clipped,
    carrierErrorHz: { value: carrierHz, uncertainty: slope.uncertainty / (TURN * BIT_S) + METHOD.carrierHz },
    slotStartS: {
      value: signal.streamS + slotS,
      uncertainty: (coefficient(fit, 3).uncertainty / Math.abs(scale)) * BIT_S + METHOD.timingS,
    },
    deviationsHz: deviations(levels, upright, ideal, noiseShare),
    wrongTrainingBits: steps(2, TRAINING_BITS - 1, 1).filter(isWrong).length,
    spectrum: signal.clipped ? [] : peakSpectrum(signal, carrierHz, whole, steadyFrom(slotS)),
    power: signal.clipped ? null : measurePower(signal, carrierHz, slotS, endBit),
  };
}
