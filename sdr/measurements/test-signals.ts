/** Transmissions of known quality, for the simulated beacon and for proving the measurements. */
import { unarmour } from '../../protocol/ais/armour.ts';
import { AIS_BIT_RATE } from '../../protocol/ais/hdlc.ts';
import { bitsOnAir } from '../../protocol/dsc/framing.ts';
import { CHANNEL_HZ, type Frame } from '../../protocol/frame.ts';
import type { TransmitterFlaws } from '../../protocol/measurement.ts';
import type { Emission } from '../air.ts';
import { modulateAis } from '../modems/ais-modulator.ts';
import { modulateDsc } from '../modems/dsc-modulator.ts';
import { rampedEnvelope, type Waveform } from '../modems/waveform.ts';
import { TURN } from './signal.ts';

/** The carrier is on for this long before the modulator starts, while the synthesiser settles. */
const DSC_KEY_UP_S = 0.02;
const DSC_RAMP_S = 0.002;
/** Averaging the phase over three instants this far apart is the audio filter that keeps the next channel clean. */
const AUDIO_FILTER_S = 18e-6;

function dscWaveform(bits: Uint8Array, { startErrorHz = 0, ...modulation }: TransmitterFlaws['dsc'] & {}): Waveform {
  const { bitRate, phaseAt, durationS: modulatedS } = modulateDsc(bits, modulation);
  const durationS = DSC_KEY_UP_S + modulatedS;
  return {
    bitRate,
    durationS,
    amplitudeAt: rampedEnvelope(durationS, DSC_RAMP_S, DSC_RAMP_S),
    phaseAt(timeS) {
      const atS = timeS - DSC_KEY_UP_S;
      const settling = (-TURN * startErrorHz * Math.min(0, atS) ** 2) / (2 * DSC_KEY_UP_S);
      return settling + (phaseAt(atS - AUDIO_FILTER_S) + 2 * phaseAt(atS) + phaseAt(atS + AUDIO_FILTER_S)) / 4;
    },
  };
}

function aisWaveform(message: Uint8Array, { riseBits, ...modulation }: TransmitterFlaws['ais'] & {}): Waveform {
  const waveform = modulateAis(message, modulation);
  if (riseBits === undefined) return waveform;
  const rise = rampedEnvelope(Number.POSITIVE_INFINITY, riseBits / AIS_BIT_RATE, 1);
  return { ...waveform, amplitudeAt: (timeS) => Math.min(rise(timeS), waveform.amplitudeAt(timeS)) };
}

export function testEmission(frame: Frame, flaws: TransmitterFlaws, startS: number, ebN0Db: number): Emission {
  const { carrierErrorHz = 0, spur } = flaws[frame.kind] ?? {};
  const clean =
    frame.kind === 'ais'
      ? aisWaveform(unarmour(frame), flaws.ais ?? {})
      : dscWaveform(bitsOnAir(frame), flaws.dsc ?? {});
  const spurAt = (timeS: number) => (spur ? 2 * 10 ** (spur.dbc / 20) * Math.sin(TURN * spur.offsetHz * timeS) : 0);
  return {
    waveform: { ...clean, phaseAt: (timeS) => clean.phaseAt(timeS) + spurAt(timeS) },
    startS,
    frequencyHz: CHANNEL_HZ[frame.kind === 'ais' ? (frame.channel ?? 'A') : '70'] + carrierErrorHz,
    ebN0Db,
  };
}
