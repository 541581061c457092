/** The bench's plots and timeline as plain shapes, which the screen and the report each turn into SVG and colour. */
import type { BenchReport, Plot, TimelineItem } from './bench.ts';
import { formatDuration } from './figures.ts';

export interface Shape {
  tag: 'path' | 'rect' | 'text';
  attributes: Record<string, string | number>;
  /** The words of a text, or the tooltip of anything else. */
  text?: string;
}

export interface Drawing {
  width: number;
  height: number;
  shapes: Shape[];
}

type Scale = (value: number) => number;

const PLOT = { width: 480, height: 230, left: 66, right: 12, top: 10, bottom: 40 };
const TIMELINE = { width: 960, left: 84, right: 24, laneHeight: 30, bottom: 22 };
const LANES: Readonly<Record<string, string>> = { operator: 'Operator', '70': 'Channel 70', A: 'AIS 1', B: 'AIS 2' };
const TIME_STEPS_S = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600];
/** The least width and the height of each kind of mark, so that they differ by more than colour. */
const MARKS: Readonly<Record<TimelineItem['kind'], [number, number]>> = {
  deaf: [2, 28],
  expected: [5, 22],
  heard: [2, 12],
  sent: [5, 26],
  operator: [2, 22],
};

export const TIMELINE_KEY =
  'Outlines are when a transmission is due, short bars are those heard, tall bars are acknowledgements, and shading is time not listened to.';

function scale(from: number, to: number, start: number, end: number): Scale {
  return (value) => Number((start + ((value - from) / (to - from)) * (end - start)).toFixed(1));
}

function multiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from(
    { length: Math.floor(to / step) - first + 1 },
    (_, i) => Number(((first + i) * step).toPrecision(10)) + 0,
  );
}

function ticks(from: number, to: number): number[] {
  const decade = 10 ** Math.floor(Math.log10((to - from) / 6));
  return multiples(
    from,
    to,
    [1, 2, 5, 10].map((factor) => factor * decade).find((step) => (to - from) / step <= 7) ?? decade,
  );
}

function range(values: number[], padding: number): [number, number] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const pad = padding * (most - least) || Number(least === most);
  return [least - pad, most + pad];
}

const path = (kind: string, d: string): Shape => ({ tag: 'path', attributes: { class: kind, d } });
const label = (text: string | number, x: number, y: number, anchor = 'middle', more = {}): Shape => ({
  tag: 'text',
  attributes: { x, y, 'text-anchor': anchor, ...more },
  text: String(text),
});

export function drawPlot({ points, masks, style, xLabel, yLabel }: Plot): Drawing {
  const { width, height, left, top } = PLOT;
  const [right, bottom] = [width - PLOT.right, height - PLOT.bottom];
  const all = [...points, ...masks.flat()];
  const xRange = range(
    all.map(([x]) => x),
    0,
  );
  const yRange = range(
    all.flatMap(([, y, doubt = 0]) => [y - doubt, y + doubt]),
    0.08,
  );
  const [toX, toY] = [scale(...xRange, left, right), scale(...yRange, bottom, top)];
  const line = (joined: number[][]) => joined.map(([x, y], i) => `${i ? 'L' : 'M'}${toX(x)} ${toY(y)}`).join('');
  const mark = ([x, y, doubt]: number[]) => `M${toX(x)} ${toY(y - doubt)}V${toY(y + doubt)}M${toX(x) - 3} ${toY(y)}h6`;
  const xTicks = ticks(...xRange).filter((x) => style === 'line' || Number.isInteger(x));
  const shapes = [
    ...xTicks.flatMap((x) => [path('rule', `M${toX(x)} ${top}V${bottom}`), label(x, toX(x), bottom + 15)]),
    ...ticks(...yRange).flatMap((y) => [
      path('rule', `M${left} ${toY(y)}H${right}`),
      label(y, left - 6, toY(y) + 4, 'end'),
    ]),
    label(xLabel, (left + right) / 2, height - 6),
    label(yLabel, -(top + bottom) / 2, 12, 'middle', { transform: 'rotate(-90)' }),
    path('mask', masks.map(line).join('')),
    path('curve', style === 'line' ? line(points) : points.map(mark).join('')),
  ];
  return { width, height, shapes };
}

export function drawTimeline({ timeline, durationS }: Pick<BenchReport, 'timeline' | 'durationS'>): Drawing {
  const { width, left, laneHeight } = TIMELINE;
  const lanes = [...new Set([...Object.keys(LANES).sort(), ...timeline.map(({ lane }) => lane)])];
  const bottom = lanes.length * laneHeight;
  const fromS = timeline.reduce((least, item) => Math.min(least, item.fromS), 0);
  const toS = timeline.reduce((most, item) => Math.max(most, item.toS), Math.max(10, durationS));
  const toX = scale(fromS, toS, left, width - TIMELINE.right);
  const stepS = TIME_STEPS_S.find((step) => (toS - fromS) / step <= 12) ?? (toS - fromS) / 12;
  const middleOf = (lane: string) => (lanes.indexOf(lane) + 0.5) * laneHeight;
  const marks = timeline.map(({ lane, kind, fromS, toS, label: words }): Shape => {
    const [least, height] = MARKS[kind];
    const [x, width] = [toX(fromS), Math.max(least, Math.round(toX(toS) - toX(fromS)))];
    const text = `${formatDuration(Math.max(0, fromS))} ${words}`;
    return { tag: 'rect', attributes: { class: kind, x, y: middleOf(lane) - height / 2, width, height }, text };
  });
  const actions = timeline
    .filter(({ kind }) => kind === 'operator')
    .map(({ fromS, label: words, lane }) => {
      const [anchor, gap] = toX(fromS) > width / 1.2 ? ['end', -5] : ['start', 7];
      return label(words, toX(fromS) + gap, middleOf(lane) + 4, anchor);
    });
  const shapes = [
    ...multiples(0, toS, stepS).flatMap((s) => [
      path('rule', `M${toX(s)} 0V${bottom}`),
      label(formatDuration(s), toX(s), bottom + 15),
    ]),
    ...lanes.map((lane) => label(LANES[lane] ?? `Channel ${lane}`, left - 10, middleOf(lane) + 4, 'end')),
    ...marks,
    ...actions,
  ];
  return { width, height: bottom + TIMELINE.bottom, shapes };
}
