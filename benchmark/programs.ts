// Runs mobwatch and the peer as whole processes, on recordings.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { IqStream } from '../sdr/samples.ts';

export interface Recording {
  path: string;
  stream: IqStream;
}

export interface Run {
  /** User and system time, start-up included. */
  cpuS: number;
  lines: string[];
  /** Null for the peer. */
  memoryMb: number | null;
}

const LAUNCHER = join(import.meta.dirname, '../main/launcher.cjs');
const MEMORY_HOOK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

export function writeRecording(folder: string, stream: IqStream, chunks: Iterable<Uint8Array>): Recording {
  const path = join(folder, `recording.${stream.format}`);
  const file = openSync(path, 'w');
  for (const chunk of chunks) writeSync(file, chunk);
  closeSync(file);
  return { path, stream };
}

/** Node cannot ask what a child used, so a shell's `times` does: its last line is its children's user and system time. */
function run(command: string[]): Run {
  const script = '"$@" || exit; times >&2';
  const done = spawnSync('sh', ['-c', script, 'sh', ...command], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (done.status !== 0) throw new Error(`${command[0]} failed: ${done.error?.message ?? done.stderr.trim()}`);
  const times = [...done.stderr.matchAll(/(\d+)m([\d.,]+)s/g)].slice(-2);
  const peakKb = /^peak (\d+)$/m.exec(done.stderr)?.[1];
  return {
    cpuS: times.reduce(
      (sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds.replace(',', '.')),
      0,
    ),
    lines: done.stdout.split('\n').filter(Boolean),
    memoryMb: peakKb ? Number(peakKb) / 1024 : null,
  };
}

export function runMobwatch({ path, stream }: Recording): Run {
  const options = ['--rate', `${stream.sampleRateHz}`, '--centre', `${stream.centreHz}`, '--output', 'nmea'];
  return run([process.execPath, '--import', MEMORY_HOOK, LAUNCHER, 'decode', path, ...options]);
}

/** AIS-catcher with its most sensitive model. `-X off` keeps it from sharing what it decodes over the network. */
export function runPeer(peer: string, { path, stream }: Recording): Run {
  return run([peer, '-X', 'off', '-r', stream.format, path, '-s', `${stream.sampleRateHz}`, '-m', '11', '-n']);
}
