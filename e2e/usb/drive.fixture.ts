/** Opens one radio with the real driver, receives a block, perhaps transmits, and closes it. Its argument is JSON. */
import { libusb } from '../../sdr/devices/libusb.ts';
import { openUsbRadio } from '../../sdr/devices/open-usb.ts';

const { kind, tuning, burst } = JSON.parse(process.argv[2]);
const radio = await openUsbRadio(libusb, { kind, takenPorts: [] });
const { promise, resolve, reject } = Promise.withResolvers();
await radio.start({ biasTee: false, amplifier: false, ...tuning }, { samples: resolve, lost() {}, failed: reject });
await promise;
if (burst) await radio.transmit({ ...burst, bytes: new Uint8Array(burst.length).fill(1) }, burst.gainDb);
await radio.close();
process.exit(0);
