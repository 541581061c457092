import { DSC_BIT_RATE, ONE_TONE_HZ, ZERO_TONE_HZ } from '../../protocol/dsc/framing.ts';
import { rampedEnvelope, type Waveform } from './waveform.ts';

/** The nominal values are those of ITU-R M.493, annex 1, 1.3.2. Others model a transmitter that is off. */
export interface DscModulation {
  index: number;
  toneErrorHz: number;
  bitRate: number;
  /** False gives plain frequency modulation, with the same deviation for both tones. */
  preEmphasis: boolean;
  startPhase: number;
}

const NOMINAL: DscModulation = { index: 2, toneErrorHz: 0, bitRate: DSC_BIT_RATE, preEmphasis: true, startPhase: 0 };
const RAMP_S = 0.002;
/** Bare carrier before the first bit, the ramp included, for a receiver's squelch to open. */
const LEAD_S = 0.01;
const MID_TONE_HZ = (ONE_TONE_HZ + ZERO_TONE_HZ) / 2;

/** Phase modulation by two tones whose own phase is continuous from bit to bit. */
export function modulateDsc(bits: ArrayLike<number>, changes: Partial<DscModulation> = {}): Waveform {
  const { index, toneErrorHz, bitRate, preEmphasis, startPhase } = { ...NOMINAL, ...changes };
  const toneHz = Float64Array.from(bits, (bit) => (bit ? ONE_TONE_HZ : ZERO_TONE_HZ) + toneErrorHz);
  const swing = toneHz.map((hz) => (preEmphasis ? index : (index * MID_TONE_HZ) / hz));
  const tonePhase = new Float64Array(bits.length).fill(startPhase);
  // Without pre-emphasis the swing changes with the tone; this term keeps the carrier's phase continuous.
  const carried = new Float64Array(bits.length);
  for (let i = 1; i < bits.length; i++) {
    tonePhase[i] = tonePhase[i - 1] + (2 * Math.PI * toneHz[i - 1]) / bitRate;
    carried[i] = carried[i - 1] + (swing[i - 1] - swing[i]) * Math.sin(tonePhase[i]);
  }
  const bitsS = bits.length / bitRate;
  const durationS = LEAD_S + bitsS + RAMP_S;
  return {
    durationS,
    bitRate,
    amplitudeAt: rampedEnvelope(durationS, RAMP_S, RAMP_S),
    phaseAt(timeS) {
      const sinceFirstBitS = Math.min(Math.max(timeS - LEAD_S, 0), bitsS);
      const i = Math.min(Math.floor(sinceFirstBitS * bitRate), bits.length - 1);
      return carried[i] + swing[i] * Math.sin(tonePhase[i] + 2 * Math.PI * toneHz[i] * (sinceFirstBitS - i / bitRate));
    },
  };
}
