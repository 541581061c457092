import { expect, test } from 'vitest';
import { CHANNEL_HZ } from '../protocol/frame.ts';
import { bandPlan, channelsAt, sharePlans } from './band-plans.ts';

test.each([
  ['wide', 9_600_000, ['70', 'A', 'B', '2006']],
  ['ais', 2_000_000, ['A', 'B', '2006']],
  ['dsc', 2_000_000, ['70']],
])("a HackRF's %s plan puts neither the centre's spike nor a mirror on a channel", (name, sampleRateHz, channels) => {
  const { restHz } = bandPlan(name, { directConversion: true });
  expect(channelsAt(restHz, sampleRateHz)).toEqual(channels);
  const frequencies = Object.values(CHANNEL_HZ);
  for (const spurHz of [restHz, ...frequencies.map((hz) => 2 * restHz - hz)]) {
    expect(Math.min(...frequencies.map((hz) => Math.abs(hz - spurHz)))).toBeGreaterThanOrEqual(50_000);
  }
});

test.each([
  [1, [], ['shared']],
  [2, [], ['dsc', 'ais']],
  [3, [], ['dsc', 'ais', 'amrd']],
  [1, ['70'], ['ais']],
  [1, ['A', 'B'], ['dsc']],
  [2, ['70', 'A', 'B', '2006'], ['dsc', 'ais']],
])('%i dongles beside radios that hear %o take %o', (count, covered, plans) => {
  expect(sharePlans(count, new Set(covered))).toEqual(plans);
});
