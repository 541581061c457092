/** SigMF 1.2: bare samples in NAME.sigmf-data, described by the JSON in NAME.sigmf-meta. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { ByteReader } from './byte-reader.ts';
import { type Capture, type Description, type Encoding, RecordingError } from './recording.ts';
import { textEncoding } from './text.ts';

/** Days of annotations fit in this; anything larger is not metadata. */
const META_LIMIT_BYTES = 256 * 2 ** 20;
const SUFFIX = /\.sigmf(-meta|-data)?$/i;
const TYPES = { u: 'unsigned', i: 'signed', f: 'float' } as const;

export interface SigmfPaths {
  meta: string;
  data: string;
}

/** The pair of files, from the name of either or the name that they share. */
export function sigmfPaths(path: string): SigmfPaths {
  const stem = path.replace(SUFFIX, '');
  const inCapitals = /\.SIGMF-(META|DATA)$/.test(path);
  return {
    meta: stem + (inCapitals ? '.SIGMF-META' : '.sigmf-meta'),
    data: stem + (inCapitals ? '.SIGMF-DATA' : '.sigmf-data'),
  };
}

export function namesSigmfPair(path: string): boolean {
  return /\.sigmf-(meta|data)$/i.test(path) || (!existsSync(path) && existsSync(sigmfPaths(path).meta));
}

function field(object: unknown, key: string): unknown {
  return typeof object === 'object' && object !== null ? (object as Record<string, unknown>)[key] : undefined;
}

function numberField(object: unknown, key: string): number | undefined {
  const value = field(object, key) ?? undefined;
  if (value === undefined) return undefined;
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  if (typeof number === 'number' && Number.isFinite(number)) return number;
  throw new RecordingError(`${key} in its metadata is not a number. Correct the .sigmf-meta file.`);
}

function readDatatype(datatype: unknown): { encoding: Encoding; real: boolean } {
  const parts = /^([cr])(?:([ui])(8|16|32)|(f)(32|64))(_le|_be)?$/.exec(typeof datatype === 'string' ? datatype : '');
  if (!parts) throw new RecordingError('core:datatype in its metadata is not a SigMF type. Set it, as in "ci16_le".');
  const type = TYPES[(parts[2] ?? parts[4]) as keyof typeof TYPES];
  const bits = Number(parts[3] ?? parts[5]) as Encoding['bits'];
  return { encoding: { type, bits, bigEndian: parts[6] === '_be' }, real: parts[1] === 'r' };
}

function readCaptures(entries: unknown): Capture[] {
  const captures: Capture[] = [];
  let origin = 0;
  for (const entry of Array.isArray(entries) ? entries : []) {
    const last = captures.at(-1);
    const centreHz = numberField(entry, 'core:frequency') ?? last?.centreHz;
    if (centreHz === undefined) continue;
    const fileSample = Math.floor(numberField(entry, 'core:sample_start') ?? 0);
    const globalIndex = numberField(entry, 'core:global_index');
    if (!last) {
      origin = (globalIndex ?? fileSample) - fileSample;
      captures.push({ fileSample: 0, streamSample: 0, centreHz });
    } else if (fileSample < last.fileSample) {
      throw new RecordingError('the captures in its metadata are out of order. Sort them by core:sample_start.');
    } else {
      const unbroken = last.streamSample + fileSample - last.fileSample;
      captures.push({
        fileSample,
        streamSample: Math.max(unbroken, Math.floor((globalIndex ?? 0) - origin)),
        centreHz,
      });
    }
  }
  return captures;
}

function readJson(path: string): unknown {
  const reader = new ByteReader(path);
  const bytes = reader.take(Math.min(reader.sizeBytes ?? 0, META_LIMIT_BYTES));
  reader.close();
  try {
    return JSON.parse(new TextDecoder(textEncoding(bytes)).decode(bytes));
  } catch {
    throw new RecordingError(`${basename(path)} is not valid JSON. Correct it, or copy it again.`);
  }
}

/** Nothing, if the samples came without their metadata: the user may still describe them. */
export function describeSigmf({ meta, data }: SigmfPaths): Description {
  if (!existsSync(meta)) return {};
  const json = readJson(meta);
  if (!existsSync(data)) throw new RecordingError(`its samples are missing. Put ${basename(data)} beside it.`);
  const global = field(json, 'global');
  const { encoding, real } = readDatatype(field(global, 'core:datatype'));
  if ((numberField(global, 'core:num_channels') ?? 1) !== 1) {
    throw new RecordingError('it interleaves several receivers. Save each one as a recording of its own.');
  }
  const captures = readCaptures(field(json, 'captures'));
  return {
    encoding,
    captures,
    sampleRateHz: numberField(global, 'core:sample_rate'),
    centreHz: captures[0]?.centreHz,
    ppm: numberField(global, 'mobwatch:ppm'),
    audioChannels: real ? 1 : undefined,
  };
}
