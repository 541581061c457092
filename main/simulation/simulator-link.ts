import type { Transmitter } from '../../app/ports.ts';
import type { SourceStatus } from '../../app/schemas/sources.ts';
import type { DscFrame } from '../../protocol/frame.ts';
import type { SourceSink } from '../sources/source.ts';
import type { RadioEvent } from './simulated-radio.ts';

/** The station's end of a simulated radio: passes its events to the sink, and is the drill's transmitter. */
export class SimulatorLink implements Transmitter {
  private readonly sink: SourceSink;
  private readonly send: (frame: DscFrame) => void;
  private readonly steersShip: boolean;
  private readonly status: SourceStatus;
  private prepared: DscFrame | null = null;
  private keyed: PromiseWithResolvers<{ deafMs: number }> | null = null;

  constructor(
    source: { id: string; label: string; steersShip: boolean },
    sink: SourceSink,
    send: (frame: DscFrame) => void,
  ) {
    const { id, label, steersShip } = source;
    this.sink = sink;
    this.send = send;
    this.steersShip = steersShip;
    this.status = {
      id,
      label,
      kind: 'simulator',
      watchInput: false,
      state: 'starting',
      problem: null,
      channels: [],
      warnings: [],
    };
    sink.status(this.status);
    sink.transmitter(id, this);
  }

  deliver(events: readonly RadioEvent[]): void {
    const { sink, status } = this;
    for (const event of events) {
      if (event.type === 'heard') sink.heard({ ...event.heard, sentences: null, source: status.id, drill: true });
      else if (event.type === 'homing') sink.homing?.(status.id, event.report);
      else if (event.type === 'channel70') sink.channel70(status.id, event.report);
      else if (event.type === 'sent') this.keyed?.resolve({ deafMs: event.deafMs });
      else {
        const { lat, lon, sogKn, cogDeg, headingDeg } = event.ship;
        const motion = { sogKn: sogKn ?? 0, cogDeg: cogDeg ?? 0, headingDeg: headingDeg ?? 0 };
        if (this.steersShip) sink.navigation?.({ position: { lat, lon }, ...motion });
        sink.status({ ...status, state: 'listening', channels: event.channels });
      }
    }
  }

  /** With a `problem` the source stays in view, to say what went wrong. */
  end(problem: string | null): void {
    this.keyed?.reject(new Error('The simulator stopped.'));
    this.sink.transmitter(this.status.id, null);
    if (problem === null) this.sink.removed(this.status.id);
    else this.sink.status({ ...this.status, state: 'down', problem });
  }

  prepare(frame: DscFrame): void {
    this.prepared = frame;
  }

  discard(): void {
    this.prepared = null;
  }

  key(): Promise<{ deafMs: number }> {
    if (!this.prepared) return Promise.reject(new Error('Nothing was ready to send.'));
    this.keyed = Promise.withResolvers();
    this.send(this.prepared);
    this.prepared = null;
    return this.keyed.promise;
  }
}
