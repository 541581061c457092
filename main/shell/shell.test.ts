import { EventEmitter } from 'node:events';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { runShell } from './shell.ts';

/** Runs the shell against a stand-in for the parts of Electron that it uses. */
function start() {
  const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));
  const webContents = Object.assign(new EventEmitter(), spies('setWindowOpenHandler', 'forcefullyCrashRenderer'), {
    session: spies('setPermissionRequestHandler'),
  });
  const window = Object.assign(
    new EventEmitter(),
    spies('isDestroyed', 'isMinimized', 'isFocused', 'restore', 'show', 'setAlwaysOnTop', 'flashFrame'),
    {
      webContents,
      loadURL: vi.fn().mockResolvedValue(),
    },
  );
  const electron = {
    app: Object.assign(new EventEmitter(), spies('exit')),
    BrowserWindow: new Proxy(class {}, { construct: (_, [options]) => Object.assign(window, { options }) }),
    dialog: spies('showMessageBox'),
    Menu: spies('setApplicationMenu', 'buildFromTemplate'),
    powerSaveBlocker: spies('start'),
  };
  const watch = { url: 'http://127.0.0.1:1/#token=x', subscribe: vi.fn(), stop: vi.fn().mockResolvedValue() };
  vi.spyOn(process, 'on').mockReturnThis();
  runShell(electron, watch, true);
  return { electron, window, watch, publish: (...incidents) => watch.subscribe.mock.calls[0][0]({ incidents }) };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe('the desktop shell', () => {
  it('shows the page sandboxed, with sound, and keeps the computer awake', () => {
    const { electron, window } = start();
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      autoplayPolicy: 'no-user-gesture-required',
      backgroundThrottling: false,
    });
    expect(window.options.webPreferences.preload).toBeUndefined();
    expect(electron.powerSaveBlocker.start).toHaveBeenCalledWith('prevent-display-sleep');
  });

  it('refuses to go anywhere else', () => {
    const { webContents } = start().window;
    const event = { preventDefault: vi.fn() };
    webContents.emit('will-navigate', event);
    expect(event.preventDefault).toHaveBeenCalled();
    expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  });

  it('raises the window once for each alarm', () => {
    const { window, publish } = start();
    const [first, second] = ['a', 'b'].map((id) => ({ id, alarm: 'unacknowledged' }));
    for (const incidents of [[], [first], [first], [{ ...first, alarm: 'acknowledged' }], [second]])
      publish(...incidents);
    expect(window.show).toHaveBeenCalledTimes(2);
  });

  it('loads the page again after a crash', () => {
    vi.useFakeTimers();
    const { window, watch } = start();
    window.webContents.emit('render-process-gone');
    vi.runAllTimers();
    expect(window.loadURL.mock.calls).toEqual([[watch.url], [watch.url]]);
  });

  it('ends the watch only when that is confirmed', async () => {
    const { electron, window, watch, publish } = start();
    publish({ id: 'a', alarm: 'acknowledged', drill: false });
    const close = async (response) => {
      const event = { preventDefault: vi.fn() };
      electron.dialog.showMessageBox.mockResolvedValue({ response });
      window.emit('close', event);
      await new Promise(setImmediate);
      return [event.preventDefault, watch.stop, electron.app.exit].map(({ mock }) => mock.calls.length);
    };
    expect([await close(0), await close(1)]).toEqual([
      [1, 0, 0],
      [1, 1, 1],
    ]);
    expect(electron.dialog.showMessageBox.mock.calls[0][1].message).toMatch(/incident is still open/);
  });
});
