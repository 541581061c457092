import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { reasonOf } from '../app/refusal.ts';
import { loudness, renderSound, type SoundName } from '../app/schemas/sounds.ts';
import type { State } from '../app/schemas/state.ts';
import { findProgram } from './find-program.ts';

const RATE_HZ = 22_050;
/** A pattern without a pause is played in clips this long, so that starting the player seldom interrupts it. */
const LEAST_CLIP_S = 4;
/** A clip is never started sooner than this after the last, even by a player that returns at once. */
const RETRY_MS = 1000;

/** Each player's arguments before the file. PowerShell reads the file's name from the environment instead. */
const PLAYERS: Readonly<Record<string, readonly string[]>> = {
  afplay: [],
  paplay: [],
  'pw-play': [],
  aplay: ['-q'],
  ffplay: ['-nodisp', '-autoexit', '-loglevel', 'quiet'],
  powershell: ['-NoProfile', '-Command', '(New-Object Media.SoundPlayer $env:MOBWATCH_SOUND).PlaySync() #'],
};

/** Plays the station's sound through the system's own player, for the times when no page can. */
export class HostSound {
  private readonly players = Object.entries(PLAYERS).flatMap(([name, args]) => {
    const path = findProgram(name);
    return path ? [{ path, args }] : [];
  });
  private readonly warn: (problem: string) => void;
  private folder: string | null = null;
  private wanted: State['sound'] = null;
  private playing: { name: SoundName; child: ChildProcess } | null = null;
  private startedMs = Number.NEGATIVE_INFINITY;
  private failures = 0;

  constructor(warn: (problem: string) => void) {
    this.warn = warn;
    if (this.players.length > 0) return;
    warn(
      'no sound player was found, so the alarm is heard only while the page is open. Install alsa-utils or pulseaudio-utils.',
    );
  }

  /** Call it about once a second, and on every change. */
  play(sound: State['sound']): void {
    this.wanted = sound;
    if (this.playing && this.playing.name !== sound?.name) {
      this.playing.child.kill();
      this.playing = null;
      this.startedMs = Number.NEGATIVE_INFINITY;
    }
    if (!sound || this.playing || this.players.length === 0 || performance.now() - this.startedMs < RETRY_MS) return;
    this.startedMs = performance.now();
    try {
      this.start(sound);
    } catch (error) {
      this.failed(reasonOf(error));
    }
  }

  stop(): void {
    this.play(null);
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }

  private start({ name, ageS }: NonNullable<State['sound']>): void {
    this.folder ??= mkdtempSync(join(tmpdir(), 'mobwatch-sound-'));
    const file = join(this.folder, `${name}.wav`);
    writeFileSync(file, waveFile(clip(name, ageS)));
    const { path, args } = this.players[this.failures % this.players.length];
    const child = spawn(path, [...args, file], {
      stdio: 'ignore',
      windowsHide: true,
      env: { ...process.env, MOBWATCH_SOUND: file },
    });
    this.playing = { name, child };
    const ended = (problem: string | null) => {
      if (this.playing?.child !== child) return;
      this.playing = null;
      if (problem) this.failed(problem);
      this.play(this.wanted);
    };
    child.on('error', (error) => ended(reasonOf(error)));
    child.on('exit', (status) => ended(status === 0 ? null : `${path} failed`));
  }

  /** The next try is with the next player. */
  private failed(problem: string): void {
    if (++this.failures === this.players.length)
      this.warn(`the alarm cannot be played here (${problem}). Open the page to hear it.`);
  }
}

function clip(name: SoundName, ageS: number): Int16Array {
  const period = renderSound(name, RATE_HZ);
  const samples = new Int16Array(period.length * Math.ceil((LEAST_CLIP_S * RATE_HZ) / period.length));
  return samples.map((_, i) => 32_767 * period[i % period.length] * loudness(name, ageS + i / RATE_HZ));
}

/** 16-bit mono PCM. */
function waveFile(samples: Int16Array): Buffer {
  const header = Buffer.from('RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x02\0\x10\0data....', 'latin1');
  header.writeUInt32LE(36 + samples.byteLength, 4);
  header.writeUInt32LE(RATE_HZ, 24);
  header.writeUInt32LE(2 * RATE_HZ, 28);
  header.writeUInt32LE(samples.byteLength, 40);
  return Buffer.concat([header, Buffer.from(samples.buffer)]);
}
