/** The part of Electron that the shell uses. Both Electron itself and the tests' stand-in are checked against it. */
import type * as Electron from 'electron';

export type Preventable = Pick<Electron.Event, 'preventDefault'>;

interface Emits<Name extends string, Arguments extends unknown[] = []> {
  on(event: Name, listener: (...args: Arguments) => void): unknown;
}

type WindowMethod =
  'isDestroyed' | 'isMinimized' | 'isFocused' | 'restore' | 'show' | 'setAlwaysOnTop' | 'flashFrame' | 'loadURL';

export type DesktopWindow = Pick<Electron.BrowserWindow, WindowMethod> &
  Emits<'focus'> &
  Emits<'close', [Preventable]> & {
    webContents: Pick<Electron.WebContents, 'setWindowOpenHandler' | 'forcefullyCrashRenderer'> &
      Emits<'will-navigate', [Preventable]> &
      Emits<'render-process-gone'> &
      Emits<'unresponsive'> & {
        session: Pick<Electron.Session, 'setPermissionRequestHandler' | 'setPermissionCheckHandler'>;
      };
  };

export interface Desktop<Window extends DesktopWindow = DesktopWindow> {
  app: Pick<Electron.App, 'exit'> & Emits<'second-instance'> & Emits<'before-quit', [Preventable]>;
  powerSaveBlocker: Pick<Electron.PowerSaveBlocker, 'start'>;
  createWindow(options: Electron.BrowserWindowConstructorOptions): Window;
  setMenu(template: Electron.MenuItemConstructorOptions[]): void;
  ask(window: Window, options: Electron.MessageBoxOptions): Promise<Pick<Electron.MessageBoxReturnValue, 'response'>>;
}
