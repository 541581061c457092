/**
 * The process that owns one radio. It mends nothing: at the first fault it says why, closes the radio and ends, and the
 * supervisor starts another. It also ends when its parent disconnects or dies.
 */
import { reasonOf } from '../../app/refusal.ts';
import { type Radio, RadioError } from '../../sdr/devices/radio.ts';
import { explainUsbError } from '../../sdr/devices/usb-problems.ts';
import { type FromRadio, type Target, TICK_MS, type ToRadio } from './messages.ts';
import { Session } from './session.ts';

/** A radio that takes longer than this to close is not going to. */
const CLOSE_MS = 1500;
/** While the station is not reading, news that the next of its kind replaces is not piled up. */
const MOST_UNSENT = 100;
const PERIODIC: FromRadio['type'][] = ['alive', 'figures', 'channel70'];

let target: Target | undefined;
let opening: Promise<Radio> | undefined;
let radio: Radio | undefined;
let session: Session | undefined;
let ending = false;
let unsent = 0;

function tell(message: FromRadio): void {
  if (!process.connected || (unsent > MOST_UNSENT && PERIODIC.includes(message.type))) return;
  unsent++;
  // A failure to send means that the parent is gone, which `disconnect` deals with.
  process.send?.(message, undefined, undefined, () => unsent--);
}

async function end(status: number): Promise<void> {
  if (ending) return;
  ending = true;
  setTimeout(() => process.kill(process.pid, 'SIGKILL'), CLOSE_MS);
  await Promise.allSettled([opening?.then((opened) => opened.close()), session?.close()]);
  process.exit(status);
}

function explain(error: unknown): string {
  if (error instanceof RadioError) return error.message;
  const fromUsb = error instanceof Error && (error.cause !== undefined || error.message.includes('LIBUSB'));
  if (fromUsb && target && target.kind !== 'rtltcp') return explainUsbError(error, target.kind).message;
  return `Its process failed (${reasonOf(error)}). It restarts by itself.`;
}

function fail(error: unknown): void {
  if (!ending) tell({ type: 'failed', problem: explain(error) });
  void end(1);
}

/** Each driver is loaded on demand, so that a radio on the network needs no libusb. */
async function open(wanted: Target): Promise<Radio> {
  if (wanted.kind === 'rtltcp')
    return (await import('../../sdr/devices/rtl-tcp.ts')).RtlTcp.open(wanted.host, wanted.port);
  const { libusb } = await import('../../sdr/devices/libusb.ts');
  return (await import('../../sdr/devices/open-usb.ts')).openUsbRadio(libusb, wanted);
}

async function obey(message: ToRadio): Promise<void> {
  if (ending) return;
  if (message.type === 'open') {
    target = message.target;
    opening = open(target);
    radio = await opening;
    tell({ type: 'opened', identity: radio.identity, canTransmit: radio.transmit !== undefined });
  } else if (message.type === 'listen') {
    if (radio) session = new Session(radio, message.settings, { tell, fail });
  } else {
    await session?.adjust(message);
  }
}

process.on('message', (message: ToRadio) => obey(message).catch(fail));
process.on('uncaughtException', fail);
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, () => end(0));
if (!process.connected) process.exit(0);
setInterval(() => tell({ type: 'alive' }), TICK_MS);
