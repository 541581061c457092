/** One burst. The firmware stays keyed until it is told otherwise, so every way out of here passes through mode 0. */
import type { HackrfControl } from './hackrf-control.ts';
import { HACKRF_MOST_TRANSMIT_GAIN_DB } from './kinds.ts';
import type { Burst } from './radio.ts';
import type { UsbLink } from './usb-link.ts';

/** The burst did not go out whole, but the radio answers and is unkeyed. */
export class BurstError extends Error {}

const WRITE_BYTES = 262_144;
const PACKET_BYTES = 512;
/** The narrowest there is, against the converter's images and noise. */
const FILTER_HZ = 1_750_000;
/** The longest acknowledgement, with its expansion, lasts 0.8 s. The whole of it must fit in Linux's 16 MiB queue. */
const LONGEST_BURST_S = 1;
/** How long past its due end a burst may hold the transmitter. */
const OVERTIME_MS = 400;

/** Padded to whole packets, and followed by a buffer's worth of zeros, which push the true end out of the device. */
function writesOf(bytes: Uint8Array, bufferBytes: number): Uint8Array[] {
  const whole = Math.floor(bytes.length / WRITE_BYTES);
  const writes = Array.from({ length: whole }, (_, i) => bytes.subarray(i * WRITE_BYTES, (i + 1) * WRITE_BYTES));
  const last = new Uint8Array(Math.ceil((bytes.length % WRITE_BYTES) / PACKET_BYTES) * PACKET_BYTES);
  last.set(bytes.subarray(whole * WRITE_BYTES));
  return [...writes, last, new Uint8Array(bufferBytes)].filter((write) => write.length > 0);
}

async function radiate(
  link: UsbLink,
  control: HackrfControl,
  writes: Uint8Array[],
  overdue: AbortSignal,
): Promise<void> {
  await control.setMode('transmit');
  overdue.throwIfAborted();
  control.checkOpen();
  // All queued at once, so that nothing that delays this thread can starve the converter.
  await Promise.all(writes.map((bytes) => link.write(bytes)));
  const { shortfalls, convertedBytes } = await control.counters();
  // Running dry after the last zero counts as one shortfall, and then every byte has been converted.
  const ranDry = convertedBytes >= writes.reduce((sum, bytes) => sum + bytes.length, 0);
  if (shortfalls > Number(ranDry)) {
    throw new BurstError(
      'USB fell behind, so the call went out broken. Send it again; give the HackRF a port of its own.',
    );
  }
}

/** Expects the radio in mode 0, and leaves it so. After any failure but a `BurstError` it may still be keyed. */
export async function transmitBurst(
  link: UsbLink,
  control: HackrfControl,
  burst: Burst,
  gainDb: number,
): Promise<void> {
  const durationS = burst.bytes.length / 2 / burst.sampleRateHz;
  if (durationS > LONGEST_BURST_S)
    throw new BurstError('The burst is longer than any acknowledgement, and was not sent.');
  const writes = writesOf(burst.bytes, await control.bufferBytes());
  await control.setSampling(burst.sampleRateHz, FILTER_HZ);
  await control.setFrequency(burst.centreHz);
  await control.setFrontEnd(false, false);
  await control.setTransmitGain(Math.max(0, Math.min(HACKRF_MOST_TRANSMIT_GAIN_DB, gainDb)));

  const overdue = new AbortController();
  const limit = Promise.withResolvers<never>();
  const timer = setTimeout(
    () => {
      limit.reject(new BurstError('The HackRF did not take the call in time, and was unkeyed. Send it again.'));
      overdue.abort();
    },
    1000 * durationS + OVERTIME_MS,
  );
  try {
    await Promise.race([radiate(link, control, writes, overdue.signal), limit.promise]);
  } finally {
    clearTimeout(timer);
    await control.setMode('off').finally(() => link.cancel());
  }
}
