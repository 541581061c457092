import type { OwnFix } from '../../app/log-entry.ts';
import type { ChannelReport, Heard } from '../../app/ports.ts';
import type { ChannelStatus } from '../../app/schemas/sources.ts';
import { SECOND_MS } from '../../app/time.ts';
import type { DscFrame } from '../../protocol/frame.ts';
import type { HomingReport } from '../../protocol/homing/homer.ts';
import type { Random } from '../../protocol/random.ts';
import { Air } from '../../sdr/air.ts';
import { HomingReceiver } from '../../sdr/homing/homing-receiver.ts';
import { Receiver } from '../../sdr/receiver.ts';
import { BYTES_PER_SAMPLE } from '../../sdr/samples.ts';
import { AIS_BAND, CHANNEL_70_BAND, HOMING_BAND, Sea, type SeaPlan, STEP_MS, TAG_BAND } from './sea.ts';

export type RadioEvent =
  | { type: 'heard'; heard: Pick<Heard, 'frame' | 'signal' | 'iq' | 'ageMs'> }
  | { type: 'homing'; report: HomingReport }
  | { type: 'channel70'; report: ChannelReport }
  | { type: 'sent'; deafMs: number }
  | { type: 'second'; channels: ChannelStatus[]; ship: OwnFix };

/** A half-duplex radio on a simulated sea. It hears through the real receiver, and has no route to any hardware. */
export class SimulatedRadio {
  readonly sea: Sea;
  private readonly bands: { air: Air; receiver: Receiver }[];
  private readonly homing: { air: Air; receiver: HomingReceiver }[];
  private transmission: { fromMs: number; untilMs: number } | null = null;
  private afterGap = true;

  constructor(plan: SeaPlan, random: Random) {
    const { tags, homer } = plan.devices;
    this.homing = homer ? [{ air: new Air(HOMING_BAND, random), receiver: new HomingReceiver(HOMING_BAND) }] : [];
    this.bands = [CHANNEL_70_BAND, AIS_BAND, ...(tags.length > 0 ? [TAG_BAND] : [])].map((band) => ({
      air: new Air(band, random),
      receiver: new Receiver(band),
    }));
    this.sea = new Sea(
      plan,
      [...this.bands, ...this.homing].map(({ air }) => air),
      random,
    );
  }

  transmit(frame: DscFrame): void {
    const fromMs = this.sea.elapsedMs;
    this.transmission = { fromMs, untilMs: fromMs + this.sea.transmit(frame) * SECOND_MS };
  }

  /** Moves on by STEP_MS. */
  step(): RadioEvent[] {
    const { sea, transmission } = this;
    sea.step();
    const events: RadioEvent[] = this.bands.flatMap(({ air, receiver }) => {
      const bytes = air.renderUntil(sea.elapsedMs / SECOND_MS);
      const receptions = transmission
        ? receiver.skip(bytes.length / BYTES_PER_SAMPLE[air.stream.format])
        : receiver.push(bytes);
      return receptions.map(({ frame, signal, iq, offsetS }) => ({
        type: 'heard',
        heard: { frame, signal, iq, ageMs: sea.elapsedMs - offsetS * SECOND_MS },
      }));
    });
    for (const { air, receiver } of this.homing) {
      for (const report of receiver.push(air.renderUntil(sea.elapsedMs / SECOND_MS)))
        events.push({ type: 'homing', report });
    }
    if (!transmission) {
      const { busy } = this.bands[0].receiver.takeChannel70Activity();
      events.push({ type: 'channel70', report: { durationMs: STEP_MS, busy, afterGap: this.afterGap } });
    } else if (sea.elapsedMs >= transmission.untilMs) {
      this.transmission = null;
      events.push({ type: 'sent', deafMs: sea.elapsedMs - transmission.fromMs });
    }
    this.afterGap = transmission !== null;
    if (sea.elapsedMs % SECOND_MS === STEP_MS)
      events.push({ type: 'second', channels: this.channels(), ship: sea.ship });
    return events;
  }

  private channels(): ChannelStatus[] {
    return [...this.bands, ...this.homing].flatMap(({ receiver }) =>
      receiver.status().map(({ channel, noiseFloorDbfs }) => ({ channel, coverage: 1, noiseFloorDbfs })),
    );
  }
}
