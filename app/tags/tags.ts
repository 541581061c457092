import { TAG_BURST } from '../../protocol/amrd/layouts.ts';
import type { DataPage } from '../../protocol/amrd/pages.ts';
import { describePages, isFromTag } from '../../protocol/amrd/tag-message.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import type { Message } from '../../protocol/message.ts';
import type { Heard } from '../ports.ts';
import type { TagState } from '../schemas/devices.ts';
import { MINUTE_MS, SECOND_MS, secondsSince } from '../time.ts';

/** More than a fishing fleet's nets. Beyond it the tag heard longest ago goes. */
const MAX_TAGS = 1000;
/** A tag lies low and is often not heard, and what it marks is still there. */
const FORGET_MS = 30 * MINUTE_MS;
/** From the first of a burst to its last, and one step more for a slow input. */
const BURST_MS = TAG_BURST.copies * TAG_BURST.spacingS * SECOND_MS;
/** A broadcast name ends with the parent ship and a letter (the draft of ITU-R M.2135, annex 2, table 9). */
const PARENT_IN_NAME = / (\d{9})[A-Z]?$/;

interface Tag extends Omit<TagState, 'drill' | 'ours' | 'pages' | 'lastHeardS'> {
  pages: Map<number, DataPage>;
  heardMs: number;
  /** The bursts that may still be under way: when each began, by its payload. */
  bursts: Map<string, number>;
}

function newTag(id: Mmsi): Tag {
  const unknown = { name: null, deviceType: null, battery: null, parent: null, lat: null, lon: null };
  return { id, ...unknown, pages: new Map(), reports: 0, heardMs: 0, bursts: new Map() };
}

/** Group B tags. They are only shown: nothing here raises an alarm. */
export class Tags {
  /** In the order in which they were last heard. */
  private readonly tags = new Map<Mmsi, Tag>();

  nameOf(id: Mmsi | null): string | null {
    return this.tags.get(id ?? '')?.name ?? null;
  }

  /** True for another copy of a message that has been counted. */
  hear(message: Message, { frame, ageMs }: Heard, nowMs: number): boolean {
    if (message.kind !== 'ais' || frame.kind !== 'ais' || !isFromTag(message, frame)) return false;
    const known = this.tags.get(message.from);
    // Noise can forge a repaired message, but hardly with an identity that has been heard.
    if (frame.repaired && !known) return false;
    const tag = known ?? newTag(message.from);
    tag.heardMs = nowMs - ageMs;
    this.tags.delete(tag.id);
    this.tags.set(tag.id, tag);
    if (this.tags.size > MAX_TAGS) this.tags.delete(this.tags.keys().next().value as Mmsi);

    for (const [payload, beganMs] of tag.bursts) if (tag.heardMs - beganMs > BURST_MS) tag.bursts.delete(payload);
    if (tag.bursts.has(frame.payload)) return true;
    tag.bursts.set(frame.payload, tag.heardMs);
    tag.reports++;
    Object.assign(tag, message.position);
    if ('name' in message) tag.name = message.name || tag.name;
    tag.parent = ('to' in message && message.to) || tag.name?.match(PARENT_IN_NAME)?.[1] || tag.parent;
    if (message.form === 'tag-position') {
      Object.assign(tag, { deviceType: message.deviceType, battery: message.battery });
      // A tag with one page to send leaves the other as zeros, which read as an empty page 0.
      for (const page of [message.secondPage, message.firstPage]) if (page) tag.pages.set(page.page, page);
    }
    return false;
  }

  forgetOld(nowMs: number): void {
    for (const [id, { heardMs }] of this.tags) if (nowMs - heardMs > FORGET_MS) this.tags.delete(id);
  }

  clear(): void {
    this.tags.clear();
  }

  /** Ours first, then by identity. */
  view(drill: boolean, ownMmsi: Mmsi | null, nowMs: number): TagState[] {
    return [...this.tags.values()]
      .map(({ pages, heardMs, bursts: _, ...tag }) => ({
        ...tag,
        drill,
        ours: ownMmsi !== null && tag.parent === ownMmsi,
        pages: describePages([...pages.values()].sort((a, b) => a.page - b.page)),
        lastHeardS: secondsSince(heardMs, nowMs),
      }))
      .sort((a, b) => Number(b.ours) - Number(a.ours) || a.id.localeCompare(b.id));
  }
}
