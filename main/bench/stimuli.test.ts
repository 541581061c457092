import { expect, test } from 'vitest';
import { decodeDsc } from '../../protocol/dsc/decode.ts';
import { Receiver } from '../../sdr/receiver.ts';
import { renderStimulus, stimulusStream } from './stimuli.ts';

const stream = stimulusStream(48_000);
const render = (stimulus, carrierErrorHz = 0) =>
  Buffer.concat([...renderStimulus({ stimulus, from: '235000001', beacon: '972000001', stream, carrierErrorHz })]);

function receive(bytes) {
  const receiver = new Receiver(stream);
  return [...receiver.push(bytes), ...receiver.flush()];
}

test('the test acknowledgements are ten, for the beacon, and as far off frequency as asked', () => {
  const heard = receive(render('test-acks', -1500));
  expect(heard.map(({ frame }) => decodeDsc(frame))).toMatchObject(
    Array(10).fill({ call: 'test-ack', to: '972000001', damaged: false }),
  );
  for (const { signal } of heard) expect(Math.abs(signal.frequencyErrorHz + 1500)).toBeLessThan(50);
});

test('the listen-before-talk signal is calls without a gap, but for 47 ms after a minute, and ends after two', () => {
  const bytes = render('listen-before-talk');
  const samples = new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const edgesMs = [];
  for (let n = 0, on = false; n < samples.length / 2; n++) {
    if (Math.hypot(samples[2 * n], samples[2 * n + 1]) > 57 === on) continue;
    on = !on;
    edgesMs.push(Math.round(n / 48));
  }
  expect(edgesMs).toEqual([0, 65_000, 65_047, 125_000]);
  // A call is 640 bits, so 18 whole ones fit into ten seconds.
  expect(receive(bytes.subarray(0, 2 * 480_000)).filter(({ frame }) => frame.eccOk)).toHaveLength(18);
});
