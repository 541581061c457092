import type { Bits } from '../../protocol/ais/armour.ts';
import { AIS_BIT_RATE, packetLevels } from '../../protocol/ais/hdlc.ts';
import { RISE_BITS } from './ais-packet.ts';
import { rampedEnvelope, type Waveform } from './waveform.ts';

/** The nominal values are those of ITU-R M.1371, annex 2, 2.3. Others model a transmitter that is off. */
export interface AisModulation {
  index: number;
  bandwidthTime: number;
  bitRate: number;
  polarity: 1 | -1;
}

const NOMINAL: AisModulation = { index: 0.5, bandwidthTime: 0.4, bitRate: AIS_BIT_RATE, polarity: 1 };
/** A slot gives eight bits to the rise, and the power must be up after six (annex 2, table 6). */
const RAMP_BITS = 6;
const FALL_BITS = 4;
/** The phase is tabulated this finely, and interpolated between. */
const STEPS_PER_BIT = 32;
const GAUSSIAN_SPAN_BITS = 2;

/** One bit's rectangle through the Gaussian filter, scaled to sum to 1. It starts GAUSSIAN_SPAN_BITS early. */
function frequencyPulse(bandwidthTime: number): Float64Array {
  const sigma = (Math.sqrt(Math.LN2) / (2 * Math.PI * bandwidthTime)) * STEPS_PER_BIT;
  const span = GAUSSIAN_SPAN_BITS * STEPS_PER_BIT;
  const pulse = new Float64Array(2 * span + STEPS_PER_BIT);
  for (let i = -span; i <= span; i++) {
    const weight = Math.exp(-0.5 * (i / sigma) ** 2);
    for (let j = 0; j < STEPS_PER_BIT; j++) pulse[span + i + j] += weight;
  }
  const sum = pulse.reduce((total, value) => total + value);
  return pulse.map((value) => value / sum);
}

/** A message as a GMSK packet that begins at the start of its slot. */
export function modulateAis(message: Bits, changes: Partial<AisModulation> = {}): Waveform {
  const { index, bandwidthTime, bitRate, polarity } = { ...NOMINAL, ...changes };
  const levels = packetLevels(message);
  const pulse = frequencyPulse(bandwidthTime);
  const totalBits = RISE_BITS + levels.length + FALL_BITS;
  const phase = new Float64Array(totalBits * STEPS_PER_BIT + 2);
  levels.forEach((level, bit) => {
    const start = (RISE_BITS + bit - GAUSSIAN_SPAN_BITS) * STEPS_PER_BIT + 1;
    for (let i = 0; i < pulse.length; i++) phase[start + i] += Math.PI * index * polarity * level * pulse[i];
  });
  for (let i = 1; i < phase.length; i++) phase[i] += phase[i - 1];
  const durationS = totalBits / bitRate;
  return {
    durationS,
    bitRate,
    amplitudeAt: rampedEnvelope(durationS, RAMP_BITS / bitRate, FALL_BITS / bitRate),
    phaseAt(timeS) {
      const at = Math.min(Math.max(timeS, 0), durationS) * bitRate * STEPS_PER_BIT;
      const step = Math.floor(at);
      return phase[step] + (at - step) * (phase[step + 1] - phase[step]);
    },
  };
}
