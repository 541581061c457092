import type { ChildProcess } from 'node:child_process';
import type { AttachedRadio } from '../../sdr/devices/usb-link.ts';
import { forkHelper } from './child.ts';

/** A scan process that has said nothing for this long has died or hung. */
const SILENCE_MS = 10_000;

/** Watches the USB bus from a process of its own, so that libusb is never loaded into the station's. Gives its stop. */
export function startScanner(found: (radios: AttachedRadio[]) => void): () => void {
  let child: ChildProcess | undefined;
  const end = (): void => void child?.removeAllListeners('message').kill('SIGKILL');
  const restart = (): void => {
    end();
    child = forkHelper('scan-process');
    child.on('error', () => {});
    child.on('message', (radios: AttachedRadio[]) => {
      silence.refresh();
      found(radios);
    });
  };
  const silence = setInterval(restart, SILENCE_MS);
  restart();
  return () => {
    clearInterval(silence);
    end();
  };
}
