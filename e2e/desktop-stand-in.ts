import { EventEmitter } from 'node:events';
import type * as Electron from 'electron';
import { vi } from 'vitest';
import type { Desktop, DesktopWindow } from '../main/shell/desktop.ts';

/** Stands in for Electron, whose binary the tests cannot count on. Unlike other test code, it is type-checked. */
export function desktopStandIn() {
  const session = { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() };
  const webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: vi.fn(),
    forcefullyCrashRenderer: vi.fn(),
    session,
  });
  const window = Object.assign(new EventEmitter(), {
    webContents,
    loadURL: vi.fn(async () => undefined),
    isDestroyed: () => false,
    isMinimized: () => true,
    isFocused: () => false,
    restore: vi.fn(),
    show: vi.fn(),
    setAlwaysOnTop: vi.fn(),
    flashFrame: vi.fn(),
  }) satisfies DesktopWindow;
  const desktop = {
    app: Object.assign(new EventEmitter(), { exit: vi.fn() }),
    powerSaveBlocker: { start: vi.fn(() => 1) },
    createWindow: vi.fn((_options: Electron.BrowserWindowConstructorOptions) => window),
    setMenu: vi.fn(),
    ask: vi.fn(async () => ({ response: 0 })),
  } satisfies Desktop;
  return { desktop, window };
}
