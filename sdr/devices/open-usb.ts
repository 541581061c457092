import { Hackrf } from './hackrf.ts';
import { HackrfControl } from './hackrf-control.ts';
import { RADIO_KINDS } from './kinds.ts';
import { type Radio, RadioError } from './radio.ts';
import { RtlSdr } from './rtl-sdr.ts';
import type { AttachedRadio, UsbBus, UsbKind } from './usb-link.ts';
import { explainUsbError } from './usb-problems.ts';

export interface UsbTarget {
  kind: UsbKind;
  /** The end of a HackRF's serial number. */
  serial?: string;
  /** This port and no other. */
  usbPort?: string;
  /** Among the radios of its kind, in the order of their ports. It counts only until the radio has been found once. */
  index?: number;
  /** Where it was last. */
  lastPort?: string;
  /** Ports that the station's other radios are on. */
  takenPorts: string[];
}

/** In the order in which to try them. A radio that has left its port is looked for on any that is free. */
function candidates(attached: AttachedRadio[], target: UsbTarget): AttachedRadio[] {
  const { kind, serial, usbPort, index, lastPort, takenPorts } = target;
  const ofKind = attached.filter((radio) => radio.kind === kind);
  if (usbPort) return ofKind.filter((radio) => radio.usbPort === usbPort);
  const free = ofKind.filter((radio) => !takenPorts.includes(radio.usbPort));
  const stayed = free.filter((radio) => radio.usbPort === lastPort);
  if (stayed.length > 0 && !serial) return stayed;
  if (index === undefined || lastPort) return free;
  if (index >= ofKind.length) return [];
  // A dongle plugged in late shifts the numbers, and may leave this one's held by another.
  return free.includes(ofKind[index]) ? [ofKind[index]] : free;
}

async function openOne(bus: UsbBus, radio: AttachedRadio, serial?: string): Promise<Radio | null> {
  if (radio.inBootloader) throw new RadioError('It is in its bootloader. Press its RESET button.');
  const link = await bus.open(radio);
  try {
    if (radio.kind === 'rtlsdr') return await RtlSdr.open(link);
    if (!serial || (await new HackrfControl(link).serial()).endsWith(serial)) return await Hackrf.open(link);
  } catch (error) {
    await link.close();
    throw error;
  }
  await link.close();
  return null;
}

export async function openUsbRadio(bus: UsbBus, target: UsbTarget): Promise<Radio> {
  let problem: RadioError | undefined;
  for (const candidate of candidates(bus.list(), target)) {
    try {
      const radio = await openOne(bus, candidate, target.serial);
      if (radio) return radio;
    } catch (error) {
      problem ??= explainUsbError(error, target.kind);
    }
  }
  const { name } = RADIO_KINDS[target.kind];
  throw problem ?? new RadioError(`It is not plugged in. Plug the ${name} in, or check its cable.`);
}
