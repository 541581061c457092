import type { JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { dayOf, timeOfDay } from '../../app/schemas/figures.ts';
import { countUntil } from '../../app/schemas/tracks.ts';
import { describeSignal } from '../../app/schemas/words.ts';
import type { Replayed } from './replay-bar.tsx';

/** A long incident has thousands of lines, so only the page that holds the present one is drawn. */
const PAGE_LINES = 200;

export function Timeline({ review, showsRepeats, timeS, onTime }: Replayed & { showsRepeats: boolean }): JSX.Element {
  const items = useMemo(() => review.timeline.filter(({ repeat }) => showsRepeats || !repeat), [review, showsRepeats]);
  const present = timeS >= review.durationS ? items.length - 1 : Math.max(0, countUntil(items, timeS) - 1);
  const first = present - (present % PAGE_LINES);
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => list.current?.querySelector('.present')?.scrollIntoView({ block: 'nearest' }), [present, items]);
  return (
    <div class="timeline" ref={list}>
      {first > 0 && (
        <button type="button" onClick={() => onTime(items[first].timeS - 0.001)}>
          Earlier
        </button>
      )}
      {items.slice(first, first + PAGE_LINES).map(({ at, timeS: itemS, what, text, raw, signal }, i) => (
        <button
          key={first + i}
          type="button"
          class={`line ${what} ${first + i === present ? 'present' : first + i > present ? 'to-come' : ''}`}
          onClick={() => onTime(Math.min(itemS, review.durationS))}
        >
          <time dateTime={at}>{timeOfDay(at)}</time>
          <span>
            {what === 'note' && `Note of ${dayOf(at)}: `}
            {text}
            {showsRepeats && raw && <code>{[raw, describeSignal(signal)].filter(Boolean).join('\n')}</code>}
          </span>
        </button>
      ))}
      {first + PAGE_LINES < items.length && (
        <button type="button" onClick={() => onTime(items[first + PAGE_LINES].timeS)}>
          Later
        </button>
      )}
    </div>
  );
}
