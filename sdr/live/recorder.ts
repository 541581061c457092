import { mkdirSync, statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { describeMessage } from '../../protocol/describe.ts';
import { channelOf, type Reception } from '../../protocol/frame.ts';
import { decodeFrame } from '../../protocol/message.ts';
import { type SigmfOptions, SigmfWriter } from '../recordings/sigmf-writer.ts';
import type { IqBlock } from '../samples.ts';

/** Kept free for the station's log and for the system. */
export const RESERVE_BYTES = 2 ** 30;
/** At the highest rate, a twenty-fifth of the reserve is written between two looks at the disk. */
const SPACE_CHECK_S = 1;
/** Metadata is saved this often, and less often as it grows, so that a crash loses only the last of it. */
const SAVE = { leastS: 5, shareOfLength: 0.02 };

function freeBytesAt(folder: string): number {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

export type RecorderSetup = SigmfOptions & { path: string; firstSample: number };

/** Writes a live radio's blocks and messages as SigMF. It throws, with the reason, when it must stop. */
export class Recorder {
  private readonly setup: RecorderSetup;
  private readonly freeBytes: (folder: string) => number;
  private readonly writer: SigmfWriter;
  private checkDueS = 0;
  private saveDueS = SAVE.leastS;

  constructor(setup: RecorderSetup, freeBytes = freeBytesAt) {
    this.setup = setup;
    this.freeBytes = freeBytes;
    mkdirSync(dirname(setup.path), { recursive: true });
    this.checkSpace();
    this.writer = new SigmfWriter(setup.path, setup);
  }

  write(block: IqBlock): void {
    const firstSample = block.firstSample - this.setup.firstSample;
    const timeS = firstSample / this.setup.stream.sampleRateHz;
    if (timeS >= this.checkDueS) {
      this.checkDueS = timeS + SPACE_CHECK_S;
      this.checkSpace();
    }
    this.writer.writeBlock({ ...block, firstSample });
    if (timeS < this.saveDueS) return;
    this.saveDueS = timeS + Math.max(SAVE.leastS, SAVE.shareOfLength * timeS);
    this.writer.saveMetadata();
  }

  annotate(reception: Reception): void {
    const offsetS = reception.offsetS - this.setup.firstSample / this.setup.stream.sampleRateHz;
    const [channel, message] = [channelOf(reception.frame), decodeFrame(reception.frame)];
    if (offsetS < 0 || !channel || !message) return;
    this.writer.annotate({ offsetS, durationS: reception.durationS, channel, label: describeMessage(message) });
  }

  close(): void {
    this.writer.close();
  }

  private checkSpace(): void {
    if (this.freeBytes(dirname(this.setup.path)) >= RESERVE_BYTES) return;
    throw new Error('the disk has less than 1 GB free, which is kept for the log. Delete old recordings');
  }
}
