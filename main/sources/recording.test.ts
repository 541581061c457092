import { expect, test } from 'vitest';
import { toSentences } from '../../protocol/nmea/writer.ts';
import { burstAs, MOB_PAYLOAD, scratchFolder } from '../../sdr/recordings/files.fixture.ts';
import { UsageError } from '../usage-error.ts';
import { startRecording } from './recording.ts';
import { collectingSink, eventually } from './sink.fixture.ts';
import { parseSourceSpec } from './spec.ts';

const { save } = scratchFolder();
const [sentence] = toSentences({ kind: 'ais', channel: 'A', payload: MOB_PAYLOAD, fillBits: 0, repaired: false });

function play(text) {
  const got = collectingSink();
  return { ...got, source: startRecording(parseSourceSpec(text), got.sink) };
}

test('IQ is played as a drill, no faster than its speed, and then finishes', async () => {
  const startMs = performance.now();
  const { heard, status } = play(`file:${save('a.cu8', burstAs('cu8'))},rate=96k,centre=162M,speed=0.2`);
  await eventually(() => expect(status().state).toBe('finished'));
  expect(performance.now() - startMs).toBeGreaterThan(990);
  expect(heard).toMatchObject([{ frame: { payload: MOB_PAYLOAD }, drill: true, source: status().id }]);
  expect(status()).toMatchObject({ problem: null, watchInput: false, channels: [{ channel: 'A' }, { channel: 'B' }] });
});

test('a log keeps its sentences, and can be stopped half-way', async () => {
  const { heard, source } = play(`file:${save('a.log', `${sentence}\n`.repeat(100_000))}`);
  await eventually(() => expect(heard[0]).toMatchObject({ sentences: [sentence], ageMs: 0, drill: true }));
  await source.stop();
  expect(heard.length).toBeLessThan(100_000);
});

test('a file that cannot be read is refused at once, with the option that would cure it', () => {
  const start = () => play(`file:${save('bare.cu8', burstAs('cu8'))}`);
  expect(start).toThrow(UsageError);
  expect(start).toThrow(/,rate=288k,centre=162M/);
  expect(() => play('file:-')).toThrow(/not a file/);
  expect(() => play(`file:${save('notes.txt', 'Nothing but words.\n')}`)).toThrow(/without an NMEA sentence/);
});
