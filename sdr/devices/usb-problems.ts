import { RadioError } from './radio.ts';
import type { UsbKind } from './usb-link.ts';

const UDEV =
  "Copy assets/60-mobwatch.rules from mobwatch's folder to /etc/udev/rules.d/, then plug the radio in again.";
const HELD = 'Another program is using it. Close that program, or the other mobwatch.';

function zadig(kind: UsbKind): string {
  const entry = kind === 'rtlsdr' ? '"Bulk-In, Interface (Interface 0)"' : 'the HackRF';
  return `Windows has no WinUSB driver for it. Install one for ${entry} with Zadig.`;
}

/** Turns libusb's names for failures into the cause and the cure on this system. */
export function explainUsbError(error: unknown, kind: UsbKind, platform: string = process.platform): RadioError {
  let cause = error;
  // The dongle's library wraps what it catches.
  while (cause instanceof Error && !(cause instanceof RadioError) && cause.cause) cause = cause.cause;
  if (cause instanceof RadioError) return cause;
  const name = cause instanceof Error ? cause.message : String(cause);
  if (/_ACCESS/.test(name)) return new RadioError(platform === 'linux' ? `This user may not open it. ${UDEV}` : HELD);
  if (/_BUSY/.test(name)) return new RadioError(HELD);
  if (/_NOT_SUPPORTED|_NOT_FOUND/.test(name) && platform === 'win32') return new RadioError(zadig(kind));
  if (/_NO_DEVICE|_NOT_FOUND/.test(name)) return new RadioError('It was unplugged. Plug it in again.');
  if (/_NO_MEM/.test(name)) {
    return new RadioError(
      'The system has no USB buffers left. Close other radio programs; on Linux, raise usbfs_memory_mb.',
    );
  }
  return new RadioError(`USB failed (${name}). Plug it in again, with a shorter cable or without the hub.`);
}
