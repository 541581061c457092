/** The messages in a recording of any kind, a step at a time. */

import type { Frame, IqExcerpt, Reception, SignalQuality } from '../../protocol/frame.ts';
import type { HomingReport } from '../../protocol/homing/homer.ts';
import type { NmeaInput } from '../../protocol/nmea/input.ts';
import { NmeaReader } from '../../protocol/nmea/reader.ts';
import { isDamagedMessage } from '../../protocol/nmea/sentence.ts';
import { AudioReceiver } from '../audio-receiver.ts';
import { BandReceiver } from '../band-receiver.ts';
import { endSampleOf, trueRateHz } from '../samples.ts';
import type { Recording } from './recording.ts';

export interface Found {
  frame: Frame;
  /** From the first sample, or a log's first time stamp. Null in a log that has none. */
  offsetS: number | null;
  signal: SignalQuality | null;
  iq?: IqExcerpt;
  /** The sentences that carried it, in a log. */
  sentences: string[] | null;
  /** In a log, the ship's own transmission. */
  own: boolean;
}

export interface Step {
  /** How far into the recording this step ends. Null for a line of a log that has no time stamp. */
  timeS: number | null;
  found: Found[];
  homing?: HomingReport[];
  /** A line of a log whose message was lost to a bad checksum. */
  damaged?: boolean;
}

function fromAir(timeS: number, receptions: Reception[]): Step {
  return { timeS, found: receptions.map((reception) => ({ ...reception, sentences: null, own: false })) };
}

function* replayLog(lines: Iterable<string>): Generator<Step> {
  const reader = new NmeaReader();
  let firstUtcMs: number | null = null;
  const step = (inputs: NmeaInput[]): Step => {
    const found = inputs.map(({ frame, sentences, own, utcMs }) => {
      firstUtcMs ??= utcMs;
      const offsetS = utcMs === null || firstUtcMs === null ? null : (utcMs - firstUtcMs) / 1000;
      return { frame, sentences, own, offsetS, signal: null };
    });
    return { timeS: found.at(-1)?.offsetS ?? null, found };
  };
  for (const line of lines) {
    const inputs = reader.push(line);
    yield { ...step(inputs), damaged: inputs.length === 0 && isDamagedMessage(line) };
  }
  yield step(reader.flush());
}

/** `stepS` is the longest stretch of samples to take at once. */
export function* replay(recording: Recording, stepS: number): Generator<Step> {
  let timeS = 0;
  if (recording.kind === 'nmea') {
    yield* replayLog(recording.lines());
  } else if (recording.kind === 'audio') {
    const receiver = new AudioReceiver(recording.sampleRateHz);
    for (const samples of recording.blocks(stepS)) {
      timeS += samples.length / recording.sampleRateHz;
      yield fromAir(timeS, receiver.push(samples));
    }
    yield fromAir(timeS, receiver.flush());
  } else {
    const { stream } = recording;
    const receiver = new BandReceiver(stream);
    for (const block of recording.blocks(stepS)) {
      timeS = endSampleOf(block, stream.format) / trueRateHz(stream);
      yield { ...fromAir(timeS, receiver.push(block)), homing: receiver.takeHoming() };
    }
    yield { ...fromAir(timeS, receiver.flush()), homing: receiver.takeHoming() };
  }
}
