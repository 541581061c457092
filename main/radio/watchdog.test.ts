import { expect, test } from 'vitest';
import { TICK_MS } from './messages.ts';
import { Watchdog } from './watchdog.ts';

function firstFault(step) {
  const watchdog = new Watchdog();
  for (let tick = 1; tick <= 100; tick++) {
    const fault = step(watchdog, tick);
    if (fault) return { afterMs: tick * TICK_MS, message: fault.message };
  }
  return null;
}

test.each([
  ['no samples', (watchdog) => watchdog.tick('nothing', false), /stopped sending/],
  ['constant samples', (watchdog, tick) => watchdog.tick(tick % 2 ? 'constant' : 'nothing', false), /one value/],
  ['a hung demodulator', (watchdog) => watchdog.tick('signal', true), /hung/],
])('%s is a fault within three seconds', (_, step, message) => {
  const fault = firstFault(step);
  expect(fault.message).toMatch(message);
  expect(fault.afterMs).toBeLessThanOrEqual(3000);
});

test('samples that come in bursts, to a demodulator that is behind but working, are no fault', () => {
  const step = (watchdog, tick) => {
    watchdog.demodulated();
    return watchdog.tick(tick % 4 ? 'nothing' : 'signal', true);
  };
  expect(firstFault(step)).toBeNull();
});
