import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Hackrf } from './hackrf.ts';
import { splitGain } from './hackrf-control.ts';
import { collectingSamples, FakeHackrf } from './usb.fixture.ts';

const TUNING = { sampleRateHz: 9_600_000, centreHz: 159_275_000, gainDb: 62, biasTee: false, amplifier: true };
const BURST = { sampleRateHz: 8e6, centreHz: 156_525_000, bytes: new Uint8Array(300_000).fill(7) };
const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
const words = ({ data }) => [data.readUInt32LE(0), data.readUInt32LE(4)];

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

async function receiving(changes) {
  const link = new FakeHackrf(changes);
  const got = collectingSamples();
  const radio = await Hackrf.open(link);
  await radio.start(TUNING, got.sink);
  return { link, radio, ...got };
}

async function keyed(changes) {
  const rig = await receiving(changes);
  const outcome = rig.radio.transmit(BURST, 20).then(
    () => 'sent',
    ({ message }) => message,
  );
  await pass();
  const finishWrites = () => rig.link.pending.splice(0).map(({ resolve }) => resolve());
  return { ...rig, outcome, finishWrites };
}

describe('receiving', () => {
  test('mode 0 comes first, then the settings, mode 1 and a deep queue', async () => {
    const { link, radio } = await receiving();
    const sent = (number) => link.log.find(({ request }) => request === number);
    expect(link.log[0]).toMatchObject({ request: 1, value: 0 });
    expect(link.modes()).toEqual([0, 1]);
    expect([words(sent(6)), words(sent(16))]).toEqual([
      [9_600_000, 1],
      [159, 275_000],
    ]);
    expect(sent(7).value + 65_536 * sent(7).index).toBe(7e6);
    expect([sent(17).value, sent(23).value, sent(19).index, sent(20).index]).toEqual([1, 0, 32, 30]);
    expect(link.pending).toHaveLength(32);
    expect(radio.identity.hardware).toBe('HackRF One, firmware fake');
  });

  test('every gain falls on steps that the two stages have', () => {
    for (let gainDb = -10; gainDb <= 120; gainDb++) {
      const { lnaDb, vgaDb } = splitGain(gainDb);
      expect([lnaDb % 8, vgaDb % 2, lnaDb <= 40, vgaDb <= 62]).toEqual([0, 0, true, true]);
      expect(Math.abs(lnaDb + vgaDb - Math.max(0, Math.min(102, gainDb)))).toBeLessThanOrEqual(1);
    }
  });

  test('samples are passed on in order, and each read is renewed', async () => {
    const { link, blocks } = await receiving();
    const [first, second] = link.pending.splice(0, 2);
    second.resolve(Uint8Array.of(3, 4));
    first.resolve(Uint8Array.of(1, 2));
    await pass();
    expect(blocks.flatMap((block) => [...block])).toEqual([1, 2, 3, 4]);
    expect(link.pending).toHaveLength(32);
  });

  test('an overrun is reported once, as lost samples', async () => {
    const { link, losses } = await receiving();
    link.counters = { converted: 0, shortfalls: 2, longest: 1000 };
    await pass(2000);
    expect(losses).toEqual([1000]);
  });

  test('firmware without counters still notices a pause longer than the queue, and cannot transmit', async () => {
    const { link, radio, losses } = await receiving({ release: 0x0104 });
    await pass(1000);
    link.pending.shift().resolve(new Uint8Array(2));
    await pass();
    expect(losses).toEqual([9_600_000 - 32 * 131_072]);
    expect(link.log.filter(({ request }) => request > 40)).toEqual([]);
    expect(radio.transmit).toBeUndefined();
  });

  test('unplugging is one failure, and closing is none', async () => {
    const [unplugged, closed] = [await receiving(), await receiving()];
    unplugged.link.failAll('LIBUSB_TRANSFER_NO_DEVICE');
    await closed.radio.close();
    expect(unplugged.failures).toEqual(['LIBUSB_TRANSFER_NO_DEVICE']);
    expect([closed.failures, closed.link.modes().at(-1), closed.link.closed]).toEqual([[], 0, true]);
  });
});

