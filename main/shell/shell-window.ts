import type { Desktop, DesktopWindow } from './desktop.ts';

const RELOAD_MS = 1000;

/** The page needs nothing but its line to the station. */
const isNeeded = (permission: string) => permission === 'loopback-network' || permission === 'local-network-access';

/** A sandboxed window that shows the station's page and nothing else. It has no preload and no IPC. */
export function openWindow<Window extends DesktopWindow>(desktop: Desktop<Window>, url: string): Window {
  const window = desktop.createWindow({
    width: 1280,
    height: 800,
    minWidth: 800,
    minHeight: 600,
    backgroundColor: '#1f1f1f',
    autoHideMenuBar: true,
    webPreferences: {
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // The alarm sounds without a click, and goes on sounding behind other windows.
      autoplayPolicy: 'no-user-gesture-required',
      backgroundThrottling: false,
      // The spelling checker would fetch its dictionaries from the internet.
      spellcheck: false,
    },
  });
  const { webContents } = window;
  const loadSoon = () => setTimeout(load, RELOAD_MS);
  function load(): void {
    if (!window.isDestroyed()) window.loadURL(url).catch(loadSoon);
  }
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.session.setPermissionRequestHandler((_contents, permission, decide) => decide(isNeeded(permission)));
  webContents.session.setPermissionCheckHandler((_contents, permission) => isNeeded(permission));
  webContents.on('render-process-gone', loadSoon);
  webContents.on('unresponsive', () => webContents.forcefullyCrashRenderer());
  // Some systems go on flashing until they are told to stop.
  window.on('focus', () => window.flashFrame(false));
  load();
  return window;
}

export function raise(window: DesktopWindow): void {
  if (window.isMinimized()) window.restore();
  // Some desktops let no program take the focus, but do honour "always on top".
  window.setAlwaysOnTop(true);
  window.show();
  window.setAlwaysOnTop(false);
  if (!window.isFocused()) window.flashFrame(true);
}
