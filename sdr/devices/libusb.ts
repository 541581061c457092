/** The real bus. Load this only in a process of its own: libusb can take down the process that it runs in. */
import { promisify } from 'node:util';
import { type Device, Transfer, usb } from 'usb';
import { RadioError } from './radio.ts';
import { HACKRF_BOOTLOADER_ID, USB_IDS } from './usb-ids.ts';
import type { AttachedRadio, UsbBus, UsbLink, UsbStrings } from './usb-link.ts';

const VENDOR_OUT = 0x40;
const VENDOR_IN = 0xc0;
const BULK_IN = 0x81;
const BULK_OUT = 0x02;

function recognise(device: Device): AttachedRadio | null {
  const { idVendor, idProduct } = device.deviceDescriptor;
  const id = [idVendor, idProduct].map((part) => part.toString(16).padStart(4, '0')).join(':');
  const inBootloader = id === HACKRF_BOOTLOADER_ID;
  const kind = inBootloader ? 'hackrf' : USB_IDS[id];
  const usbPort = `${device.busNumber}-${device.portNumbers?.join('.') || device.deviceAddress}`;
  return kind ? { kind, usbPort, inBootloader } : null;
}

function devices(): Device[] {
  return usb.INIT_ERROR ? [] : usb.getDeviceList();
}

/** A stick with a blank or broken EEPROM has no strings, and works all the same. */
async function readString(device: Device, index: number): Promise<string> {
  const text = await promisify(device.getStringDescriptor.bind(device))(index).catch(() => '');
  return (text ?? '').replace(/[^ -~]/g, '').trim();
}

class LibusbLink implements UsbLink {
  readonly usbPort: string;
  readonly release: number;
  private readonly device: Device;
  private readonly queued = new Map<Transfer, Promise<unknown>>();

  constructor(device: Device, usbPort: string) {
    this.device = device;
    this.usbPort = usbPort;
    this.release = device.deviceDescriptor.bcdDevice;
  }

  async strings(): Promise<UsbStrings> {
    const { iManufacturer, iProduct, iSerialNumber } = this.device.deviceDescriptor;
    return {
      manufacturer: await readString(this.device, iManufacturer),
      product: await readString(this.device, iProduct),
      serial: await readString(this.device, iSerialNumber),
    };
  }

  claim(): void {
    const first = this.device.interface(0);
    if (process.platform === 'linux' && first.isKernelDriverActive()) first.detachKernelDriver();
    first.claim();
  }

  async controlIn(request: number, value: number, index: number, length: number): Promise<Buffer> {
    const answer = await this.control(VENDOR_IN, request, value, index, length);
    return Buffer.isBuffer(answer) ? answer : Buffer.alloc(0);
  }

  async controlOut(request: number, value: number, index: number, data: Uint8Array = new Uint8Array(0)): Promise<void> {
    await this.control(VENDOR_OUT, request, value, index, Buffer.from(data));
  }

  async read(length: number): Promise<Uint8Array<ArrayBuffer>> {
    const buffer = Buffer.allocUnsafeSlow(length);
    return buffer.subarray(0, await this.bulk(BULK_IN, buffer));
  }

  async write(bytes: Uint8Array): Promise<void> {
    const count = await this.bulk(BULK_OUT, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    if (count < bytes.length) throw new Error('a write was cut short');
  }

  async cancel(): Promise<void> {
    // From the back, so that no later transfer starts in the place of one that was cancelled.
    for (const transfer of [...this.queued.keys()].reverse()) {
      try {
        transfer.cancel();
      } catch {
        // The device is gone, which ends the transfer too.
      }
    }
    await Promise.allSettled(this.queued.values());
  }

  async close(): Promise<void> {
    await this.cancel();
    try {
      await this.device
        .interface(0)
        .releaseAsync()
        .catch(() => {});
      this.device.close();
    } catch {
      // The system closes it when the process ends.
    }
  }

  private control(
    type: number,
    request: number,
    value: number,
    index: number,
    data: number | Buffer,
  ): Promise<unknown> {
    return promisify(this.device.controlTransfer.bind(this.device))(type, request, value, index, data);
  }

  private bulk(endpoint: number, buffer: Buffer): Promise<number> {
    const { promise, resolve, reject } = Promise.withResolvers<number>();
    const transfer = new Transfer(this.device, endpoint, usb.LIBUSB_TRANSFER_TYPE_BULK, 0, (error, _buffer, count) => {
      this.queued.delete(transfer);
      if (error) reject(error);
      else resolve(count);
    });
    transfer.submit(buffer);
    this.queued.set(transfer, promise);
    return promise;
  }
}

export const libusb: UsbBus = {
  list() {
    const radios = devices().flatMap((device) => recognise(device) ?? []);
    return radios.sort((a, b) => a.usbPort.localeCompare(b.usbPort, 'en', { numeric: true }));
  },

  async open({ usbPort }) {
    const device = devices().find((candidate) => recognise(candidate)?.usbPort === usbPort);
    if (!device) throw new RadioError('It was unplugged. Plug it in again.');
    device.open();
    return new LibusbLink(device, usbPort);
  },
};
