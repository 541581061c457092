import { armour } from '../../protocol/ais/armour.ts';
import { AIS_BIT_RATE } from '../../protocol/ais/hdlc.ts';
import type { AisFrame, Reception, SignalQuality } from '../../protocol/frame.ts';
import type { Workspace } from '../dsp/kernels.ts';
import { Resampler } from '../dsp/resampler.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import {
  MAX_SLOTS,
  PREAMBLE_BITS,
  PREAMBLE_LEVELS,
  RISE_BITS,
  readPacket,
  SAMPLES_PER_BIT,
  SLOT_BITS,
} from './ais-packet.ts';

const RATE_HZ = SAMPLES_PER_BIT * AIS_BIT_RATE;
const LONGEST = MAX_SLOTS * SLOT_BITS * SAMPLES_PER_BIT;

/** Finds packets in FM audio, and slices them at the level about which their preamble swings. */
export class AisAudioDemodulator {
  rejections = 0;
  private readonly audio: Resampler;
  private readonly channel: AisFrame['channel'];
  private readonly measure: (fromS: number, toS: number, offset: number) => SignalQuality;
  private position = 0;

  constructor(
    workspace: Workspace,
    audio: SampleBuffer,
    channel: AisFrame['channel'],
    measure: AisAudioDemodulator['measure'],
  ) {
    const filter = { passHz: 4000, stopHz: 7500, attenuationDb: 50 };
    this.audio = new Resampler(workspace, audio, RATE_HZ, filter, 2 * LONGEST);
    this.channel = channel;
    this.measure = measure;
  }

  get settledS(): number {
    return this.position / RATE_HZ - RISE_BITS / AIS_BIT_RATE;
  }

  run(receptions: Reception[]): void {
    this.audio.run();
    const audio = this.audio.output;
    const [samples] = audio.planes;
    for (; this.position + LONGEST < audio.end; this.position++) {
      const from = this.position - audio.start;
      let [sum, squares, match] = [0, 0, 0];
      for (let bit = 8; bit < PREAMBLE_BITS; bit++) {
        const value = samples[from + bit * SAMPLES_PER_BIT];
        sum += bit < 24 ? value : 0;
        squares += value * value;
      }
      const offset = sum / 16;
      squares = 0;
      for (let bit = 8; bit < PREAMBLE_BITS; bit++) {
        const value = samples[from + bit * SAMPLES_PER_BIT] - offset;
        squares += value * value;
        match += value * PREAMBLE_LEVELS[bit];
      }
      if (match * match <= 0.7 * 24 * squares) continue;
      const levels = new Int8Array(MAX_SLOTS * SLOT_BITS).map((_, bit) =>
        samples[from + bit * SAMPLES_PER_BIT] > offset ? 1 : -1,
      );
      const packet = readPacket(levels);
      if (!packet) continue;
      const offsetS = Math.max(0, this.position / RATE_HZ - (RISE_BITS + 0.5) / AIS_BIT_RATE);
      const durationS = (RISE_BITS + packet.bitCount) / AIS_BIT_RATE;
      const frame: AisFrame = { kind: 'ais', channel: this.channel, ...armour(packet.message), repaired: false };
      receptions.push({ frame, offsetS, durationS, signal: this.measure(offsetS, offsetS + durationS, offset) });
      this.position += packet.bitCount * SAMPLES_PER_BIT;
    }
  }
}
