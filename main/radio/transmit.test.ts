import { afterEach, expect, test, vi } from 'vitest';
import { testAcknowledgement } from '../../protocol/dsc/answer.ts';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { BurstError } from '../../sdr/devices/hackrf-transmit.ts';
import { steadyMs } from '../../sdr/live/air-clock.ts';
import { Feed } from '../../sdr/live/feed.ts';
import { Keyer } from './keyer.ts';
import { RemoteTransmitter } from './remote-transmitter.ts';

const ANSWER = testAcknowledgement('235000001', '972000001');

afterEach(() => vi.useRealTimers());

function keyerOf(transmit = async () => {}) {
  const told = [];
  const radio = { transmit: vi.fn(transmit) };
  return { told, radio, keyer: new Keyer(radio, new Feed(1e6, 0, () => {}), 40, (message) => told.push(message)) };
}

test('a prepared call is sent once', async () => {
  const { keyer, radio, told } = keyerOf();
  keyer.prepare(ANSWER, 0);
  expect(radio.transmit).not.toHaveBeenCalled();
  await keyer.key(steadyMs());
  await keyer.key(steadyMs());
  expect(told.map(({ type }) => type)).toEqual(['sent', 'not-sent']);
  expect(radio.transmit).toHaveBeenCalledOnce();
});

test.each([
  ['discarded', (keyer) => keyer.discard(), 0],
  ['replaced by an alert', (keyer) => keyer.prepare(encodeDsc({ call: 'distress-alert', from: '235000001' }), 0), 0],
  ['keyed long after the channel was found free', () => {}, 1000],
])('a call that was %s is not sent', async (_, change, lateMs) => {
  const { keyer, radio, told } = keyerOf();
  keyer.prepare(ANSWER, 0);
  change(keyer);
  await keyer.key(steadyMs() - lateMs);
  expect(told).toMatchObject([{ type: 'not-sent' }]);
  expect(radio.transmit).not.toHaveBeenCalled();
});

test('a broken burst is a failed call, and a USB fault is a failed radio', async () => {
  const [broken, unplugged] = [new BurstError('underrun'), new Error('LIBUSB')].map((error) =>
    keyerOf(() => Promise.reject(error)),
  );
  for (const { keyer } of [broken, unplugged]) keyer.prepare(ANSWER, 0);
  await broken.keyer.key(steadyMs());
  expect(broken.told).toEqual([{ type: 'not-sent', reason: 'underrun' }]);
  await expect(unplugged.keyer.key(steadyMs())).rejects.toThrow('LIBUSB');
});

test('a radio process that does not answer the key is killed, and its transmitter is dead from then on', async () => {
  vi.useFakeTimers();
  const child = { send: vi.fn(), kill: vi.fn((cause) => transmitter.lost(cause)) };
  const transmitter = new RemoteTransmitter(child);
  const outcome = transmitter.key().catch(({ message }) => message);
  await vi.advanceTimersByTimeAsync(2500);
  expect(await outcome).toMatch(/did not end a transmission/);
  await expect(transmitter.key()).rejects.toThrow(/radio failed/);
  expect(child.send).toHaveBeenCalledOnce();
});

test('the channel is not reported while the demodulator lags or the radio sends, and then follows a gap', async () => {
  const transmitter = new RemoteTransmitter({ send() {}, kill() {} });
  const afterGap = (lagMs) =>
    transmitter.report({ durationMs: 27, busy: false, afterGap: false, endMs: 0 }, lagMs)?.afterGap;
  expect([20, 400, 20, 20].map(afterGap)).toEqual([false, undefined, true, false]);
  const keying = transmitter.key();
  expect(afterGap(20)).toBeUndefined();
  transmitter.sent(600);
  expect(await keying).toEqual({ deafMs: 600 });
  expect([20, 20].map(afterGap)).toEqual([true, false]);
});
