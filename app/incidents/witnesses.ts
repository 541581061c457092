import type { Mmsi } from '../../protocol/identity.ts';
import type { Entry, MessageBody } from '../log-entry.ts';
import { MINUTE_MS, SECOND_MS } from '../time.ts';

/** Long enough to span the slowest of a beacon's repeats. */
const REMEMBER_MS = 15 * MINUTE_MS;
/** A beacon's reports are 2 s apart, so the same bits within this time are one transmission heard by two inputs. */
const SAME_TRANSMISSION_MS = SECOND_MS;

export interface Sighting {
  entry: Entry<MessageBody>;
  /** It would have raised the alarm, had it not been repaired. */
  unconfirmed: boolean;
}

/** A repaired message may be forged by noise, but not twice with the same identity. This remembers who was heard. */
export class Witnesses {
  private readonly sightings = new Map<Mmsi, Sighting>();

  /** The last message with this identity, unless `entry` is that same transmission, and repaired again. */
  separateFrom(id: Mmsi, { frame, steadyMs }: Entry<MessageBody>): Sighting | undefined {
    const sighting = this.sightings.get(id);
    if (!sighting || frame.kind !== 'ais' || !frame.repaired) return sighting;
    const earlier = sighting.entry;
    const sameBits = earlier.frame.kind === 'ais' && earlier.frame.payload === frame.payload;
    return sameBits && Math.abs(steadyMs - earlier.steadyMs) < SAME_TRANSMISSION_MS ? undefined : sighting;
  }

  note(id: Mmsi, sighting: Sighting): void {
    this.sightings.set(id, sighting);
  }

  forget(id: Mmsi): void {
    this.sightings.delete(id);
  }

  forgetOld(nowMs: number): void {
    for (const [id, { entry }] of this.sightings) if (nowMs - entry.steadyMs > REMEMBER_MS) this.sightings.delete(id);
  }
}
