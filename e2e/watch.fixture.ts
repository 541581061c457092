import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterEach, expect } from 'vitest';
import { OWN } from '../protocol/messages.fixture.ts';
import { toSentences } from '../protocol/nmea/writer.ts';

const LAUNCHER = join(import.meta.dirname, '../main/launcher.cjs');
/** For `expect.poll`. Long, because no test measures speed. */
export const PATIENTLY = { timeout: 40_000, interval: 50 };

const cleanUps = [];
export const afterTest = (cleanUp) => cleanUps.push(cleanUp);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mobwatch-test-'));
  afterTest(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A UDP socket on a free port of loopback, which collects the lines sent to it. */
export async function udpListener() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  const lines = [];
  socket.on('message', (datagram) => lines.push(...String(datagram).trim().split('\r\n')));
  await once(socket, 'listening');
  afterTest(() => socket.close());
  return { socket, lines, port: socket.address().port };
}

async function freeUdpPort() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}

/** Runs the built command to its end. */
export async function mobwatch(...args) {
  const child = spawn(process.execPath, [LAUNCHER, ...args]);
  const [stdout, stderr, [status]] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    once(child, 'exit'),
  ]);
  return { status, stdout: Buffer.concat(stdout).toString(), stderr: stderr.join('') };
}

/** Starts the built command, and waits until it is ready. PATH is empty, so that a test never sounds the real alarm. */
export async function launch(args, env = {}, entry = LAUNCHER) {
  const child = spawn(process.execPath, [entry, ...args, '--no-window', '--json', '--port', '0'], {
    env: { ...process.env, PATH: '', ...env },
  });
  const watch = { events: [], stderr: '' };
  const exited = once(child, 'exit');
  child.stderr.on('data', (chunk) => {
    watch.stderr += chunk;
  });
  createInterface(child.stdout).on('line', (line) => watch.events.push(JSON.parse(line)));
  watch.stop = (signal = 'SIGTERM') => child.kill(signal) && exited;
  afterTest(() => watch.stop());
  await expect.poll(() => watch.events.length > 0 || child.exitCode !== null, PATIENTLY).toBe(true);
  expect(watch.events[0], watch.stderr).toMatchObject({ event: 'ready' });

  const { url, api, token } = watch.events[0];
  const request = (path, body) =>
    fetch(api + path, {
      method: body === undefined ? 'GET' : 'POST',
      body,
      headers: { Authorization: `Bearer ${token}` },
    });
  const state = async () => (await request('/state')).json();
  const command = async (type, fields = {}) => (await request('/commands', JSON.stringify({ type, ...fields }))).status;
  return Object.assign(watch, {
    url,
    api,
    token,
    request,
    state,
    command,
    expectState: () => expect.poll(state, PATIENTLY),
  });
}

/** A watch with an NMEA input, to which `feed` sends frames or sentences. */
export async function startWatch({ data = scratchFolder(), args = [], env = {}, mmsi = OWN } = {}) {
  const port = await freeUdpPort();
  const watch = await launch(
    ['watch', '--data', data, '--source', `udp:127.0.0.1:${port}`, ...(mmsi ? ['--mmsi', mmsi] : []), ...args],
    env,
  );
  const { socket } = await udpListener();
  const feed = (...items) => {
    for (const line of items.flatMap((item) => (typeof item === 'string' ? item : toSentences(item))))
      socket.send(`${line}\r\n`, port, '127.0.0.1');
  };
  return Object.assign(watch, { data, feed });
}
