/** Electron's entry. The station runs in this process, and the window is only a client of its server. */
import { app, BrowserWindow, dialog, Menu, powerSaveBlocker } from 'electron';
import { runProgram } from '../cli/program.ts';
import type { WatchFlags } from '../cli/watch-options.ts';
import { startFromFlags } from '../cli/watch-session.ts';
import type { Desktop } from './desktop.ts';
import { runShell } from './shell.ts';

const desktop: Desktop<BrowserWindow> = {
  app,
  powerSaveBlocker,
  createWindow: (options) => new BrowserWindow(options),
  setMenu: (template) => Menu.setApplicationMenu(Menu.buildFromTemplate(template)),
  ask: (window, options) => dialog.showMessageBox(window, options),
};
/** An AppImage's launcher adds the first for Chromium, and macOS may add the second. */
const args = process.argv.slice(app.isPackaged ? 1 : 2).filter((word) => !/^(?:--no-sandbox|-psn_.*)$/.test(word));
let watching = false;

async function watch(flags: WatchFlags): Promise<void> {
  // A demo, or a watch with a log of its own, may run beside the usual one.
  const usual = !flags.throwAway && flags.data === undefined;
  if (usual && !app.requestSingleInstanceLock()) return;
  await app.whenReady();
  const running = await startFromFlags(flags);
  watching = true;
  runShell(desktop, running, flags.window);
}

// Not awaited at the top level: Electron is not ready until this module has finished loading.
runProgram(args, watch).then((failure) => {
  if (failure?.message) dialog.showErrorBox('mobwatch could not start', failure.message);
  if (!watching) app.exit(failure?.status ?? 0);
});
