import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { WebSocket } from 'ws';
import type { State } from '../app/schemas/state.ts';

export interface RunningStation {
  /** From starting the command to its ready line. */
  startMs: number;
  get(path: string): Promise<ArrayBuffer>;
  /** When a page is first told of a state that fits, on the clock of `performance.now`. */
  shown(fits: (state: State) => boolean): Promise<number>;
  stop(): Promise<unknown>;
}

/** The built command, with a client in the place of the page. PATH is empty, so that it finds no sound player. */
export async function startStation(data: string, source: string): Promise<RunningStation> {
  const args = [
    join(import.meta.dirname, '../main/launcher.cjs'),
    'watch',
    '--no-window',
    '--json',
    '--port',
    '0',
    '--data',
    data,
    '--source',
    source,
  ];
  const beganMs = performance.now();
  const child = spawn(process.execPath, args, { env: { PATH: '' }, stdio: ['ignore', 'pipe', 'ignore'] });
  const [line] = await once(createInterface(child.stdout), 'line');
  const startMs = performance.now() - beganMs;
  const { api, token } = JSON.parse(line);
  const headers = { Authorization: `Bearer ${token}` };
  const socket = new WebSocket(`${api}/live`, { headers });
  await once(socket, 'open');
  return {
    startMs,
    async get(path) {
      const response = await fetch(api + path, { headers });
      if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
      return response.arrayBuffer();
    },
    shown: (fits) =>
      new Promise((resolve) => {
        socket.on('message', function check(text) {
          if (!fits(JSON.parse(String(text)))) return;
          socket.off('message', check);
          resolve(performance.now());
        });
      }),
    stop() {
      socket.terminate();
      child.kill();
      return once(child, 'exit');
    },
  };
}

export function medianAndWorst(timesMs: readonly number[]): string[] {
  const sorted = timesMs.toSorted((a, b) => a - b);
  return [sorted[sorted.length >> 1], sorted[sorted.length - 1]].map((ms) => `${ms.toFixed(0)} ms`);
}
