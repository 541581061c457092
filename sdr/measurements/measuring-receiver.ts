import type { Reception } from '../../protocol/frame.ts';
import type { Message } from '../../protocol/message.ts';
import { BandReceiver } from '../band-receiver.ts';
import type { IqBlock, IqStream } from '../samples.ts';
import { MeasuringTap } from './tap.ts';

/** A receiver that also measures the transmissions that `wanted` picks. */
export class MeasuringReceiver {
  private readonly receiver: BandReceiver;
  private readonly tap: MeasuringTap;

  constructor(stream: IqStream, wanted: (message: Message) => boolean) {
    this.receiver = new BandReceiver(stream);
    this.tap = new MeasuringTap(stream, wanted);
  }

  push(block: IqBlock): Reception[] {
    return this.tap.push(block, this.receiver.push(block));
  }

  flush(): Reception[] {
    return this.tap.flush(this.receiver.flush());
  }
}
