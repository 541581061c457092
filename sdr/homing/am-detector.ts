import { HOMING_AUDIO_RATE_HZ } from '../../protocol/homing/homer.ts';
import { CHANNEL_RATE_HZ } from '../dsp/channeliser.ts';
import { designLowPass } from '../dsp/low-pass.ts';

const DECIMATION = CHANNEL_RATE_HZ / HOMING_AUDIO_RATE_HZ;
/** A spoken position reaches 3 kHz (RTCM 11901.1, B.3.5.1.4). */
const { taps } = designLowPass({ passHz: 3000, stopHz: 5500, attenuationDb: 50 }, CHANNEL_RATE_HZ, 1);
/** The carrier's phase is followed within 25 Hz: wider than the search's error, and far below the lowest tone. */
const FOLLOWING = (2 * Math.PI * 25) / HOMING_AUDIO_RATE_HZ;

/** Detects AM against its own carrier. Unlike an envelope detector, it has no threshold below which it fails. */
export class AmDetector {
  private phase = 0;
  private carrierRe = 0;
  private carrierIm = 0;
  private mixed = [new Float32Array(taps.length), new Float32Array(taps.length)];

  /** Gives the envelope, whose mean is the carrier's amplitude. The length of a block is a multiple of four. */
  detect(re: Float32Array, im: Float32Array, carrierHz: number): Float32Array {
    const [mixedRe, mixedIm] = this.mix(re, im, carrierHz);
    const envelope = new Float32Array(re.length / DECIMATION);
    for (let n = 0; n < envelope.length; n++) {
      let [x, y] = [0, 0];
      for (let k = 0, at = DECIMATION * n; k < taps.length; k++, at++) {
        x += taps[k] * mixedRe[at];
        y += taps[k] * mixedIm[at];
      }
      const size = Math.sqrt(this.carrierRe ** 2 + this.carrierIm ** 2);
      envelope[n] = size > 0 ? (x * this.carrierRe + y * this.carrierIm) / size : 0;
      this.carrierRe += FOLLOWING * (x - this.carrierRe);
      this.carrierIm += FOLLOWING * (y - this.carrierIm);
    }
    return envelope;
  }

  /** The block with its carrier at zero, after as much of the last block as the filter needs. */
  private mix(re: Float32Array, im: Float32Array, carrierHz: number): Float32Array[] {
    this.mixed = this.mixed.map((last) => {
      const next = last.length === taps.length + re.length ? last : new Float32Array(taps.length + re.length);
      next.set(last.subarray(-taps.length));
      return next;
    });
    const [outRe, outIm] = this.mixed;
    const step = (-2 * Math.PI * carrierHz) / CHANNEL_RATE_HZ;
    const [stepCos, stepSin] = [Math.cos(step), Math.sin(step)];
    let [cos, sin] = [Math.cos(this.phase), Math.sin(this.phase)];
    for (let i = 0; i < re.length; i++) {
      outRe[taps.length + i] = re[i] * cos - im[i] * sin;
      outIm[taps.length + i] = re[i] * sin + im[i] * cos;
      const turned = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = turned;
    }
    this.phase = (this.phase + step * re.length) % (2 * Math.PI);
    return this.mixed;
  }
}
