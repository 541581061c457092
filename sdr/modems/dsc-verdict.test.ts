import { expect, it } from 'vitest';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { reconcile, toDeliver } from './dsc-verdict.ts';

const details = {
  from: '972000001',
  to: '235000001',
  casualty: '972000001',
  nature: 110,
  position: { lat: 50.1234, lon: -3.4567 },
};
const alert = encodeDsc({ call: 'distress-alert', ...details });
const damaged = (frame, symbols = frame.symbols) => ({ ...frame, symbols, expansion: null, eccOk: false });

const verdict = (...pairs) => reconcile(pairs.map(([frame, doubt]) => ({ frame, doubt }))).frame;
const other = { ...alert, symbols: alert.symbols.with(4, 1).with(5, 1), expansion: alert.expansion.with(1, 0) };

it('lets no failed or far less sure reading overrule one with a good check', () => {
  expect(verdict([damaged(other), 1], [alert, 1e-5])).toEqual(alert);
  expect(verdict([other, 1e-5], [alert, 1e-9])).toEqual(alert);
});

it('takes the expansion from a less sure reading of the same call', () => {
  expect(verdict([{ ...alert, expansion: null }, 1e-9], [alert, 1e-5])).toEqual(alert);
});

it('trusts neither of two readings that are about as sure and differ', () => {
  const disputed = damaged(alert, alert.symbols.with(4, null).with(5, null));
  expect(verdict([alert, 1e-6], [other, 1e-5])).toEqual(disputed);
  expect(verdict([damaged(alert), 1], [damaged(other), 1])).toEqual(disputed);
});

it.each(['distress-alert', 'distress-relay', 'distress-ack'])('delivers a damaged %s', (call) => {
  const frame = damaged(encodeDsc({ call, ...details }));
  expect(toDeliver({ ...frame, symbols: [...frame.symbols, 127, 127, 100] })).toEqual(frame);
});

it('drops a damaged call that is routine, of unknown category, or hardly there', () => {
  const relay = encodeDsc({ call: 'distress-relay', ...details });
  expect(toDeliver(damaged(encodeDsc({ call: 'test', ...details })))).toBeNull();
  expect(toDeliver(damaged(relay, relay.symbols.with(7, null)))).toBeNull();
  expect(toDeliver(damaged(alert, [112, 112, 97, null, null]))).toBeNull();
});
