import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { burstAs, MOB_PAYLOAD, scratchFolder } from '../recordings/files.fixture.ts';
import { openRecording } from '../recordings/open.ts';
import { replay } from '../recordings/replay.ts';
import { RESERVE_BYTES, Recorder } from './recorder.ts';

const { folder } = scratchFolder();
const bytes = burstAs('cu8');

function recorderOf(name, freeBytes = () => Infinity) {
  const path = join(folder, 'new folder', `${name}.sigmf-meta`);
  const stream = { sampleRateHz: 96_000, centreHz: 156_550_000, format: 'cu8', ppm: 2 };
  const setup = { path, stream, firstSample: 960_000, startUtcMs: Date.UTC(2026, 5, 1), description: '', hardware: '' };
  return { path, recorder: new Recorder(setup, freeBytes) };
}

function foundIn(path) {
  const recording = openRecording(path);
  const found = [...replay(recording, 1)].flatMap((step) => step.found);
  recording.close();
  return found;
}

test('a recording with a hop and a break reads back with the same times, and its annotation marks the burst', () => {
  const { path, recorder } = recorderOf('hop');
  recorder.write({ centreHz: 156_550_000, firstSample: 960_000, bytes: bytes.subarray(0, 2000) });
  recorder.write({ centreHz: 162e6, firstSample: 960_000 + 3 * 96_000, bytes });
  const frame = { kind: 'ais', channel: 'B', payload: MOB_PAYLOAD, fillBits: 0, repaired: false };
  recorder.annotate({ frame, offsetS: 13.05, durationS: 0.02 });
  recorder.close();

  const [found] = foundIn(path);
  expect(found.frame.payload).toBe(MOB_PAYLOAD);
  expect(found.offsetS).toBeCloseTo(3.05, 2);
  const { global, captures, annotations } = JSON.parse(readFileSync(path, 'utf8'));
  expect(global).toMatchObject({ 'core:datatype': 'cu8', 'core:sample_rate': 96_000, 'mobwatch:ppm': 2 });
  expect(captures[1]).toMatchObject({ 'core:sample_start': 1000, 'core:datetime': '2026-06-01T00:00:03.000Z' });
  expect(annotations).toMatchObject([
    {
      'core:sample_start': 1000 + 4800,
      'core:freq_lower_edge': 162_012_500,
      'core:label': expect.stringContaining('MOB ACTIVE'),
    },
  ]);
});

test('a recording that is never closed can still be read', () => {
  const { path, recorder } = recorderOf('crash');
  recorder.write({ centreHz: 162e6, firstSample: 960_000 + 6 * 96_000, bytes });
  expect(foundIn(path)).toHaveLength(1);
  recorder.close();
});

test('it stops when the reserve is reached, and does not start on a full disk', () => {
  let free = RESERVE_BYTES;
  const { path, recorder } = recorderOf('full', () => free);
  recorder.write({ centreHz: 162e6, firstSample: 960_000, bytes });
  free--;
  expect(() => recorder.write({ centreHz: 162e6, firstSample: 960_000 + 96_000, bytes })).toThrow(/less than 1 GB/);
  recorder.close();
  expect(statSync(path.replace(/sigmf-meta$/, 'sigmf-data')).size).toBe(bytes.length);
  expect(() => recorderOf('none', () => 0)).toThrow(/less than 1 GB/);
});
