/**
 * WAV and RF64: a 12-byte header, then chunks of a 4-letter name, a 32-bit length and a body padded to an even length.
 *
 *   fmt    u16 tag (1 integer, 3 float, 0xfffe: see offset 24), u16 channels, u32 rate, u32, u16, u16 bits
 *   ds64   RF64's true lengths: u64 of the file, u64 of the data
 *   auxi   two 16-byte times, then u32 centre frequency; or SDR Console's XML
 *   data   the samples
 */
import type { ByteReader } from './byte-reader.ts';
import { type Description, type Encoding, RecordingError } from './recording.ts';

/** More than any chunk that is read needs; the rest of a longer one is passed over. */
const CHUNK_LIMIT_BYTES = 16_384;
/** Enough to get past the silence with which a sound card starts. */
const STEREO_PROBE_BYTES = 262_144;
const EXTENSIBLE_TAG = 0xfffe;

export function isWav(head: Buffer): boolean {
  return /^(RIFF|RF64|BW64).{4}WAVE/s.test(head.toString('latin1', 0, 12));
}

function damaged(what: string): RecordingError {
  return new RecordingError(`the WAV header is damaged: ${what}. Copy or record the file again.`);
}

function readFormat(body: Buffer): { channels: number; sampleRateHz: number; encoding: Encoding } {
  if (body.length < 16) throw damaged('its format is cut short');
  const tag = body.readUInt16LE(body.readUInt16LE(0) === EXTENSIBLE_TAG && body.length >= 26 ? 24 : 0);
  const [channels, sampleRateHz, bits] = [body.readUInt16LE(2), body.readUInt32LE(4), body.readUInt16LE(14)];
  if (channels !== 1 && channels !== 2) {
    throw new RecordingError(`it has ${channels} channels. Save it with one (FM audio) or two (I and Q).`);
  }
  if (tag === 1 && (bits === 8 || bits === 16 || bits === 24 || bits === 32)) {
    return { channels, sampleRateHz, encoding: { type: bits === 8 ? 'unsigned' : 'signed', bits } };
  }
  if (tag === 3 && (bits === 32 || bits === 64)) return { channels, sampleRateHz, encoding: { type: 'float', bits } };
  throw new RecordingError(`it is a compressed WAV (format ${tag}, ${bits} bits). Save it as 16-bit PCM.`);
}

function readCentreHz(body: Buffer): number | undefined {
  const xml = body.toString('latin1').replaceAll('\0', '');
  if (xml.includes('<?xml')) return Number(/RadioCenterFreq="(\d+)"/.exec(xml)?.[1]) || undefined;
  return (body.length >= 36 && body.readUInt32LE(32)) || undefined;
}

/**
 * A recorder that died leaves a length of zero or a stale one, and a length wraps at 4 GiB. So the stated length counts
 * only if another chunk starts where it ends.
 */
function trustedLength(reader: ByteReader, statedBytes: number): number | undefined {
  const end = reader.position + statedBytes + (statedBytes % 2);
  const next = reader.peekAt(end, 8);
  const isChunk = next.length === 8 && /^[\w ]{4}$/.test(next.toString('latin1', 0, 4));
  return isChunk && end + 8 + next.readUInt32LE(4) <= (reader.sizeBytes ?? 0) ? statedBytes : undefined;
}

/** Audio saved in stereo has one signal on both sides, or one side silent. I and Q never do. */
function holdsOneSignal(samples: Buffer, width: number): boolean {
  const same = (a: number, b: number): boolean => samples.compare(samples, a, a + width, b, b + width) === 0;
  let [equal, leftStill, rightStill] = [true, true, true];
  for (let i = 0; i + 2 * width <= samples.length && (equal || leftStill || rightStill); i += 2 * width) {
    equal &&= same(i, i + width);
    leftStill &&= same(i, 0);
    rightStill &&= same(i + width, width);
  }
  return (equal || leftStill || rightStill) && !(leftStill && rightStill);
}

/** Leaves the reader at the first sample. */
export function readWavHeader(reader: ByteReader, namedAsAudio: boolean): Description {
  let format: ReturnType<typeof readFormat> | undefined;
  let centreHz: number | undefined;
  let longLength: number | undefined;
  reader.skip(12);
  for (let header = reader.take(8); header.length === 8; header = reader.take(8)) {
    const [name, length] = [header.toString('latin1', 0, 4), header.readUInt32LE(4)];
    if (name === 'data') {
      if (!format) throw damaged('it states no format');
      const { channels, sampleRateHz, encoding } = format;
      const isAudio =
        channels === 1 || namedAsAudio || holdsOneSignal(reader.peek(STEREO_PROBE_BYTES), encoding.bits / 8);
      const dataBytes = trustedLength(reader, longLength ?? length);
      return { sampleRateHz, centreHz, encoding, dataBytes, audioChannels: isAudio ? channels : undefined };
    }
    const body = reader.take(Math.min(length, CHUNK_LIMIT_BYTES));
    reader.skip(length + (length % 2) - body.length);
    if (name === 'fmt ') format = readFormat(body);
    if (name === 'auxi') centreHz = readCentreHz(body);
    if (name === 'ds64' && body.length >= 16) longLength = Number(body.readBigUInt64LE(8));
  }
  throw damaged('no samples follow it');
}
