import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { eventually } from '../../main/sources/sink.fixture.ts';
import { ROOT, RUN } from './pretend.fixture.ts';

function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

function descendants(pid) {
  const children = procFile(pid, `task/${pid}/children`).split(' ').filter(Boolean).map(Number);
  return children.flatMap((child) => [child, ...descendants(child)]);
}

export const isRunning = (pid) => procFile(pid, 'cmdline') !== '';

/**
 * `mobwatch watch` with the pretend radios, for the length of one test. `prelude` is shell, run once they exist. PATH is
 * empty, so that no test sounds the real alarm.
 */
export async function startStation(folder, flags, env, prelude = '') {
  const data = join(folder, randomUUID());
  const trace = `${data}.trace`;
  const watch = [
    join(ROOT, 'main/launcher.cjs'),
    'watch',
    '--no-window',
    '--json',
    '--port',
    '0',
    '--data',
    data,
    '--mmsi',
    '235000001',
  ];
  const runner = spawn(
    RUN,
    ['sh', '-c', `${prelude}\nexec env PATH= "$@"`, 'sh', process.execPath, ...watch, ...flags],
    {
      env: { ...process.env, FAKE_TRACE: trace, ...env },
      stdio: ['ignore', 'pipe', 'inherit'],
      detached: true,
    },
  );
  const exited = once(runner, 'exit');
  onTestFinished(async () => {
    if (runner.exitCode === null && runner.signalCode === null) process.kill(-runner.pid, 'SIGTERM');
    await exited;
  });
  const events = [];
  createInterface(runner.stdout).on('line', (line) => events.push(JSON.parse(line)));
  await eventually(() => expect(events.map(({ event }) => event)).toContain('ready'));
  const { api, token } = events.find(({ event }) => event === 'ready');
  const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
  const state = async () => (await fetch(`${api}/state`, { headers })).json();
  const pidsOf = (words) => descendants(runner.pid).filter((pid) => procFile(pid, 'cmdline').includes(words));
  return {
    trace,
    state,
    pidsOf,
    environment: (name) => procFile(pidsOf('launcher').at(-1), 'environ').match(`${name}=([^\0]*)`)[1],
    command: async (type, fields) =>
      (await fetch(`${api}/commands`, { method: 'POST', headers, body: JSON.stringify({ type, ...fields }) })).status,
    /** Gives the first state that matches. */
    reaches: (expected) =>
      eventually(async () => {
        const now = await state();
        expect(now).toMatchObject(expected);
        return now;
      }),
  };
}
