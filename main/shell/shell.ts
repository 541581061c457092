import type { Watch } from '../watch.ts';
import type { Desktop, DesktopWindow, Preventable } from './desktop.ts';
import { openWindow, raise } from './shell-window.ts';

/** What a desktop adds to the page: no sleep, a window that comes forward on an alarm, and no quitting by accident. */
export function runShell<Window extends DesktopWindow>(
  desktop: Desktop<Window>,
  watch: Watch,
  showsWindow: boolean,
): void {
  const { app, powerSaveBlocker } = desktop;
  let quitting = false;
  const quit = () => {
    if (quitting) return;
    quitting = true;
    void watch.stop().finally(() => app.exit(0));
  };
  powerSaveBlocker.start('prevent-display-sleep');
  process.on('SIGTERM', quit).on('SIGINT', quit);
  if (!showsWindow) return;

  desktop.setMenu([{ role: 'fileMenu' }, { role: 'editMenu' }, { role: 'viewMenu' }]);
  const window = openWindow(desktop, watch.url);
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
  const confirmQuit = async (event: Preventable) => {
    event.preventDefault();
    if (asking || quitting) return;
    asking = true;
    const { response } = await desktop.ask(window, {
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
