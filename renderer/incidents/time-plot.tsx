import 'uplot/dist/uPlot.min.css';
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import Plot from 'uplot';
import { formatDuration } from '../../app/schemas/figures.ts';
import type { TimelineItem } from '../../app/schemas/review.ts';
import { METRES_PER_NM } from '../../protocol/position.ts';
import { palette } from '../frame/view.ts';
import type { Replayed } from './replay-bar.tsx';

const QUANTITIES = {
  rangeNm: ({ rangeNm }: TimelineItem) => rangeNm,
  rangeM: ({ rangeNm }: TimelineItem) => (rangeNm === null ? null : rangeNm * METRES_PER_NM),
  level: ({ signal }: TimelineItem) => signal?.levelDbfs ?? null,
};
const TIME_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400, 864_000];

function options(element: HTMLElement, durationS: number): Plot.Options {
  const colour = (name: string) => getComputedStyle(element).getPropertyValue(name);
  const axis = {
    stroke: colour('--quiet'),
    grid: { stroke: colour('--grid'), width: 1 },
    ticks: { show: false },
    gap: 2,
  };
  const marks = (name: string, size: number, filled: boolean) => ({
    paths: () => null,
    points: {
      show: true,
      size,
      stroke: colour(name),
      fill: colour(filled ? name : '--background'),
      width: filled ? 0 : 2,
    },
  });
  return {
    width: element.clientWidth,
    height: element.clientHeight,
    padding: [6, 20, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: [0, Math.max(1, durationS)] } },
    axes: [
      { ...axis, size: 20, space: 70, incrs: TIME_STEPS_S, values: (_, ticks) => ticks.map(formatDuration) },
      { ...axis, size: 48, space: 20 },
    ],
    series: [{}, marks('--accent', 4, true), marks('--alarm-text', 9, false)],
  };
}

export function TimePlot({
  title,
  quantity,
  review,
  timeS,
  onTime,
}: Replayed & { title: string; quantity: keyof typeof QUANTITIES }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const needle = useRef<HTMLDivElement | null>(null);
  const items = useMemo(() => review.timeline.filter((item) => QUANTITIES[quantity](item) !== null), [review]);
  useEffect(() => {
    const element = frame.current;
    if (!element || items.length === 0) return undefined;
    const series = (dsc: boolean) =>
      items.map((item) => ((item.channel === '70') === dsc ? QUANTITIES[quantity](item) : null));
    const plot = new Plot(
      options(element, review.durationS),
      [items.map((item) => item.timeS), series(false), series(true)],
      element,
    );
    needle.current = plot.over.appendChild(Object.assign(document.createElement('div'), { className: 'needle' }));
    plot.over.addEventListener('click', ({ offsetX }) => onTime(plot.posToVal(offsetX, 'x')));
    const observer = new ResizeObserver(() =>
      plot.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [items, palette.value]);
  useEffect(() =>
    needle.current?.style.setProperty(
      'left',
      `${(100 * Math.min(timeS, review.durationS)) / Math.max(1, review.durationS)}%`,
    ),
  );
  return (
    <figure>
      <figcaption>
        {title} <span class="quiet">{items.length > 0 ? '(dots AIS, rings DSC)' : 'was not measured.'}</span>
      </figcaption>
      <div ref={frame} />
    </figure>
  );
}