describe('transmitting', () => {
  test('it stays keyed until the flush is taken, and then receives as before', async () => {
    const { link, outcome, finishWrites, failures } = await keyed();
    expect(link.modes()).toEqual([0, 1, 0, 2]);
    expect(link.pending.map(({ write }) => write.length)).toEqual([262_144, 37_888, 32_768]);
    const written = Buffer.concat(link.pending.map(({ write }) => write));
    expect([written.lastIndexOf(7), written.indexOf(0)]).toEqual([299_999, 300_000]);
    finishWrites();
    expect(await outcome).toBe('sent');
    expect(link.modes()).toEqual([0, 1, 0, 2, 0, 1]);
    const all = (number) => link.log.filter(({ request }) => request === number);
    expect(all(16).map(words)).toEqual([
      [159, 275_000],
      [156, 525_000],
      [159, 275_000],
    ]);
    expect(all(17).map(({ value }) => value)).toEqual([1, 0, 1]);
    expect([link.pending.length, failures]).toEqual([32, []]);
  });

  test("newer firmware is flushed with its own buffer's size", async () => {
    expect((await keyed({ release: 0x0112 })).link.pending.at(-1).write).toHaveLength(65_536);
  });

  test.each([
    [{ shortfalls: 1, converted: 332_800 }, /sent/],
    [{ shortfalls: 1, converted: 320_000 }, /went out broken/],
    [{ shortfalls: 2, converted: 332_800 }, /went out broken/],
  ])('counters %o tell an underrun from running dry at the end', async (counters, expected) => {
    const { link, outcome, finishWrites } = await keyed();
    Object.assign(link.counters, counters);
    finishWrites();
    expect(await outcome).toMatch(expected);
    expect(link.modes().slice(-3)).toEqual([2, 0, 1]);
  });

  test('a burst that is never taken is cut off at the time limit', async () => {
    const { link, outcome } = await keyed();
    await pass(500);
    expect(await outcome).toMatch(/unkeyed/);
    expect(link.modes().slice(-3)).toEqual([2, 0, 1]);
    expect(link.pending.filter(({ write }) => write)).toEqual([]);
  });

  test('a failed write unkeys it', async () => {
    const { link, outcome } = await keyed();
    link.pending.shift().reject(new Error('LIBUSB_TRANSFER_ERROR'));
    expect(await outcome).toBe('LIBUSB_TRANSFER_ERROR');
    expect(link.modes().slice(3, 5)).toEqual([2, 0]);
  });

  test('a radio that may still be keyed is not retuned, and is given no more samples', async () => {
    const { link, outcome } = await keyed();
    const before = link.log.length;
    link.accept = vi.fn().mockImplementationOnce(() => {
      throw new Error('LIBUSB_TRANSFER_TIMED_OUT');
    });
    await pass(500);
    expect(await outcome).toBe('LIBUSB_TRANSFER_TIMED_OUT');
    expect(link.log.slice(before)).toMatchObject([{ request: 1, value: 0 }]);
    expect(link.pending).toEqual([]);
  });

  test('closing at any moment of a transmission leaves it in mode 0, and never keys it afterwards', async () => {
    for (let turns = 0; turns < 80; turns++) {
      const { link, radio } = await receiving();
      const outcome = radio.transmit(BURST, 20).catch(() => 'failed');
      for (let i = 0; i < turns; i++) await null;
      const before = link.modes().length;
      const closing = radio.close();
      await pass();
      expect(link.modes().slice(before)).not.toContain(2);
      await closing;
      expect([await outcome, link.modes().at(-1)]).toEqual(['failed', 0]);
    }
  });

  test('a burst longer than any acknowledgement is not keyed', async () => {
    const { link, radio } = await receiving();
    await expect(radio.transmit({ ...BURST, sampleRateHz: 100_000 }, 20)).rejects.toThrow(/longer/);
    expect(link.modes()).toEqual([0, 1, 0, 1]);
  });
});
