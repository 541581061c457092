/**
 * A DSC call on air (ITU-R M.493, annex 1, 1.1 to 3.4, 9 and 10). Ten-bit words alternate between two streams, so that
 * each symbol is sent twice, five words apart:
 *
 *   DX: 125 x 6                  call  EOS EOS    expansion EOS ECC  EOS EOS
 *   RX: 111 110 ... 104          call             126 126  expansion EOS ECC
 */
import type { DscFrame } from '../frame.ts';

export const DSC_BIT_RATE = 1200;
export const ONE_TONE_HZ = 1300;
export const ZERO_TONE_HZ = 2100;
export const WORD_BITS = 10;
export const DOT_BITS = 20;
export const PHASING_DX: readonly number[] = [125, 125, 125, 125, 125, 125];
export const PHASING_RX: readonly number[] = [111, 110, 109, 108, 107, 106, 105, 104];
export const NO_INFORMATION = 126;
export const EOS = { request: 117, acknowledgement: 122, other: 127 } as const;
export const EOS_SYMBOLS: readonly number[] = Object.values(EOS);

/** Seven data bits, least significant first, then their count of zeros, most significant first. */
export function wordBits(symbol: number): number[] {
  const data = Array.from({ length: 7 }, (_, i) => (symbol >> i) & 1);
  const zeros = data.filter((bit) => bit === 0).length;
  return [...data, (zeros >> 2) & 1, (zeros >> 1) & 1, zeros & 1];
}

/** The error-check character of the symbols from one format specifier, or an expansion's specifier, to the EOS. */
export function errorCheck(symbols: readonly number[]): number {
  return symbols.reduce((sum, symbol) => sum ^ symbol, 0);
}

/** Every word of a whole call, from the phasing on. */
export function wordsOnAir({ symbols, expansion }: Pick<DscFrame, 'symbols' | 'expansion'>): number[] {
  const call = symbols.map((symbol) => symbol ?? NO_INFORMATION);
  const eos = call[call.length - 2];
  const dx = [...PHASING_DX, ...call, eos, eos];
  const rx = [...PHASING_RX, ...call];
  if (expansion) {
    const tail = [...expansion, eos, errorCheck([...expansion, eos])];
    dx.push(...tail, eos, eos);
    rx.push(NO_INFORMATION, NO_INFORMATION, ...tail);
  }
  return dx.flatMap((word, i) => [word, rx[i]]);
}

export function bitsOnAir(frame: Pick<DscFrame, 'symbols' | 'expansion'>, dotBits = DOT_BITS): Uint8Array {
  return Uint8Array.from([...Array.from({ length: dotBits }, (_, i) => i % 2), ...wordsOnAir(frame).flatMap(wordBits)]);
}
