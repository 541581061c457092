import { extname } from 'node:path';
import { RecordingError } from './recording.ts';

const CONVERT = 'Convert it to WAV first, as with: ffmpeg -i FILE -ac 1 audio.wav';
const UNPACK = 'Unpack it first.';

/** Files that people try, known by their first bytes or by their extension. */
const FOREIGN_KINDS: { what: string; magic: RegExp; extensions: string[]; cure: string }[] = [
  { what: 'MP3 audio', magic: /^494433(02|03|04)00/, extensions: ['.mp3'], cure: CONVERT },
  { what: 'FLAC audio', magic: /^664c6143/, extensions: ['.flac'], cure: CONVERT },
  { what: 'Ogg audio', magic: /^4f676753/, extensions: ['.ogg', '.opus'], cure: CONVERT },
  { what: 'MPEG-4 audio or video', magic: /^.{8}66747970/, extensions: ['.m4a', '.mp4', '.aac'], cure: CONVERT },
  { what: 'AIFF audio', magic: /^464f524d.{8}414946/, extensions: ['.aif', '.aiff'], cure: CONVERT },
  { what: 'a zip archive', magic: /^504b0304/, extensions: ['.zip', '.7z'], cure: UNPACK },
  {
    what: 'compressed',
    magic: /^(1f8b08|fd377a58|28b52ffd)/,
    extensions: ['.gz', '.xz', '.zst', '.bz2'],
    cure: UNPACK,
  },
  {
    what: 'a tar archive',
    magic: /^.{514}7573746172/,
    extensions: ['.tar'],
    cure: 'Unpack it first, with: tar xf FILE',
  },
];

export function refuseForeign(path: string, head: Buffer): void {
  const hex = head.toString('hex', 0, 512);
  const extension = extname(path).toLowerCase();
  const kind = FOREIGN_KINDS.find(({ magic, extensions }) => magic.test(hex) || extensions.includes(extension));
  if (kind) throw new RecordingError(`it is ${kind.what}, which mobwatch does not read. ${kind.cure}`);
}
