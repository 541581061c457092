/** Gets the page in front of the user: in Electron's window, or failing that in a browser. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { PACKAGE_FOLDER } from './server/page-files.ts';

/** Electron fetches its binary at first use, and a stalled download never ends by itself. */
const DOWNLOAD_MS = 90_000;

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

async function electronBinary(): Promise<string | null> {
  const notice = setTimeout(
    () => console.error('mobwatch: fetching the desktop window, once. The watch has not begun.'),
    2000,
  );
  try {
    const options = { cwd: PACKAGE_FOLDER, timeout: DOWNLOAD_MS };
    const { stdout } = await promisify(execFile)(process.execPath, ['--print', 'require("electron")'], options);
    return stdout.trim().split('\n').at(-1) ?? null;
  } catch {
    return null;
  } finally {
    clearTimeout(notice);
  }
}

/** Runs the whole watch in Electron. Gives its exit status, or null if it is not to be had or did not end in order. */
export async function runInElectron(args: readonly string[]): Promise<number | null> {
  const binary = await electronBinary();
  if (binary === null) return null;
  const child = spawn(binary, [PACKAGE_FOLDER, ...args], {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  let stopping = false;
  const stop = () => {
    stopping = true;
    child.kill('SIGTERM');
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const [status] = await once(child, 'exit').catch(() => [null]);
  process.off('SIGINT', stop).off('SIGTERM', stop);
  if (stopping || status === 0 || status === 2) return stopping ? 0 : status;
  console.error('mobwatch: the desktop window failed, so the watch goes on in a browser.');
  return null;
}

export function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [program, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(program, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('mobwatch: no browser could be opened. Open the address above in one.'))
    .unref();
}
