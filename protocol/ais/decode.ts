import * as tags from '../amrd/layouts.ts';
import type { Mmsi } from '../identity.ts';
import type { LatLon } from '../position.ts';
import { type Armoured, type Bits, unarmour } from './armour.ts';
import { type Layout, readLayout, type Values } from './fields.ts';
import * as layouts from './layouts.ts';

interface Header {
  kind: 'ais';
  type: number;
  repeat: number;
  from: Mmsi;
  position: LatLon | null;
}

type Form<Name extends string, L extends Layout> = Header & { form: Name } & Values<L>;

/** `form` tells the shapes apart. A type that is not read in full has the form `other`. */
export type AisMessage = ReturnType<typeof readMessage>;

/** Null for a payload too short to name its sender. */
export function decodeAis(armoured: Armoured): AisMessage | null {
  // Messages are whole bytes. Any other length comes from a wrong count of fill bits, and then none is taken off.
  const wholeBytes = (armoured.payload.length * 6 - armoured.fillBits) % 8 === 0;
  const bits = unarmour(wholeBytes ? armoured : { ...armoured, fillBits: 0 });
  return bits.length < layouts.HEADER_BITS ? null : readMessage(bits);
}

function readMessage(bits: Bits) {
  const header = readLayout(layouts.HEADER, bits, { kind: 'ais' }) as Header;
  header.position = null;
  const as = <Name extends string, L extends Layout>(form: Name, layout: L): Form<Name, L> =>
    readLayout(layout, bits, Object.assign(header, { form }));
  switch (header.type) {
    case 1:
    case 2:
      return as('position-report', layouts.POSITION_REPORT);
    case 3:
      return as('position-report', layouts.SPECIAL_POSITION_REPORT);
    case 4:
    case 11:
      return as('base-station', layouts.BASE_STATION);
    case 5:
      return as('static-and-voyage', layouts.STATIC_AND_VOYAGE);
    case 9:
      return as('aircraft', layouts.AIRCRAFT);
    case 12:
      return as('addressed-text', layouts.ADDRESSED_TEXT);
    case 14:
      return as('broadcast-text', layouts.BROADCAST_TEXT);
    case 18:
      return as('class-b', layouts.CLASS_B);
    case 19:
      return as('class-b-extended', layouts.CLASS_B_EXTENDED);
    case 21:
      return as('aid-to-navigation', layouts.AID_TO_NAVIGATION);
    case 24:
      if (layouts.STATIC_PART.read(bits) === 0) return as('static-a', layouts.STATIC_A);
      if (layouts.STATIC_PART.read(bits) !== 1) return as('other', {});
      return header.from.startsWith('98') ? as('static-b', layouts.STATIC_B_CRAFT) : as('static-b', layouts.STATIC_B);
    case 27:
      return as('long-range', layouts.LONG_RANGE);
    case tags.TAG_MESSAGE: {
      const { position, identity, data } = tags.tagLayouts(tags.ADDRESSED.read(bits) === true);
      const part = tags.PART.read(bits);
      if (part === 0) return as('tag-position', position);
      if (part === 1) return as('tag-identity', identity);
      return part === 2 ? as('tag-proprietary', data) : as('tag-reserved', data);
    }
    default:
      if (!tags.RAW_TAG_MESSAGES.includes(header.type)) return as('other', {});
      return as('tag-raw', { bits: tags.rawBits(layouts.HEADER_BITS) });
  }
}
