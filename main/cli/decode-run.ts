import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { STANDARD_INPUT } from '../../sdr/recordings/byte-reader.ts';
import { openRecording } from '../../sdr/recordings/open.ts';
import { type Recording, RecordingError } from '../../sdr/recordings/recording.ts';
import { replay, type Step } from '../../sdr/recordings/replay.ts';
import { printable } from '../printable.ts';
import { type OverrideTexts, parseOverrides } from '../sources/spec-values.ts';
import { UsageError } from '../usage-error.ts';
import { type Decoded, messagePrinter, type OutputForm } from './decode-output.ts';
import { Progress } from './decode-progress.ts';

export type DecodeOptions = OverrideTexts & { output: OutputForm };

/** Short enough to follow a live pipe. */
const STEP_S = 0.25;
/** Channels finish out of turn. A message waits this long, twice the longest AIS message and its delay, to be sorted. */
const SORTING_S = 0.5;
/** How often the event loop gets a turn, to notice a closed pipe or the launcher's end. */
const BREATH_MS = 100;

function* inTimeOrder(steps: Iterable<Step>): Generator<Decoded[]> {
  const waiting: Decoded[] = [];
  for (const { timeS, found, homing = [] } of steps) {
    waiting.push(...found, ...homing.filter(({ began, morse }) => began || morse));
    waiting.sort((a, b) => (a.offsetS ?? 0) - (b.offsetS ?? 0));
    const firstRecent = waiting.findIndex(({ offsetS }) => (offsetS ?? 0) > (timeS ?? 0) - SORTING_S);
    yield waiting.splice(0, firstRecent < 0 ? waiting.length : firstRecent);
  }
  yield waiting;
}

function* inLogOrder(steps: Iterable<Step>, name: string): Generator<Decoded[]> {
  let skipped = 0;
  for (const { found, damaged } of steps) {
    if (damaged) skipped++;
    yield found;
  }
  if (skipped > 0) console.error(`${name}: lines skipped for a wrong or missing checksum: ${skipped}.`);
}

function batches(recording: Recording, name: string): Iterable<Decoded[]> {
  const steps = replay(recording, STEP_S);
  return recording.kind === 'nmea' ? inLogOrder(steps, name) : inTimeOrder(steps);
}

async function printAll(recording: Recording, name: string, print: (found: Decoded) => string): Promise<number> {
  const progress = new Progress(
    name,
    { isTTY: process.stderr.isTTY, write: (text) => process.stderr.write(text) },
    performance.now(),
  );
  let count = 0;
  let breathMs = 0;
  try {
    for (const batch of batches(recording, name)) {
      if (batch.length > 0) {
        count += batch.length;
        if (process.stdout.isTTY) progress.clear();
        if (!process.stdout.write(batch.map(print).join(''))) await once(process.stdout, 'drain');
      }
      if (performance.now() < breathMs) continue;
      breathMs = performance.now() + BREATH_MS;
      progress.update(recording.progress(), count, performance.now());
      await setImmediate();
    }
  } finally {
    progress.clear();
    recording.close();
  }
  return count;
}

/** A bad file does not stop the rest from being decoded; the exit status tells of it. */
export async function decode(files: string[], options: DecodeOptions): Promise<void> {
  const overrides = parseOverrides(options, '--');
  if (files.includes(STANDARD_INPUT) && process.getBuiltinModule('node:tty').isatty(0)) {
    throw new UsageError('standard input is the keyboard. Pipe a recording into the command, or name a file.');
  }
  const print = messagePrinter(options.output);
  for (const file of files) {
    const name = file === STANDARD_INPUT ? 'standard input' : printable(file);
    try {
      const recording = openRecording(file, overrides);
      if (options.output === 'text' && files.length > 1) process.stdout.write(`${name}:\n`);
      const count = await printAll(recording, name, (found) => print(file, found));
      if (count === 0 && options.output === 'text')
        console.error(`${name}: no DSC call, AIS message or homing signal was found.`);
    } catch (error) {
      if (!(error instanceof RecordingError)) throw error;
      console.error(`mobwatch: ${name}: ${printable(error.message)}`);
      process.exitCode = 2;
    }
  }
}
