import { armour } from '../../protocol/ais/armour.ts';
import { AIS_BIT_RATE } from '../../protocol/ais/hdlc.ts';
import type { Reception } from '../../protocol/frame.ts';
import type { Workspace } from '../dsp/kernels.ts';
import type { LowPass } from '../dsp/low-pass.ts';
import { Resampler } from '../dsp/resampler.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { findAudioPreamble } from './ais-audio-preamble.ts';
import { AudioBurstReader } from './ais-audio-reader.ts';
import { MAX_BITS, PREAMBLE_BITS, RISE_BITS, SAMPLE_RATE_HZ, SAMPLES_PER_BIT } from './ais-packet.ts';
import { unmeasured } from './demodulator.ts';

/** Half way down at half the bit rate and a little more: a discriminator's noise grows with frequency. */
const FILTER: LowPass = { passHz: 3500, stopHz: 7000, attenuationDb: 50 };
/** Noise gets here about twice a second, and the reader turns it away. */
const LEAST_SHARE = 0.55;
/** Starts are searched this many samples at a time. */
const STRIDE = 8 * SAMPLES_PER_BIT;
const PREAMBLE_SAMPLES = PREAMBLE_BITS * SAMPLES_PER_BIT;
const LOOK_AHEAD = STRIDE + MAX_BITS * SAMPLES_PER_BIT;

const beginningS = (position: number): number => (position / SAMPLES_PER_BIT - 0.5 - RISE_BITS) / AIS_BIT_RATE;

/** AIS from an FM receiver's discriminator audio. */
export class AisAudioDemodulator {
  private readonly audio: Resampler;
  private readonly reader = new AudioBurstReader();
  private position = -PREAMBLE_SAMPLES;

  constructor(workspace: Workspace, audio: SampleBuffer) {
    this.audio = new Resampler(workspace, audio, SAMPLE_RATE_HZ, FILTER, LOOK_AHEAD);
  }

  /** Everything that began before this has been delivered or given up. */
  get settledS(): number {
    return beginningS(this.position);
  }

  run(receptions: Reception[]): void {
    this.audio.run();
    const { planes, start, end } = this.audio.output;
    for (; this.position + LOOK_AHEAD <= end; this.position += STRIDE) {
      const from = this.position - start;
      const preamble = findAudioPreamble(planes[0], from, from + STRIDE, LEAST_SHARE);
      const found = preamble && this.reader.read(planes[0], preamble, MAX_BITS);
      if (!found) continue;
      const { packet, repaired } = found;
      receptions.push({
        frame: { kind: 'ais', channel: null, ...armour(packet.message), repaired },
        offsetS: beginningS(start + preamble.position),
        durationS: (RISE_BITS + packet.bitCount) / AIS_BIT_RATE,
        signal: unmeasured(),
      });
      this.position += (packet.bitCount - RISE_BITS) * SAMPLES_PER_BIT;
    }
  }
}
