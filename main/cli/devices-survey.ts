import { reasonOf } from '../../app/refusal.ts';
import { RADIO_KINDS } from '../../sdr/devices/kinds.ts';
import { openUsbRadio } from '../../sdr/devices/open-usb.ts';
import type { UsbBus, UsbKind } from '../../sdr/devices/usb-link.ts';

export interface SurveyedDevice {
  kind: UsbKind;
  usbPort: string;
  /** What to give to `watch --source`. */
  source: string;
  hardware: string | null;
  canTransmit: boolean;
  /** Why it cannot be opened, and the cure. */
  problem: string | null;
}

export async function surveyDevices(bus: UsbBus): Promise<SurveyedDevice[]> {
  const devices: SurveyedDevice[] = [];
  for (const { kind, usbPort } of bus.list()) {
    const source = kind === 'rtlsdr' ? `rtlsdr:${usbPort}` : kind;
    try {
      const radio = await openUsbRadio(bus, { kind, usbPort, takenPorts: [] });
      await radio.close();
      const { key, hardware } = radio.identity;
      const named = kind === 'hackrf' ? key.replace(/:0*(?=.)/, ':') : source;
      devices.push({
        kind,
        usbPort,
        source: named,
        hardware,
        canTransmit: radio.transmit !== undefined,
        problem: null,
      });
    } catch (error) {
      devices.push({ kind, usbPort, source, hardware: null, canTransmit: false, problem: reasonOf(error) });
    }
  }
  return devices;
}

export function describeDevices(devices: SurveyedDevice[]): string {
  if (devices.length === 0) {
    return 'No HackRF or RTL-SDR is plugged in. Plug one in; for a dongle of another make, run rtl_tcp and use --source rtltcp:HOST:PORT.';
  }
  const lines = devices.flatMap(({ kind, usbPort, source, hardware, canTransmit, problem }) => [
    `${RADIO_KINDS[kind].name} on port ${usbPort}${hardware ? `: ${hardware}` : ''}`,
    problem
      ? `  Cannot be opened. ${problem}`
      : `  Ready, ${canTransmit ? 'and can transmit' : 'receive only'}: --source ${source}`,
  ]);
  return lines.join('\n');
}
