import { extname } from 'node:path';
import { CHANNEL_HZ } from '../../protocol/frame.ts';
import { channelsAt } from '../band-plans.ts';
import { type IqStream, PPM_LIMIT } from '../samples.ts';
import { audioBlocks, iqBlocks } from './blocks.ts';
import { ByteReader } from './byte-reader.ts';
import { ENCODINGS, nativeFormat } from './encodings.ts';
import { describeName, namedAsAudio } from './file-name.ts';
import { refuseForeign } from './foreign.ts';
import { type Description, type OptionSpelling, type Overrides, type Recording, RecordingError } from './recording.ts';
import { isSdriq, readSdriqHeader, SDRIQ_HEADER_BYTES } from './sdriq.ts';
import { describeSigmf, namesSigmfPair, sigmfPaths } from './sigmf.ts';
import { looksLikeText, readLines } from './text.ts';
import { isWav, readWavHeader } from './wav.ts';

const HEAD_BYTES = 8192;
/** The least is that of one channel, as the log keeps it for evidence. */
const IQ_RATES_HZ = { least: 38_400, most: 20_000_000 };
/** Below this the upper DSC tone does not fit; above it is no sound card. */
const AUDIO_RATES_HZ = { least: 6000, most: 768_000 };

const asFlag: OptionSpelling = (name, example) => `--${name} ${example}`;
const megahertz = (hz: number): string => (hz / 1e6).toFixed(3);

/** Each field from the first description that has it. */
function merge(...descriptions: Description[]): Description {
  const fields = descriptions.toReversed().flatMap((description) => Object.entries(description));
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

function checkRate(rateHz: number, { least, most }: typeof IQ_RATES_HZ, spell: OptionSpelling): void {
  if (rateHz >= least && rateHz <= most) return;
  throw new RecordingError(
    `its sample rate of ${rateHz} Hz is outside ${least} to ${most}. Resample it, or correct it, as with ${spell('rate', '288k')}.`,
  );
}

function checkBand(stream: IqStream, centresHz: number[], spell: OptionSpelling): void {
  if (centresHz.some((centreHz) => channelsAt(centreHz, stream.sampleRateHz).length > 0)) return;
  const [low, high] = [-0.5, 0.5].map((side) => megahertz(stream.centreHz + side * stream.sampleRateHz));
  const known = Object.values(CHANNEL_HZ)
    .toSorted((a, b) => a - b)
    .map(megahertz)
    .join(', ');
  throw new RecordingError(
    `its band, ${low} to ${high} MHz, holds no known channel (${known} MHz). Record one of them, or correct the centre, as with ${spell('centre', '162M')}.`,
  );
}

function openSamples(reader: ByteReader, description: Description, spell: OptionSpelling) {
  const { sampleRateHz, centreHz, encoding, audioChannels, ppm = 0, dataBytes = Infinity } = description;
  if (dataBytes === 0 || reader.peek(1).length === 0) throw new RecordingError('it holds no samples. Record it again.');
  if (audioChannels && encoding && sampleRateHz !== undefined) {
    checkRate(sampleRateHz, AUDIO_RATES_HZ, spell);
    const layout = { encoding, sampleRateHz, dataBytes };
    return {
      kind: 'audio',
      sampleRateHz,
      blocks: (blockS: number) => audioBlocks(reader, layout, audioChannels, blockS),
    } as const;
  }
  if (!encoding || sampleRateHz === undefined || centreHz === undefined) {
    const missing = [
      ...(encoding ? [] : [['sample format', spell('format', 'cu8')]]),
      ...(sampleRateHz === undefined ? [['sample rate', spell('rate', '288k')]] : []),
      ...(centreHz === undefined ? [['centre frequency', spell('centre', '162M')]] : []),
    ];
    const [facts, options] = [0, 1].map((column) => missing.map((row) => row[column]));
    throw new RecordingError(
      `it does not state its ${facts.join(' or ')}. Say how it was recorded, as with ${options.join(' ').replaceAll(' ,', ',')}`,
    );
  }
  checkRate(sampleRateHz, IQ_RATES_HZ, spell);
  if (Math.abs(ppm) > PPM_LIMIT) throw new RecordingError(`no crystal is ${ppm} ppm off. Correct that figure.`);
  const stream: IqStream = { sampleRateHz, centreHz, format: nativeFormat(encoding) ?? 'cf32', ppm };
  // A centre given by the user moves every capture alike.
  const stated = description.captures?.length ? description.captures : [{ fileSample: 0, streamSample: 0, centreHz }];
  const captures = stated.map((capture) => ({
    ...capture,
    centreHz: capture.centreHz - stated[0].centreHz + centreHz,
  }));
  const centresHz = [...new Set(captures.map((capture) => capture.centreHz))];
  checkBand(stream, centresHz, spell);
  const layout = { encoding, sampleRateHz, dataBytes };
  return {
    kind: 'iq',
    stream,
    centresHz,
    blocks: (blockS: number) => iqBlocks(reader, layout, captures, blockS),
  } as const;
}

/** What the file's own header says, or null for text. */
function readHeader(reader: ByteReader, path: string, knownAsSamples: boolean): Description | null {
  const head = reader.peek(SDRIQ_HEADER_BYTES, HEAD_BYTES);
  const extension = extname(path).toLowerCase();
  if (head.length === 0) throw new RecordingError('it is empty. Record or copy it again.');
  if (isWav(head)) return readWavHeader(reader, namedAsAudio(path));
  if (extension === '.sdriq' || isSdriq(head)) return readSdriqHeader(reader);
  if (knownAsSamples) return {};
  refuseForeign(path, head);
  return looksLikeText(head) ? null : {};
}

/** The user's word wins over metadata, metadata over the header, and the header over the name. Nothing is guessed. */
export function openRecording(path: string, overrides: Overrides = {}, spell: OptionSpelling = asFlag): Recording {
  const pair = namesSigmfPair(path) ? sigmfPaths(path) : null;
  const metadata = pair ? describeSigmf(pair) : {};
  const reader = new ByteReader(pair?.data ?? path);
  const opened = {
    progress: () => reader.sizeBytes && reader.position / reader.sizeBytes,
    close: () => reader.close(),
  };
  try {
    const { sampleRateHz, centreHz, ppm, format } = overrides;
    const stated = { sampleRateHz, centreHz, ppm, encoding: format && ENCODINGS[format] };
    const named = describeName(path);
    const header = readHeader(reader, path, Boolean(pair ?? stated.encoding ?? named.encoding));
    if (!header) return { ...opened, kind: 'nmea', lines: () => readLines(reader) };
    return { ...opened, ...openSamples(reader, merge(stated, metadata, header, named), spell) };
  } catch (error) {
    reader.close();
    throw error;
  }
}
