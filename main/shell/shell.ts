import type * as Electron from 'electron';
import type { Watch } from '../watch.ts';
import { openWindow, raise } from './shell-window.ts';

export type ShellApi = Pick<typeof Electron, 'app' | 'BrowserWindow' | 'dialog' | 'Menu' | 'powerSaveBlocker'>;

/** What a desktop adds to the page: no sleep, a window that comes forward on an alarm, and no quitting by accident. */
export function runShell(electron: ShellApi, watch: Watch, showsWindow: boolean): void {
  const { app, dialog, Menu, powerSaveBlocker } = electron;
  let quitting = false;
  const quit = () => {
    if (quitting) return;
    quitting = true;
    void watch.stop().finally(() => app.exit(0));
  };
  powerSaveBlocker.start('prevent-display-sleep');
  process.on('SIGTERM', quit).on('SIGINT', quit);
  if (!showsWindow) return;

  Menu.setApplicationMenu(Menu.buildFromTemplate([{ role: 'fileMenu' }, { role: 'editMenu' }, { role: 'viewMenu' }]));
  const window = openWindow(electron, watch.url);
  let openIncidents = 0;
  let alarming = new Set<string>();
  watch.subscribe(({ incidents }) => {
    const sounding = incidents.filter(({ alarm }) => alarm === 'unacknowledged').map(({ id }) => id);
    if (!quitting && sounding.some((id) => !alarming.has(id))) raise(window);
    alarming = new Set(sounding);
    openIncidents = incidents.filter(({ drill }) => !drill).length;
  });
  app.on('second-instance', () => raise(window));

  let asking = false;
  // Never the synchronous dialog: the station runs in this process, and would stop hearing until it was answered.
  const confirmQuit = async (event: Electron.Event) => {
    event.preventDefault();
    if (asking || quitting) return;
    asking = true;
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: openIncidents > 0 ? 'An incident is still open. End the watch?' : 'End the watch?',
      detail: 'No beacon will be heard until mobwatch is started again.',
      buttons: ['Keep watching', 'End the watch'],
      defaultId: 0,
      cancelId: 0,
    });
    asking = false;
    if (response === 1) quit();
  };
  window.on('close', confirmQuit);
  app.on('before-quit', confirmQuit);
}
