import type { JSX } from 'preact';
import { bestCoverage, type SourceStatus } from '../../app/schemas/sources.ts';
import type { KnownChannel } from '../../protocol/frame.ts';

/** What is lost on a band that no radio hears, and on one that is heard in turns. */
const BANDS: { channels: KnownChannel[]; none: string; part: string }[] = [
  {
    channels: ['70'],
    none: 'No radio hears channel 70, so DSC calls are missed.',
    part: 'Channel 70 is left for two seconds in every thirteen, and a DSC call made then is missed.',
  },
  {
    channels: ['A', 'B'],
    none: "No radio hears AIS, so a beacon's position reports are missed.",
    part: "AIS is heard only in those two seconds: enough for one of a beacon's eight reports a minute, but not for most ships'.",
  },
];

/** Says what the radios, taken together, do not hear. */
export function Coverage({ sources }: { sources: readonly SourceStatus[] }): JSX.Element | null {
  const gaps = BANDS.flatMap(({ channels, none, part }) => {
    const best = bestCoverage(sources, channels);
    return best === 1 ? [] : best > 0 ? part : none;
  });
  return gaps.length > 0 ? <p class="callout">{gaps.join(' ')}</p> : null;
}
