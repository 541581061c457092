/** The two messages that a beacon sends, and a name for the simulator's ships. */
import type { Mmsi } from '../identity.ts';
import type { Bits } from './armour.ts';
import { type Values, writeLayout } from './fields.ts';
import {
  BROADCAST_TEXT,
  BROADCAST_TEXT_START,
  HEADER,
  POSITION_REPORT,
  POSITION_REPORT_BITS,
  STATIC_A,
  STATIC_A_BITS,
} from './layouts.ts';

export type PositionReport = Partial<Values<typeof POSITION_REPORT>>;

/** Message 1. A field that is left out says "not available", or is zero where it cannot. */
export function encodePositionReport(from: Mmsi, report: PositionReport): Bits {
  const bits = withHeader(1, from, POSITION_REPORT_BITS);
  writeLayout(POSITION_REPORT, bits, report);
  return bits;
}

/** Message 14, filled to a whole number of bytes. */
export function encodeBroadcastText(from: Mmsi, text: string): Bits {
  const bits = withHeader(14, from, Math.ceil((BROADCAST_TEXT_START + 6 * text.length) / 8) * 8);
  BROADCAST_TEXT.text.write(bits, text);
  return bits;
}

/** Message 24, part A. */
export function encodeName(from: Mmsi, name: string): Bits {
  const bits = withHeader(24, from, STATIC_A_BITS);
  STATIC_A.name.write(bits, name);
  return bits;
}

export function withHeader(type: number, from: Mmsi, length: number): Bits {
  const bits = new Uint8Array(length);
  HEADER.type.write(bits, type);
  HEADER.from.write(bits, from);
  return bits;
}
