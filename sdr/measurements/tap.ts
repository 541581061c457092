import { CHANNEL_HZ, channelOf, type Reception } from '../../protocol/frame.ts';
import { decodeFrame, type Message } from '../../protocol/message.ts';
import { endSampleOf, type IqBlock, type IqStream, offsetInBandHz, trueRateHz } from '../samples.ts';
import { measureAis } from './ais.ts';
import { measureDsc } from './dsc.ts';
import { planesOf } from './planes.ts';
import { filtered, type Signal, shift } from './signal.ts';

/** Quiet on each side. A DSC transmitter may be keyed well before its first bit. */
const MARGINS_S = { ais: { before: 0.02, after: 0.02 }, dsc: { before: 0.25, after: 0.06 } };
/** The longest call, its margins, and the time that the demodulator takes over it. */
const HISTORY_S = 2.5;
/** The AIS mask reaches 62.5 kHz, and DSC's adjacent channels 33 kHz, from a carrier that may itself be off. */
const PASS_HZ = { ais: 70_000, dsc: 50_000 };
const WIDE_RATE_HZ = 192_000;
/** Of its sample rate, each way, before a radio's own filter begins to fall. */
const FLAT_SHARE = 0.46;

/**
 * Measures chosen transmissions in the radio's own samples, which are wider than the demodulators' channels. Those
 * transmissions are held back until the quiet after them has come in. All others pass straight through.
 */
export class MeasuringTap {
  private readonly stream: IqStream;
  private readonly wanted: (message: Message) => boolean;
  private readonly rateHz: number;
  private history: (IqBlock & { endSample: number })[] = [];
  private held: Reception[] = [];

  constructor(stream: IqStream, wanted: (message: Message) => boolean) {
    this.stream = stream;
    this.wanted = wanted;
    this.rateHz = trueRateHz(stream);
  }

  /** `receptions` are what the receiver made of this block. */
  push(block: IqBlock, receptions: readonly Reception[]): Reception[] {
    const endSample = endSampleOf(block, this.stream.format);
    this.history.push({ ...block, bytes: new Uint8Array(block.bytes), endSample });
    const ready = this.release(receptions, endSample / this.rateHz);
    this.history = this.history.filter((old) => old.endSample > endSample - HISTORY_S * this.rateHz);
    return ready;
  }

  flush(receptions: readonly Reception[] = []): Reception[] {
    return this.release(receptions, Number.POSITIVE_INFINITY);
  }

  private release(receptions: readonly Reception[], nowS: number): Reception[] {
    const isWanted = ({ frame }: Reception) => {
      const message = decodeFrame(frame);
      return message !== null && this.wanted(message);
    };
    const isDue = ({ frame, offsetS, durationS }: Reception) =>
      offsetS + durationS + MARGINS_S[frame.kind].after <= nowS;
    const waiting = [...this.held, ...receptions.filter(isWanted)];
    this.held = waiting.filter((one) => !isDue(one));
    return [...receptions.filter((one) => !isWanted(one)), ...waiting.filter(isDue).map((one) => this.measured(one))];
  }

  private measured(reception: Reception): Reception {
    const { frame } = reception;
    const signal = frame.kind === 'dsc' && !frame.eccOk ? null : this.cut(reception);
    const roughHz = reception.signal.frequencyErrorHz ?? 0;
    const measurement =
      signal && (frame.kind === 'ais' ? measureAis(signal, frame, roughHz) : measureDsc(signal, frame, roughHz));
    return measurement ? { ...reception, measurement } : reception;
  }

  /** Null unless the whole transmission lies in samples taken without a break. */
  private cut({ frame, offsetS, durationS }: Reception): Signal | null {
    const { rateHz, stream, history } = this;
    const channel = channelOf(frame);
    const follows = (n: number) =>
      history[n].firstSample === history[n - 1].endSample && history[n].centreHz === history[n - 1].centreHz;
    let first = history.findLastIndex(({ firstSample }) => firstSample <= offsetS * rateHz);
    let last = first;
    if (first < 0 || channel === null) return null;
    while (first > 0 && follows(first)) first--;
    while (last + 1 < history.length && follows(last + 1)) last++;
    if (history[last].endSample < (offsetS + durationS) * rateHz) return null;

    const { before, after } = MARGINS_S[frame.kind];
    const from = Math.max(history[first].firstSample, Math.floor((offsetS - before) * rateHz));
    const to = Math.min(history[last].endSample, Math.ceil((offsetS + durationS + after) * rateHz));
    const { clipped, ...raw } = planesOf(history.slice(first, last + 1), stream.format, [from, to], rateHz);
    const tunedHz = -offsetInBandHz(CHANNEL_HZ[channel], { ...stream, centreHz: history[first].centreHz });
    shift(raw, -tunedHz);
    const isWide = rateHz >= 2 * WIDE_RATE_HZ;
    const passHz = isWide ? PASS_HZ[frame.kind] : rateHz / 2;
    return {
      ...(isWide ? filtered(raw, { passHz, stopHz: WIDE_RATE_HZ - passHz, leastRateHz: WIDE_RATE_HZ }) : raw),
      startS: offsetS - from / rateHz,
      streamS: from / rateHz,
      lowHz: Math.max(-passHz, tunedHz - FLAT_SHARE * rateHz),
      highHz: Math.min(passHz, tunedHz + FLAT_SHARE * rateHz),
      tunedHz,
      clipped,
    };
  }
}
