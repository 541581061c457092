import { expect, test } from 'vitest';
import { Feed } from './feed.ts';

const RATE_HZ = 100_000;
/** 100 ms. */
const noise = () => Uint8Array.from({ length: 20_000 }, (_, i) => i % 251);

function rig() {
  const blocks = [];
  return { blocks, feed: new Feed(RATE_HZ, 156e6, (block) => blocks.push(block)) };
}

test('samples taken while retuning are dropped, and the count keeps the time', () => {
  const { feed, blocks } = rig();
  feed.samples(noise(), 100);
  feed.retuning();
  feed.samples(noise(), 200);
  feed.retuned(162e6, 0.02, 250);
  feed.samples(noise(), 300);
  expect(blocks.map(({ centreHz, firstSample, bytes }) => [centreHz, firstSample, bytes.length / 2])).toEqual([
    [156e6, 0, 10_000],
    [162e6, 27_000, 3000],
  ]);
  expect(feed.lostSamples).toEqual({ radio: 0, backlog: 0 });
});

test('a block that arrives late is timed by when it was on the air', () => {
  const { feed, blocks } = rig();
  for (const nowMs of [100, 500, 501, 502, 503]) feed.samples(noise(), nowMs);
  expect(blocks.map(({ endMs }) => endMs)).toEqual([100, 200, 300, 400, 500]);
});

test('a transmission and a loss both leave a gap of their length', () => {
  const { feed, blocks } = rig();
  feed.samples(noise(), 100);
  feed.pause();
  feed.resume();
  feed.samples(noise(), 800);
  feed.lost(5000);
  feed.samples(noise(), 950);
  expect(blocks.map(({ firstSample }) => firstSample)).toEqual([0, 70_000, 85_000]);
  expect(feed.lostSamples.radio).toBe(5000);
});

test('behind slow demodulators memory is bounded, the loss is counted, and what is kept comes in long runs', () => {
  const { feed, blocks } = rig();
  for (let i = 1; i <= 1000; i++) {
    feed.samples(noise(), 100 * i);
    if (i % 2 === 0 && feed.backlogBytes > 0) feed.demodulated(20_000);
    expect(feed.backlogBytes).toBeLessThanOrEqual(2.1 * 2 * RATE_HZ);
  }
  expect(feed.lostSamples.backlog).toBe((1000 - blocks.length) * 10_000);
  const gaps = blocks.filter((block, i) => i > 0 && block.firstSample !== blocks[i - 1].firstSample + 10_000);
  expect(gaps.length).toBeGreaterThan(0);
  expect(blocks.length / gaps.length).toBeGreaterThan(20);
});

test('a constant stream is no signal and is not demodulated, but one sample alone is not constant', () => {
  const { feed, blocks } = rig();
  expect(feed.takeArrivals()).toBe('nothing');
  feed.samples(noise(), 100);
  feed.samples(Uint8Array.of(1, 2), 100);
  expect([feed.takeArrivals(), blocks.length]).toEqual(['signal', 2]);
  for (let i = 0; i < 10; i++)
    feed.samples(
      noise().map((_, n) => 127 + (n % 2)),
      200 + 100 * i,
    );
  expect([feed.takeArrivals(), blocks.length]).toEqual(['constant', 3]);
});
