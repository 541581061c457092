import { isFromTag } from '../../protocol/amrd/tag-message.ts';
import type { Channel } from '../../protocol/frame.ts';
import { legBetween } from '../../protocol/geodesy.ts';
import { beaconKind, isTag, type Mmsi } from '../../protocol/identity.ts';
import type { Message } from '../../protocol/message.ts';
import type { LatLon } from '../../protocol/position.ts';
import { reportsLostFix } from '../incidents/best-fix.ts';
import type { OwnFix } from '../log-entry.ts';
import type { Heard } from '../ports.ts';
import { SILENCE_LIMITS_S } from '../schemas/devices.ts';
import type { SourceStatus } from '../schemas/sources.ts';
import { SECOND_MS } from '../time.ts';
import { MAX_TARGETS } from '../traffic.ts';

/** The last that is known of a transmitter. */
export interface Sighting {
  heardMs: number | null;
  tag: boolean;
  /** Each way in which it has been heard: a key of RADIO_INPUTS, or a source's id. */
  inputs: Set<string>;
  /** Where the ship was when it was last heard. */
  own: OwnFix | null;
  position: LatLon | null;
  placedMs: number;
  /** From the ship to `position`, at that time. */
  distanceM: number | null;
}

/** An AIS set takes its two channels in turn, so one of them is not enough. */
const RADIO_INPUTS = new Map<string, readonly Channel[]>([
  ['2006', ['2006']],
  ['ais', ['A', 'B']],
]);

export const radioInputFor = (id: Mmsi): string => (isTag(id) ? '2006' : 'ais');

/** How long ago one of the inputs was last known to be working. Null if none is. A radio that takes turns is none. */
export function hearingLagMs(inputs: readonly string[], sources: readonly SourceStatus[]): number | null {
  const covers = ({ channels }: SourceStatus, wanted: Channel) =>
    channels.some(({ channel, coverage }) => channel === wanted && coverage === 1);
  const serves = (source: SourceStatus, input: string) =>
    RADIO_INPUTS.get(input)?.every((channel) => covers(source, channel)) ?? source.id === input;
  const lags = sources
    .filter((source) => source.state === 'listening' && inputs.some((input) => serves(source, input)))
    .map(({ quietMs = 0 }) => quietMs);
  return lags.length > 0 ? Math.min(...lags) : null;
}

/** Every AIS station and tag that could be put on watch. */
export class Sightings {
  private readonly sightings = new Map<Mmsi, Sighting>();

  heard(id: Mmsi): boolean {
    return (this.sightings.get(id)?.heardMs ?? null) !== null;
  }

  of(id: Mmsi): Sighting {
    const unknown = { heardMs: null, own: null, position: null, placedMs: 0, distanceM: null };
    const sighting = this.sightings.get(id) ?? { ...unknown, tag: isTag(id), inputs: new Set<string>() };
    this.sightings.set(id, sighting);
    return sighting;
  }

  /** Whether the message is taken as a sign of its sender. */
  note(message: Message, { frame, sentences, source, ageMs }: Heard, own: OwnFix | null, nowMs: number): boolean {
    if (message.kind !== 'ais' || frame.kind !== 'ais' || beaconKind(message.from)) return false;
    if (!this.sightings.has(message.from) && (frame.repaired || this.sightings.size >= 2 * MAX_TARGETS)) return false;
    const sighting = this.of(message.from);
    Object.assign(sighting, { heardMs: nowMs - ageMs, own, tag: isFromTag(message, frame) });
    sighting.inputs.add(sentences || !frame.channel ? source : frame.channel === '2006' ? '2006' : 'ais');
    // A repaired position may be wrong, and a long-range one is only good to a tenth of a mile.
    const { position } = message;
    if (position && !frame.repaired && !reportsLostFix(message) && message.form !== 'long-range')
      Object.assign(sighting, {
        position,
        placedMs: nowMs - ageMs,
        distanceM: own && legBetween(own, position).distanceM,
      });
    return true;
  }

  forgetOld(nowMs: number, isKept: (id: Mmsi) => boolean): void {
    for (const [id, { heardMs }] of this.sightings) {
      const old = heardMs === null || nowMs - heardMs > SILENCE_LIMITS_S.most * SECOND_MS;
      if (old && !isKept(id)) this.sightings.delete(id);
    }
  }

  clear(): void {
    this.sightings.clear();
  }
}
