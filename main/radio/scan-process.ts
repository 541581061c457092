/** Lists the attached radios to its parent, once a second. It opens none of them. */
import { libusb } from '../../sdr/devices/libusb.ts';

const SCAN_MS = 1000;

function scan(): void {
  if (!process.connected) process.exit(0);
  process.send?.(libusb.list(), undefined, undefined, () => {});
}

process.on('disconnect', () => process.exit(0));
setInterval(scan, SCAN_MS);
scan();
