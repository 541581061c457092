import { CHANNEL_WIDTH_HZ } from '../protocol/frame.ts';
import type { Random } from '../protocol/random.ts';
import type { Waveform } from './modems/waveform.ts';
import { type IqStream, quantise } from './samples.ts';

export interface Emission {
  waveform: Waveform;
  startS: number;
  frequencyHz: number;
  /** Energy per bit over noise density, as received. */
  ebN0Db: number;
}

/** Noise of eight steps of an 8-bit converter: well clear of rounding, with 24 dB of headroom. */
const DEFAULT_NOISE_RMS = 8 / 128;

/** What a radio tuned to one band would deliver: white noise, and the emissions that fall inside the band. */
export class Air {
  readonly stream: IqStream;
  private readonly random: Random;
  private readonly noiseRms: number;
  private emissions: (Emission & { carrierPhase: number })[] = [];
  private position = 0;

  constructor(stream: IqStream, random: Random, noiseRms = DEFAULT_NOISE_RMS) {
    this.stream = stream;
    this.random = random;
    this.noiseRms = noiseRms;
  }

  get timeS(): number {
    return this.position / this.stream.sampleRateHz;
  }

  add(emission: Emission): void {
    const { sampleRateHz, centreHz } = this.stream;
    // A channel that lies wholly outside the band is left out, as a radio's filter would.
    if (Math.abs(emission.frequencyHz - centreHz) > (sampleRateHz + CHANNEL_WIDTH_HZ) / 2) return;
    this.emissions.push({ ...emission, carrierPhase: 2 * Math.PI * this.random() });
  }

  /** The samples from where the last call ended up to `timeS`, in the stream's format. */
  renderUntil(timeS: number): Uint8Array {
    const count = Math.max(0, Math.round(timeS * this.stream.sampleRateHz) - this.position);
    const iq = this.noise(count);
    for (const emission of this.emissions) this.mix(emission, iq);
    this.position += count;
    this.emissions = this.emissions.filter(({ startS, waveform }) => startS + waveform.durationS > this.timeS);
    return quantise(iq, this.stream.format);
  }

  /** Gaussian pairs by the polar method. */
  private noise(count: number): Float32Array {
    const iq = new Float32Array(2 * count);
    for (let i = 0; i < iq.length; ) {
      const x = 2 * this.random() - 1;
      const y = 2 * this.random() - 1;
      const radius = x * x + y * y;
      if (radius >= 1 || radius === 0) continue;
      const scale = this.noiseRms * Math.sqrt(-Math.log(radius) / radius);
      iq[i++] = x * scale;
      iq[i++] = y * scale;
    }
    return iq;
  }

  private mix(emission: Emission & { carrierPhase: number }, iq: Float32Array): void {
    const { waveform, startS, frequencyHz, ebN0Db, carrierPhase } = emission;
    const { sampleRateHz, centreHz } = this.stream;
    const peak = this.noiseRms * Math.sqrt((10 ** (ebN0Db / 10) * waveform.bitRate) / sampleRateHz);
    const first = Math.max(0, Math.ceil(startS * sampleRateHz) - this.position);
    const end = Math.min(iq.length / 2, Math.ceil((startS + waveform.durationS) * sampleRateHz) - this.position);
    for (let i = first; i < end; i++) {
      const timeS = (this.position + i) / sampleRateHz - startS;
      const amplitude = peak * waveform.amplitudeAt(timeS);
      const phase = carrierPhase + waveform.phaseAt(timeS) + 2 * Math.PI * (frequencyHz - centreHz) * timeS;
      iq[2 * i] += amplitude * Math.cos(phase);
      iq[2 * i + 1] += amplitude * Math.sin(phase);
    }
  }
}
