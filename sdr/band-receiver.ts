import type { KnownChannel, Reception } from '../protocol/frame.ts';
import type { HomingReport } from '../protocol/homing/homer.ts';
import { HomingReceiver, homingChannelsInBand } from './homing/homing-receiver.ts';
import type { Channel70Activity } from './modems/dsc-activity.ts';
import { type ChannelStatus, channelsInBand, Receiver } from './receiver.ts';
import { endSampleOf, type IqBlock, type IqStream } from './samples.ts';

/** More than any band plan visits. It bounds the memory that a recording of a sweep takes. */
const MOST_BANDS = 4;

export type BandChannelStatus = Omit<ChannelStatus, 'channel'> & { channel: KnownChannel };

interface Band {
  /** Each is there only if the band holds a channel of its kind. */
  receiver: Receiver | null;
  homing: HomingReceiver | null;
  nextSample: number;
}

/** Nothing for a band that holds no known channel. */
function newBand(stream: IqStream): Band | undefined {
  const receiver = channelsInBand(stream).length > 0 ? new Receiver(stream) : null;
  const homing = homingChannelsInBand(stream).length > 0 ? new HomingReceiver(stream) : null;
  return receiver || homing ? { receiver, homing, nextSample: 0 } : undefined;
}

/** Demodulates a stream that has breaks and changes its tuning, with one receiver for each band and one time base. */
export class BandReceiver {
  private readonly stream: IqStream;
  /** By centre, the one pushed last at the end. */
  private readonly bands = new Map<number, Band>();
  private current: Band | undefined;
  private readonly homingReports: HomingReport[] = [];

  constructor(stream: IqStream) {
    this.stream = stream;
  }

  push(block: IqBlock): Reception[] {
    const { centreHz, firstSample, bytes } = block;
    const band = this.bandAt(centreHz);
    const beforeBreak = band === this.current ? [] : this.flush();
    this.current = band;
    if (!band) return beforeBreak;
    const { receiver, homing } = band;
    if (firstSample > band.nextSample) {
      beforeBreak.push(...(receiver?.skip(firstSample - band.nextSample) ?? []));
      if (homing) this.homingReports.push(...homing.skip(firstSample - band.nextSample));
    }
    band.nextSample = endSampleOf(block, this.stream.format);
    if (homing) this.homingReports.push(...homing.push(bytes));
    return [...beforeBreak, ...(receiver?.push(bytes) ?? [])];
  }

  flush(): Reception[] {
    this.homingReports.push(...(this.current?.homing?.flush() ?? []));
    return this.current?.receiver?.flush() ?? [];
  }

  /** What the homing channels have held since the last call. */
  takeHoming(): HomingReport[] {
    return this.homingReports.splice(0);
  }

  /** A channel that lies in several bands has the noise floor of the one pushed last, and the rejections of all. */
  status(): BandChannelStatus[] {
    const all = [...this.bands.values()].flatMap(({ receiver, homing }): BandChannelStatus[] => [
      ...(receiver?.status() ?? []),
      ...(homing?.status() ?? []),
    ]);
    return [...Map.groupBy(all, ({ channel }) => channel).values()].map((same) => ({
      ...same[same.length - 1],
      rejections: same.reduce((sum, { rejections }) => sum + rejections, 0),
    }));
  }

  /** Of the band that was pushed last. */
  takeChannel70Activity(): Channel70Activity {
    return this.current?.receiver?.takeChannel70Activity() ?? { busy: false, inCall: false };
  }

  private bandAt(centreHz: number): Band | undefined {
    const band = this.bands.get(centreHz) ?? newBand({ ...this.stream, centreHz });
    if (!band) return undefined;
    this.bands.delete(centreHz);
    this.bands.set(centreHz, band);
    if (this.bands.size > MOST_BANDS) this.bands.delete([...this.bands.keys()][0]);
    return band;
  }
}
