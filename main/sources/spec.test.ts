import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UsageError } from '../usage-error.ts';
import { parseSourceSpec } from './spec.ts';

test.each([
  ['hackrf', { kind: 'hackrf', sampleRateHz: 9_600_000, biasTee: false, amplifier: false }],
  [
    'hackrf:A1b2,rate=10M,center=159.1M,amp=on',
    { serial: 'a1b2', sampleRateHz: 1e7, centreHz: 159_100_000, amplifier: true },
  ],
  ['rtlsdr:1,plan=ais,gain=auto,ppm=-31.5', { index: 1, plan: 'ais', gainDb: null, ppm: -31.5 }],
  ['rtlsdr:1-2.4,bias=on', { usbPort: '1-2.4', biasTee: true }],
  ['rtltcp:[::1]:1234,rate=288k', { host: '::1', port: 1234, sampleRateHz: 288_000 }],
  [
    'file:C:\\Trials, June\\a=b.cu8,rate=2.4e6,speed=4',
    { path: 'C:\\Trials, June\\a=b.cu8', sampleRateHz: 2_400_000, speed: 4 },
  ],
  ['sim:closed-loop', { kind: 'sim', scenario: 'closed-loop', speed: 1 }],
  ['udp:127.0.0.1:10110', { kind: 'udp', host: '127.0.0.1', port: 10_110, watch: false }],
  ['tcp:plotter.local:39150,watch=on', { kind: 'tcp', host: 'plotter.local', watch: true }],
  ['serial:COM3,baud=4800', { path: 'COM3', baudRate: 4800 }],
])('%s is understood', (text, expected) => {
  expect(parseSourceSpec(text)).toMatchObject(expected);
});

test.each([
  ['airspy', /no such kind.*hackrf, rtlsdr/],
  ['rtlsdr,rate=500k', /225001 to 300000, or 900001/],
  ['rtlsdr,centre=162', /centre cannot be "162".*162M/],
  ['rtlsdr,centre=100M', /no known channel/],
  ['rtlsdr,plan=dsc,centre=162M', /no channel of the dsc plan/],
  ['rtlsdr,plan=shared,centre=162M', /two centres/],
  ['rtlsdr,gain=', /0 to 49.6/],
  ['rtlsdr,gian=3', /gian is not an option/],
  ['hackrf,gain=auto', /0 to 102/],
  ['hackrf,ppm=1,ppm=2', /twice/],
  ['udp:10110', /host, and a port/],
  ['tcp:host:70000', /1 to 65535/],
  ['file:', /must follow the colon/],
])('%s is refused with the cure', (text, message) => {
  expect(() => parseSourceSpec(text)).toThrow(message);
});

test('no text brings anything but a spec or a one-line usage error', () => {
  const words = fc.constantFrom(
    'hackrf',
    'rtltcp',
    'file',
    'udp',
    'serial',
    ':',
    ',',
    '=',
    ',rate=',
    ',constructor=',
    '1',
    'M',
    '\n',
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(words, words, fc.string())), (parts) => {
      try {
        expect(parseSourceSpec(parts.join('')).text).toBe(parts.join(''));
      } catch (error) {
        expect(error).toBeInstanceOf(UsageError);
        expect(error.message).not.toContain('\n');
      }
    }),
    { numRuns: 1000 },
  );
});
