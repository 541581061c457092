/**
 * What recorders put in their file names:
 *
 *   SDR#, HDSDR, hackrf_transfer   SDRSharp_20260601_101500Z_162000000Hz_IQ.wav, or 162000kHz; audio ends in _AF
 *   SDR++                          baseband_162000000Hz_10-15-00_01-06-2026.wav; audio begins audio_
 *   gqrx                           gqrx_20260601_101500_162000000_1800000_fc.raw; audio is a .wav without the rate
 *   rtl_433                        g001_162M_250k.cu8: a bare M marks the frequency, and a bare k the rate
 */
import { basename, extname } from 'node:path';
import type { SampleFormat } from '../samples.ts';
import { ENCODINGS } from './encodings.ts';
import type { Description } from './recording.ts';

const EXTENSIONS = new Map<string, SampleFormat>([
  ['.cu8', 'cu8'],
  ['.complex16u', 'cu8'],
  ['.cs8', 'cs8'],
  ['.ci8', 'cs8'],
  ['.complex16s', 'cs8'],
  ['.cs16', 'cs16'],
  ['.ci16', 'cs16'],
  ['.cf32', 'cf32'],
  ['.fc32', 'cf32'],
  ['.cfile', 'cf32'],
  ['.complex', 'cf32'],
]);

const PREFIXES: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };
/** A number and its unit, set off from the rest by anything but a letter or a digit. */
const QUANTITY = /(?<![a-z\d])(?<!\d[.,])(\d+(?:[.,]\d+)?) ?([kmg]?)(hz|sps|)(?![a-z\d])/g;

export function describeName(path: string): Description {
  const name = basename(path).toLowerCase();
  const gqrx = /gqrx_\d{8}_\d{6}_(\d+)_(\d+)_fc/.exec(name);
  if (gqrx) return { centreHz: Number(gqrx[1]), sampleRateHz: Number(gqrx[2]), encoding: ENCODINGS.cf32 };

  const format = EXTENSIONS.get(extname(name));
  const description: Description = { encoding: format && ENCODINGS[format] };
  for (const [, digits, prefix, unit] of name.matchAll(QUANTITY)) {
    const value = Math.round(Number(digits.replace(',', '.')) * PREFIXES[prefix]);
    if (unit === 'sps' || (!unit && prefix === 'k')) description.sampleRateHz ??= value;
    else if (unit === 'hz' || prefix === 'm') description.centreHz ??= value;
  }
  return description;
}

/** Whether a recorder named this as demodulated audio, which several of them save in stereo. */
export function namedAsAudio(path: string): boolean {
  return /^audio_|_af\.wav$|^gqrx_\d{8}_\d{6}_\d+\.wav$/i.test(basename(path));
}
