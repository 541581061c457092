import type { Reception } from '../protocol/frame.ts';
import { channelsInBand, Receiver } from './receiver.ts';
import { BYTES_PER_SAMPLE, type IqBlock, type IqStream } from './samples.ts';

/** More than any band plan visits. It bounds the memory that a recording of a sweep takes. */
const MOST_BANDS = 4;

interface Band {
  receiver: Receiver;
  nextSample: number;
}

/** Demodulates a stream that has breaks and changes its tuning, with one receiver for each band and one time base. */
export class BandReceiver {
  private readonly stream: IqStream;
  private readonly bands = new Map<number, Band>();
  private current: Band | undefined;

  constructor(stream: IqStream) {
    this.stream = stream;
  }

  push({ centreHz, firstSample, bytes }: IqBlock): Reception[] {
    const band = this.bandAt(centreHz);
    const beforeBreak = band === this.current ? [] : this.flush();
    this.current = band;
    if (!band) return beforeBreak;
    if (firstSample > band.nextSample) beforeBreak.push(...band.receiver.skip(firstSample - band.nextSample));
    band.nextSample = firstSample + bytes.length / BYTES_PER_SAMPLE[this.stream.format];
    return [...beforeBreak, ...band.receiver.push(bytes)];
  }

  flush(): Reception[] {
    return this.current?.receiver.flush() ?? [];
  }

  status(): ReturnType<Receiver['status']> {
    return [...this.bands.values()].flatMap(({ receiver }) => receiver.status());
  }

  /** Of the band that was pushed last. */
  takeChannel70Activity(): ReturnType<Receiver['takeChannel70Activity']> {
    return this.current?.receiver.takeChannel70Activity() ?? { busy: false, inCall: false };
  }

  private bandAt(centreHz: number): Band | undefined {
    const stream = { ...this.stream, centreHz };
    if (!this.bands.has(centreHz) && channelsInBand(stream).length > 0) {
      if (this.bands.size === MOST_BANDS) this.bands.delete([...this.bands.keys()][0]);
      this.bands.set(centreHz, { receiver: new Receiver(stream), nextSample: 0 });
    }
    return this.bands.get(centreHz);
  }
}
