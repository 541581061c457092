/// <reference types="w3c-web-usb" />
import type { UsbLink, UsbStrings } from './usb-link.ts';

const I2C_WRITE_INDEX = 0x0610;

type ControlOnly = Pick<
  USBDevice,
  | 'manufacturerName'
  | 'productName'
  | 'claimInterface'
  | 'releaseInterface'
  | 'close'
  | 'controlTransferIn'
  | 'controlTransferOut'
>;

/**
 * The link as the WebUSB device that @jtarrio/webrtlsdr expects, for registers only. Samples never pass through the
 * library, which cannot cancel a read and turns a stalled one into a block of zeros. The tuner's registers cannot be
 * read back, so what is written to them is noted in `tunerRegisters`.
 */
export function asWebUsb(link: UsbLink, strings: UsbStrings, tunerRegisters: Map<number, number>): USBDevice {
  const device: ControlOnly = {
    manufacturerName: strings.manufacturer,
    productName: strings.product,
    claimInterface: async () => {},
    releaseInterface: async () => {},
    close: async () => {},
    async controlTransferIn({ request, value, index }, length) {
      const bytes = Uint8Array.from(await link.controlIn(request, value, index, length));
      return { status: 'ok', data: new DataView(bytes.buffer) };
    },
    async controlTransferOut({ request, value, index }, data) {
      const bytes = new Uint8Array(data instanceof ArrayBuffer ? data : new ArrayBuffer(0));
      await link.controlOut(request, value, index, bytes);
      if (index === I2C_WRITE_INDEX && bytes.length === 2) tunerRegisters.set(bytes[0], bytes[1]);
      return { status: 'ok', bytesWritten: bytes.length };
    },
  };
  return device as USBDevice;
}
