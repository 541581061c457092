/** The little of USB that the drivers need, so that they can run against a fake. */

export type UsbKind = 'hackrf' | 'rtlsdr';

export interface AttachedRadio {
  kind: UsbKind;
  /** The bus and the chain of hub ports, such as 1-2.4. It tells identical dongles apart. */
  usbPort: string;
  /** A HackRF that waits for new firmware, and cannot receive. */
  inBootloader: boolean;
}

export interface UsbStrings {
  manufacturer: string;
  product: string;
  serial: string;
}

export interface UsbLink {
  readonly usbPort: string;
  /** `bcdDevice`, which on a HackRF is the firmware's API level. */
  readonly release: number;
  /** Printable, and empty where the device has none. */
  strings(): Promise<UsbStrings>;
  /** Takes interface 0, from a kernel driver if need be. */
  claim(): void;
  /** Vendor requests to the device. */
  controlIn(request: number, value: number, index: number, length: number): Promise<Buffer>;
  controlOut(request: number, value: number, index: number, data?: Uint8Array): Promise<void>;
  /** Bulk transfers are queued at once, and finish in order. A read comes in a buffer of its own. */
  read(length: number): Promise<Uint8Array<ArrayBuffer>>;
  write(bytes: Uint8Array): Promise<void>;
  /** Makes every queued bulk transfer reject, and waits until they have. */
  cancel(): Promise<void>;
  /** Never rejects. */
  close(): Promise<void>;
}

export interface UsbBus {
  /** In the order of their ports. */
  list(): AttachedRadio[];
  open(radio: AttachedRadio): Promise<UsbLink>;
}
