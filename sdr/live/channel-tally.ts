import type { KnownChannel } from '../../protocol/frame.ts';
import type { BandChannelStatus } from '../band-receiver.ts';

const MINUTE_S = 60;

export interface TallyFigures {
  channel: KnownChannel;
  noiseFloorDbfs: number | null;
  lastHeardAgoS: number | null;
  messagesPerMinute: number;
  rejectionsPerMinute: number;
}

/** One channel's last minute. */
export class ChannelTally {
  private messagesS: number[] = [];
  private rejections: { atS: number; count: number }[] = [];
  private runningRejections = 0;
  private lastHeardS: number | null = null;

  heard(nowS: number): void {
    this.messagesS.push(nowS);
    this.lastHeardS = nowS;
  }

  /** For a new receiver, whose running count starts from nothing. */
  restart(): void {
    this.runningRejections = 0;
  }

  figures({ channel, noiseFloorDbfs, rejections }: BandChannelStatus, nowS: number): TallyFigures {
    this.rejections.push({ atS: nowS, count: rejections - this.runningRejections });
    this.runningRejections = rejections;
    this.rejections = this.rejections.filter(({ atS }) => nowS - atS < MINUTE_S);
    this.messagesS = this.messagesS.filter((atS) => nowS - atS < MINUTE_S);
    return {
      channel,
      noiseFloorDbfs: noiseFloorDbfs === null ? null : Math.round(10 * noiseFloorDbfs) / 10,
      lastHeardAgoS: this.lastHeardS === null ? null : Math.round(nowS - this.lastHeardS),
      messagesPerMinute: this.messagesS.length,
      rejectionsPerMinute: this.rejections.reduce((sum, { count }) => sum + count, 0),
    };
  }
}
