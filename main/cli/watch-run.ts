import { hasDisplay, openBrowser, runInElectron } from '../window.ts';
import { type WatchFlags, watchOptions } from './watch-options.ts';
import { startFromFlags } from './watch-session.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Keeps watch until it is told to stop: inside Electron where that can be had, and else here, with a browser. */
export async function runWatch(flags: WatchFlags): Promise<void> {
  watchOptions(flags);
  const wantsWindow = flags.window && hasDisplay();
  const status = wantsWindow ? await runInElectron(process.argv.slice(2)) : null;
  if (status !== null) process.exit(status);

  // The watch matters more than whoever was reading its output.
  process.stdout.removeAllListeners('error');
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  const stopped = new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, resolve);
  });
  const watch = await startFromFlags(flags);
  if (wantsWindow) openBrowser(watch.url);
  await stopped;
  await watch.stop();
  process.exit(0);
}
