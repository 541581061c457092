/** The only way from a frame to samples for real hardware, and so the last word on what may be sent. */
import type { DscCall } from '../../protocol/dsc/call.ts';
import { decodeDsc } from '../../protocol/dsc/decode.ts';
import { EXPANSION_SPECIFIERS } from '../../protocol/dsc/expansion.ts';
import { bitsOnAir, errorCheck } from '../../protocol/dsc/framing.ts';
import { CHANNEL_HZ, type DscFrame } from '../../protocol/frame.ts';
import type { Burst } from '../devices/radio.ts';
import { modulateDsc } from '../modems/dsc-modulator.ts';
import type { Waveform } from '../modems/waveform.ts';
import { crystalRatio } from '../samples.ts';

/** The least rate for which the HackRF's converter is rated. */
export const BURST_RATE_HZ = 8_000_000;
/** Leaves room for the shaped rounding error, which reaches one step. */
const PEAK_STEPS = 124;
/** The waveform is computed for one sample in this many. Straight lines between leave images below -80 dBc. */
const STRIDE = 16;
/** Each change of tone is a step in frequency, whose splatter alone would put -58 dBc in the next channel. */
const SPLATTER_CORNER_HZ = 5000;
/** Of the two sections of a fourth-order Butterworth filter, which is flat at both tones. */
const SPLATTER_QUALITIES = [0.5412, 1.3066];
const SENDABLE: readonly DscCall['call'][] = ['distress-ack', 'distress-relay-ack', 'test-ack'];

function isSymbol(symbol: number | null): symbol is number {
  return symbol !== null && Number.isInteger(symbol) && symbol >= 0 && symbol <= 127;
}

/** Why this frame must not be sent, or null. It is judged by its symbols, and not by what it says of itself. */
export function refusalOf(frame: DscFrame): string | null {
  const { symbols, expansion } = frame;
  const whole = symbols.every(isSymbol) && (expansion ?? []).every(isSymbol) && symbols[0] === symbols[1];
  if (!whole || !frame.eccOk || errorCheck(symbols.slice(1)) !== 0) return 'The call is damaged, and was not sent.';
  const { call, damaged, from } = decodeDsc(frame);
  const expanded = expansion === null || EXPANSION_SPECIFIERS.includes(expansion[0]);
  if (SENDABLE.includes(call) && !damaged && from !== null && expanded) return null;
  return 'The radio sends only a distress, relay or test acknowledgement, and this is none of them.';
}

/** A second-order low-pass section, as a function from each input to the next output. */
function lowPassSection(cornerShare: number, quality: number): (value: number) => number {
  const k = Math.tan(Math.PI * cornerShare);
  const scale = 1 / (1 + k / quality + k * k);
  const [b0, a1, a2] = [k * k * scale, 2 * (k * k - 1) * scale, (1 - k / quality + k * k) * scale];
  const state = new Float64Array(2);
  return (value) => {
    const output = b0 * value + state[0];
    state[0] = 2 * b0 * value - a1 * output + state[1];
    state[1] = b0 * value - a2 * output;
    return output;
  };
}

/** Each sample's rounding error is carried to the next, which moves the noise of 8 bits far from the carrier. */
export function renderWaveform(waveform: Waveform, trueRateHz: number): Int8Array {
  const strides = Math.ceil((waveform.durationS * trueRateHz) / STRIDE);
  const samples = new Int8Array(2 * STRIDE * strides);
  const [first, second] = SPLATTER_QUALITIES.map((quality) =>
    lowPassSection((SPLATTER_CORNER_HZ * STRIDE) / trueRateHz, quality),
  );
  let [i, q, errorI, errorQ] = [0, 0, 0, 0];
  for (let stride = 1, at = 0; stride <= strides; stride++) {
    const timeS = (stride * STRIDE) / trueRateHz;
    const amplitude = PEAK_STEPS * waveform.amplitudeAt(timeS);
    const phase = second(first(waveform.phaseAt(timeS)));
    const stepI = (amplitude * Math.cos(phase) - i) / STRIDE;
    const stepQ = (amplitude * Math.sin(phase) - q) / STRIDE;
    for (let n = 0; n < STRIDE; n++, at += 2) {
      samples[at] = Math.floor(i + errorI + 0.5);
      samples[at + 1] = Math.floor(q + errorQ + 0.5);
      errorI += i - samples[at];
      errorQ += q - samples[at + 1];
      i += stepI;
      q += stepQ;
    }
  }
  return samples;
}

/**
 * The radio is tuned to channel 70 itself. Tuned to one side, its idle carrier and its mirror would each land on some
 * other service's channel; this way both stay under our own signal. `ppm` corrects the carrier, the tones and the bit rate.
 */
export function renderBurst(frame: DscFrame, ppm: number): Burst {
  const refusal = refusalOf(frame);
  if (refusal) throw new Error(refusal);
  const crystal = crystalRatio(ppm);
  const samples = renderWaveform(modulateDsc(bitsOnAir(frame)), BURST_RATE_HZ * crystal);
  return {
    sampleRateHz: BURST_RATE_HZ,
    centreHz: Math.round(CHANNEL_HZ['70'] / crystal),
    bytes: new Uint8Array(samples.buffer),
  };
}
