import type { IqBlock, IqStream, SampleFormat } from '../samples.ts';

/** A file that cannot be read as it is. The message is one line with the cause and the cure. */
export class RecordingError extends Error {}

/** What the user states about a recording. It wins over anything that the file says. */
export interface Overrides {
  sampleRateHz?: number;
  centreHz?: number;
  format?: SampleFormat;
  ppm?: number;
}

/** How the user would give an override, such as `--rate 288k`, for an error's cure. */
export type OptionSpelling = (name: 'rate' | 'centre' | 'format', example: string) => string;

/** How one number is stored. */
export interface Encoding {
  type: 'unsigned' | 'signed' | 'float';
  bits: 8 | 16 | 24 | 32 | 64;
  bigEndian?: boolean;
  /** The value that stands for 1, where that is not the type's own limit. */
  fullScale?: number;
}

/** A stretch of a file's samples taken at one tuning, without a break. */
export interface Capture {
  /** Its first sample, counted in the file. */
  fileSample: number;
  /** The same sample, counted from the start of the recording with the breaks included. */
  streamSample: number;
  centreHz: number;
}

/** What a name, a header or a metadata file says about the samples. */
export interface Description {
  sampleRateHz?: number;
  centreHz?: number;
  encoding?: Encoding;
  ppm?: number;
  captures?: Capture[];
  /** The length of the samples, where something else follows them. */
  dataBytes?: number;
  /** Set for FM-demodulated audio. */
  audioChannels?: number;
}

interface Opened {
  /** The share that has been read, from 0 to 1, or null for a pipe. */
  progress(): number | null;
  close(): void;
}

/** Each reader may be used once, and reuses its buffer from one block to the next. */
export type Recording = Opened &
  (
    | { kind: 'iq'; stream: IqStream; centresHz: number[]; blocks(blockS: number): Iterable<IqBlock> }
    | { kind: 'audio'; sampleRateHz: number; blocks(blockS: number): Iterable<Float32Array> }
    | { kind: 'nmea'; lines(): Iterable<string> }
  );
