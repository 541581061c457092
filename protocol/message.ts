import { type AisMessage, decodeAis } from './ais/decode.ts';
import type { DscCall } from './dsc/call.ts';
import { decodeDsc } from './dsc/decode.ts';
import type { Frame } from './frame.ts';

export type Message = AisMessage | DscCall;

/** Null only for an AIS payload too short to name its sender. */
export function decodeFrame(frame: Frame): Message | null {
  return frame.kind === 'ais' ? decodeAis(frame) : decodeDsc(frame);
}
