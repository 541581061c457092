import { expect, test } from 'vitest';
import { RtlSdr } from './rtl-sdr.ts';
import { collectingSamples, FakeDongle } from './usb.fixture.ts';

const TUNING = { sampleRateHz: 288_000, centreHz: 162e6, gainDb: 40.2, biasTee: false, amplifier: false };
const V4 = { tunerAddress: 0x74, manufacturer: 'RTLSDRBlog', product: 'Blog V4' };
const biasTee = (link) => link.registers.get(`${0x200}:${0x3001}`)[0] & 1;

async function receiving(dongle = {}, tuning = {}) {
  const link = new FakeDongle(dongle);
  const got = collectingSamples();
  const radio = await RtlSdr.open(link);
  await radio.start({ ...TUNING, ...tuning }, got.sink);
  return { link, radio, ...got };
}

test.each([
  ['an R820T', {}, 288_000, 0x0900_0000, 0xe6],
  ['an R820T', {}, 1_536_000, 0x04b0_0000, 0xed],
  ['an R820T', {}, 2_400_000, 0x0300_0000, 0x6b],
  ['a Blog V4', V4, 288_000, 0x0900_0000, 0xe6],
])(
  '%s %o at %i S/s gets its divider and filter, and is on frequency',
  async (_, dongle, sampleRateHz, divider, filter) => {
    const { link, radio } = await receiving(dongle, { sampleRateHz });
    expect([link.demodulator(0x9f, 0xa1), link.demodulator(0x3e, 0x3f), link.tuner.get(0x0b)]).toEqual([
      divider,
      0,
      filter,
    ]);
    expect(Math.abs(link.centreHz() - 162e6)).toBeLessThan(70);
    await radio.tune(156_575_000);
    expect(Math.abs(link.centreHz() - 156_575_000)).toBeLessThan(70);
    expect(link.tuner.get(0x0b)).toBe(filter);
  },
);

test('settings that overlap do not close the I2C gate on each other', async () => {
  const { link, radio } = await receiving();
  await Promise.all([radio.tune(156_575_000), radio.setGain(7), radio.tune(160_950_000)]);
  expect(Math.abs(link.centreHz() - 160_950_000)).toBeLessThan(70);
  expect(link.tuner.get(0x05) & 0x1f).toBe(0x12);
});

test('the bias tee is off unless asked for, and goes off at closing', async () => {
  expect(biasTee((await receiving()).link)).toBe(0);
  const { link, radio } = await receiving({}, { biasTee: true });
  expect(biasTee(link)).toBe(1);
  await radio.close();
  expect([biasTee(link), link.closed, link.pending]).toEqual([0, true, []]);
});

test('a stalled read is a failure, not a block of zeros', async () => {
  const { link, blocks, failures } = await receiving();
  link.failAll('LIBUSB_TRANSFER_STALL');
  await expect.poll(() => failures).toEqual(['LIBUSB_TRANSFER_STALL']);
  expect(blocks).toEqual([]);
});

test('a tuner that does not lock is reported', async () => {
  const { link, radio } = await receiving();
  link.locks = false;
  await expect(radio.tune(156_575_000)).rejects.toThrow(/does not lock/);
});

test.each([0xc8, 0x74])('the tuner at I2C address %i is refused, with rtl_tcp as the cure', async (tunerAddress) => {
  await expect(RtlSdr.open(new FakeDongle({ tunerAddress }))).rejects.toThrow(/cannot drive. Run rtl_tcp/);
});

test('dongles with the common serial number are known by their ports', async () => {
  const keyOf = async (dongle) => (await RtlSdr.open(new FakeDongle(dongle))).identity.key;
  expect(await keyOf({ usbPort: '1-1' })).not.toBe(await keyOf({ usbPort: '1-2' }));
  expect(await keyOf({ usbPort: '1-1', serial: 'AIS7' })).toBe(await keyOf({ usbPort: '1-2', serial: 'AIS7' }));
});
