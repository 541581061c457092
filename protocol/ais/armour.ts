/** One bit to an element, most significant first, in the order in which ITU-R M.1371 lists a message's fields. */
export type Bits = Uint8Array;

export interface Armoured {
  payload: string;
  fillBits: number;
}

export const PAYLOAD_PATTERN = /^[0-W`-w]+$/;

/** Packs bits six to a character, as a VDM sentence carries them. */
export function armour(bits: Bits): Armoured {
  let payload = '';
  for (let start = 0; start < bits.length; start += 6) {
    let value = 0;
    for (let i = start; i < start + 6; i++) value = (value << 1) | (bits[i] ?? 0);
    payload += String.fromCharCode(value < 40 ? value + 48 : value + 56);
  }
  return { payload, fillBits: payload.length * 6 - bits.length };
}

export function unarmour({ payload, fillBits }: Armoured): Bits {
  const bits = new Uint8Array(Math.max(0, payload.length * 6 - fillBits));
  for (let character = 0, i = 0; i < bits.length; character++) {
    const code = payload.charCodeAt(character);
    const value = code < 88 ? code - 48 : code - 56;
    for (let shift = 5; shift >= 0 && i < bits.length; shift--) bits[i++] = (value >> shift) & 1;
  }
  return bits;
}
