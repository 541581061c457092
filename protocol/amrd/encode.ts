import type { Bits } from '../ais/armour.ts';
import { withHeader } from '../ais/encode.ts';
import { type Values, writeLayout } from '../ais/fields.ts';
import type { Mmsi } from '../identity.ts';
import { ADDRESSED, PART, TAG_MESSAGE, TAG_MESSAGE_BITS, type TagLayouts, tagLayouts } from './layouts.ts';

/** With `to` it takes the addressed form. A field that is left out says "not available". */
export type TagReport =
  | ({ part: 'A' } & Partial<Values<TagLayouts['position']>>)
  | ({ part: 'B' } & Partial<Values<TagLayouts['identity']>>)
  | ({ part: 'C' | 'D' } & Partial<Values<TagLayouts['data']>>);

const LAYOUT_OF_PART = { A: 'position', B: 'identity', C: 'data', D: 'data' } as const;

/** Message 30. */
export function encodeTagReport(from: Mmsi, report: TagReport): Bits {
  const bits = withHeader(TAG_MESSAGE, from, TAG_MESSAGE_BITS);
  const addressed = Boolean(report.to);
  PART.write(bits, 'ABCD'.indexOf(report.part));
  ADDRESSED.write(bits, addressed);
  writeLayout(tagLayouts(addressed)[LAYOUT_OF_PART[report.part]], bits, report);
  return bits;
}
