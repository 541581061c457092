import { expect, test } from 'vitest';
import { Progress } from './decode-progress.ts';

function shown(isTTY) {
  const written = [];
  const progress = new Progress('long.cs8', { isTTY, write: (text) => written.push(text) }, 0);
  for (const nowMs of [1000, 3000, 6000]) progress.update(nowMs / 12_000, 7, nowMs);
  progress.clear();
  return written;
}

test('a terminal gets one line that is redrawn and then removed', () => {
  expect(shown(true)).toEqual([
    '25%, about 9 s left, 7 messages',
    '\r\x1b[K',
    '50%, about 6 s left, 7 messages',
    '\r\x1b[K',
  ]);
});

test('a log file gets few lines, and no control characters', () => {
  expect(shown(false)).toEqual(['long.cs8: 25%, about 9 s left, 7 messages\n']);
});
