import type { ChildProcess } from 'node:child_process';
import type { AttachedRadio } from '../../sdr/devices/usb-link.ts';
import { forkModule } from './child.ts';

/** A new process replaces one that has died or hung, and sees the bus afresh where plug events do not reach libusb. */
const PROCESS_LIFE_MS = 20_000;

/** Watches the USB bus from a process of its own, so that libusb is never loaded into the station's. Gives its stop. */
export function startScanner(found: (radios: AttachedRadio[]) => void): () => void {
  let child: ChildProcess | undefined;
  const end = (): void => void child?.removeAllListeners('message').kill('SIGKILL');
  const restart = (): void => {
    end();
    child = forkModule('scan-process');
    child.on('error', () => {}).on('message', (radios: AttachedRadio[]) => found(radios));
  };
  const timer = setInterval(restart, PROCESS_LIFE_MS);
  restart();
  return () => {
    clearInterval(timer);
    end();
  };
}
