import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openUsbRadio } from './open-usb.ts';
import { FakeDongle, FakeHackrf, fakeBus } from './usb.fixture.ts';
import { USB_IDS } from './usb-ids.ts';
import { explainUsbError } from './usb-problems.ts';

const bus = () =>
  fakeBus([
    new FakeHackrf({ usbPort: '1-1', serial: '00aa' }),
    new FakeDongle({ usbPort: '1-2' }),
    new FakeDongle({ usbPort: '1-3' }),
    new FakeHackrf({ usbPort: '2-1', serial: '00BB' }),
  ]);

test.each([
  [{ kind: 'hackrf', serial: 'bb' }, '2-1'],
  [{ kind: 'rtlsdr' }, '1-2'],
  [{ kind: 'rtlsdr', index: 1 }, '1-3'],
  [{ kind: 'rtlsdr', usbPort: '1-3' }, '1-3'],
  [{ kind: 'rtlsdr', takenPorts: ['1-2'] }, '1-3'],
  [{ kind: 'rtlsdr', index: 0, lastPort: '1-3' }, '1-3'],
  [{ kind: 'rtlsdr', index: 0, lastPort: '1-9', takenPorts: ['1-2'] }, '1-3'],
])('%o finds port %s', async (target, usbPort) => {
  expect((await openUsbRadio(bus(), { takenPorts: [], ...target })).identity.usbPort).toBe(usbPort);
});

test.each([
  { kind: 'hackrf', serial: 'cc' },
  { kind: 'rtlsdr', index: 2 },
  { kind: 'rtlsdr', lastPort: '1-9', takenPorts: ['1-2', '1-3'] },
])('%o is not plugged in, and no other radio is claimed or written to', async (target) => {
  const links = [new FakeHackrf(), new FakeDongle({ usbPort: '1-2' }), new FakeDongle({ usbPort: '1-3' })];
  await expect(openUsbRadio(fakeBus(links), { takenPorts: [], ...target })).rejects.toThrow(/not plugged in/);
  expect(links.filter(({ claimed, log }) => claimed || log.some(({ data }) => data))).toEqual([]);
});

test('a radio that another program holds is closed again and passed over', async () => {
  const claim = () => {
    throw new Error('LIBUSB_ERROR_BUSY');
  };
  const [held, free] = [new FakeDongle({ claim }), new FakeDongle({ usbPort: '1-2' })];
  const target = { kind: 'rtlsdr', takenPorts: [] };
  await expect(openUsbRadio(fakeBus([held]), target)).rejects.toThrow(/Another program/);
  expect(held.closed).toBe(true);
  expect((await openUsbRadio(fakeBus([held, free]), target)).identity.usbPort).toBe('1-2');
});

test.each([
  ['LIBUSB_ERROR_ACCESS', 'linux', /60-mobwatch.rules/],
  ['LIBUSB_ERROR_ACCESS', 'win32', /Another program/],
  ['LIBUSB_ERROR_NOT_SUPPORTED', 'win32', /Zadig/],
  ['LIBUSB_TRANSFER_NO_DEVICE', 'darwin', /unplugged/],
])('%s on %s gets its cure', (name, platform, cure) => {
  const wrapped = new Error('setReg failed', { cause: new Error(name) });
  expect(explainUsbError(wrapped, 'rtlsdr', platform).message).toMatch(cure);
});

test('the udev rule covers every radio that is driven', () => {
  const rules = readFileSync(new URL('../../assets/60-mobwatch.rules', import.meta.url), 'utf8');
  const ids = [...rules.matchAll(/idVendor}=="(\w+)", ATTR{idProduct}=="(\w+)"/g)].map(
    ([, vendor, product]) => `${vendor}:${product}`,
  );
  expect(ids).toEqual(Object.keys(USB_IDS));
});
