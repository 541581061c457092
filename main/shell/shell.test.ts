import { afterEach, describe, expect, it, vi } from 'vitest';
import { desktopStandIn } from '../../e2e/desktop-stand-in.ts';
import { runShell } from './shell.ts';

function start() {
  const { desktop, window } = desktopStandIn();
  const watch = { url: 'http://127.0.0.1:1/#token=x', subscribe: vi.fn(), stop: vi.fn().mockResolvedValue() };
  vi.spyOn(process, 'on').mockReturnThis();
  runShell(desktop, watch, true);
  return { desktop, window, watch, publish: (...incidents) => watch.subscribe.mock.calls[0][0]({ incidents }) };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe('the desktop shell', () => {
  it('shows the page sandboxed, with sound, and keeps the computer awake', () => {
    const { desktop } = start();
    expect(desktop.createWindow.mock.calls[0][0].webPreferences).toMatchObject({
      sandbox: true,
      autoplayPolicy: 'no-user-gesture-required',
      backgroundThrottling: false,
    });
    expect(desktop.createWindow.mock.calls[0][0].webPreferences.preload).toBeUndefined();
    expect(desktop.powerSaveBlocker.start).toHaveBeenCalledWith('prevent-display-sleep');
  });

  it('refuses to go anywhere else', () => {
    const { webContents } = start().window;
    const event = { preventDefault: vi.fn() };
    webContents.emit('will-navigate', event);
    expect(event.preventDefault).toHaveBeenCalled();
    expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  });

  it('grants the page nothing but its line to the station', () => {
    const { session } = start().window.webContents;
    const [[request]] = session.setPermissionRequestHandler.mock.calls;
    const [[check]] = session.setPermissionCheckHandler.mock.calls;
    const answers = (permission) => [request(null, permission, (granted) => granted), check(null, permission)];
    expect(answers('usb')).toEqual([false, false]);
    expect(answers('loopback-network')).toEqual([true, true]);
  });

  it('raises the window once for each alarm', () => {
    const { window, publish } = start();
    const [first, second] = ['a', 'b'].map((id) => ({ id, alarm: 'unacknowledged' }));
    for (const incidents of [[], [first], [first], [{ ...first, alarm: 'acknowledged' }], [second]])
      publish(...incidents);
    expect(window.show).toHaveBeenCalledTimes(2);
    window.emit('focus');
    expect(window.flashFrame.mock.calls).toEqual([[true], [true], [false]]);
  });

  it('loads the page again after a crash', () => {
    vi.useFakeTimers();
    const { window, watch } = start();
    window.webContents.emit('render-process-gone');
    vi.runAllTimers();
    expect(window.loadURL.mock.calls).toEqual([[watch.url], [watch.url]]);
  });

  it('ends the watch only when that is confirmed', async () => {
    const { desktop, window, watch, publish } = start();
    publish({ id: 'a', alarm: 'acknowledged', drill: false });
    const close = async (response) => {
      const event = { preventDefault: vi.fn() };
      desktop.ask.mockResolvedValue({ response });
      window.emit('close', event);
      await new Promise(setImmediate);
      return [event.preventDefault, watch.stop, desktop.app.exit].map(({ mock }) => mock.calls.length);
    };
    expect([await close(0), await close(1)]).toEqual([
      [1, 0, 0],
      [1, 1, 1],
    ]);
    expect(desktop.ask.mock.calls[0][1].message).toMatch(/incident is still open/);
  });
});
