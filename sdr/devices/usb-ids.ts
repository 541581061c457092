import type { UsbKind } from './usb-link.ts';

export const HACKRF_BOOTLOADER_ID = '1fc9:000c';

/** Vendor and product. assets/60-mobwatch.rules lists the same. */
export const USB_IDS: Readonly<Record<string, UsbKind>> = {
  '1d50:6089': 'hackrf',
  '1d50:604b': 'hackrf',
  '1d50:cc15': 'hackrf',
  '0bda:2832': 'rtlsdr',
  '0bda:2838': 'rtlsdr',
};
