import { closeSync, existsSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { CHANNEL_HZ, CHANNEL_WIDTH_HZ, type Channel } from '../../protocol/frame.ts';
import { BYTES_PER_SAMPLE, type IqBlock, type IqStream, type SampleFormat } from '../samples.ts';
import type { Capture } from './recording.ts';
import { type SigmfPaths, sigmfPaths } from './sigmf.ts';

const DATATYPES: Record<SampleFormat, string> = { cu8: 'cu8', cs8: 'ci8', cs16: 'ci16_le', cf32: 'cf32_le' };

export interface SigmfOptions {
  stream: IqStream;
  startUtcMs: number;
  description: string;
  hardware: string;
}

export interface Annotation {
  /** From the recording's first sample, with any breaks included. */
  offsetS: number;
  durationS: number;
  channel: Channel;
  label: string;
}

function hardwareOf(metaPath: string): unknown {
  try {
    return JSON.parse(readFileSync(metaPath, 'utf8')).global['core:hw'];
  } catch {
    return null;
  }
}

/** Writes NAME.sigmf-data and NAME.sigmf-meta. The metadata is there from the start, so a crash leaves a readable pair. */
export class SigmfWriter {
  readonly paths: SigmfPaths;
  bytesWritten = 0;
  private readonly options: SigmfOptions;
  private readonly descriptor: number;
  private readonly captures: Capture[];
  private readonly annotations: Annotation[] = [];

  /** `path` may name either file, or be the name that they share. It replaces only what the same hardware made. */
  constructor(path: string, options: SigmfOptions) {
    this.paths = sigmfPaths(path);
    if (Object.values(this.paths).some(existsSync) && hardwareOf(this.paths.meta) !== options.hardware)
      throw new Error('another recording has that name');
    this.options = options;
    this.captures = [{ fileSample: 0, streamSample: 0, centreHz: options.stream.centreHz }];
    this.descriptor = openSync(this.paths.data, 'w');
    this.saveMetadata();
  }

  /** Samples that follow straight on from the last. */
  write(bytes: Uint8Array): void {
    writeFileSync(this.descriptor, bytes);
    this.bytesWritten += bytes.length;
  }

  /** Samples that may follow a break or a change of tuning, which starts a new capture. */
  writeBlock({ centreHz, firstSample, bytes }: IqBlock): void {
    const fileSample = this.bytesWritten / BYTES_PER_SAMPLE[this.options.stream.format];
    const last = this.captures[this.captures.length - 1];
    if (centreHz !== last.centreHz || firstSample - last.streamSample !== fileSample - last.fileSample) {
      this.captures.push({ fileSample, streamSample: firstSample, centreHz });
    }
    this.write(bytes);
  }

  annotate(annotation: Annotation): void {
    this.annotations.push(annotation);
  }

  /** Brings the metadata on disk up to date, all at once. */
  saveMetadata(): void {
    const draft = `${this.paths.meta}.part`;
    writeFileSync(draft, `${JSON.stringify(this.metadata(), null, 2)}\n`);
    renameSync(draft, this.paths.meta);
  }

  close(): void {
    closeSync(this.descriptor);
    this.saveMetadata();
  }

  private fileSampleAt(offsetS: number): number {
    const sample = Math.max(0, Math.round(offsetS * this.options.stream.sampleRateHz));
    const capture = this.captures.findLast(({ streamSample }) => streamSample <= sample) ?? this.captures[0];
    return capture.fileSample + sample - capture.streamSample;
  }

  private metadata(): object {
    const { stream, startUtcMs, description, hardware } = this.options;
    return {
      global: {
        'core:datatype': DATATYPES[stream.format],
        'core:version': '1.2.5',
        'core:sample_rate': stream.sampleRateHz,
        'core:description': description,
        'core:hw': hardware,
        'core:recorder': 'mobwatch',
        'core:extensions': [{ name: 'mobwatch', version: '1.0.0', optional: true }],
        'mobwatch:ppm': stream.ppm,
      },
      captures: this.captures.map(({ fileSample, streamSample, centreHz }) => ({
        'core:sample_start': fileSample,
        'core:global_index': streamSample,
        'core:frequency': centreHz,
        'core:datetime': new Date(startUtcMs + (1000 * streamSample) / stream.sampleRateHz).toISOString(),
      })),
      annotations: this.annotations
        .toSorted((a, b) => a.offsetS - b.offsetS)
        .map(({ offsetS, durationS, channel, label }) => ({
          'core:sample_start': this.fileSampleAt(offsetS),
          'core:sample_count': Math.round(durationS * stream.sampleRateHz),
          'core:freq_lower_edge': CHANNEL_HZ[channel] - CHANNEL_WIDTH_HZ / 2,
          'core:freq_upper_edge': CHANNEL_HZ[channel] + CHANNEL_WIDTH_HZ / 2,
          'core:label': label,
        })),
    };
  }
}
