/** The report's drawings, as SVG. They differ by shape and dash as well as by colour, to survive a grey printer. */
import { formatDuration } from '../../app/schemas/figures.ts';
import type { Review, TimelineItem } from '../../app/schemas/review.ts';
import { thinned } from '../../app/schemas/tracks.ts';
import { offsetBetween } from '../../protocol/geodesy.ts';
import { formatPosition, type LatLon } from '../../protocol/position.ts';
import { type Html, html } from './html.ts';

const [CASUALTY, SHIP] = ['#c80016', '#1254a8'];
const MOST_POINTS = 1500;

/** One, two or five times a power of ten, and no more than `most`. */
function roundStep(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
}

/** North up, in metres from the first position. */
export function trackPlot({ casualtyTrack, ownTrack }: Review): Html | null {
  const origin = casualtyTrack.at(0) ?? ownTrack.at(0);
  if (!origin) return null;
  const [width, height, margin] = [700, 330, 34];
  const metres = (place: LatLon) => {
    const { eastM, northM } = offsetBetween(origin, place);
    return [eastM, -northM];
  };
  const tracks = [casualtyTrack, ownTrack].map((track) => thinned(track, MOST_POINTS).map(metres));
  const [xs, ys] = [0, 1]
    .map((axis) => tracks.flat().map((point) => point[axis]))
    .map((values) => [Math.min(...values), Math.max(...values)]);
  const metresPerPx = Math.max(0.2, (xs[1] - xs[0]) / (width - 2 * margin), (ys[1] - ys[0]) / (height - 2 * margin));
  const pixel = ([x, y]: number[]) =>
    `${(width / 2 + (x - (xs[0] + xs[1]) / 2) / metresPerPx).toFixed(1)},${(height / 2 + (y - (ys[0] + ys[1]) / 2) / metresPerPx).toFixed(1)}`;
  const draw = (track: number[][], colour: string, dash: string, end: Html) =>
    track.length > 0 &&
    html`<g stroke="${colour}" stroke-width="2" fill="none"><polyline stroke-dasharray="${dash}" points="${track.map(pixel).join(' ')}"/>
<circle r="3" fill="${colour}" transform="translate(${pixel(track[0])})"/><g transform="translate(${pixel(track[track.length - 1])})">${end}</g></g>`;
  const barM = roundStep(140 * metresPerPx);
  const last = casualtyTrack.at(-1);
  return html`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="Tracks"><rect width="${width}" height="${height}" fill="#f3f8fc" stroke="#c4c4c4"/>
${draw(tracks[1], SHIP, '6 4', html`<rect x="-5" y="-5" width="10" height="10" fill="#fff"/>`)}
${draw(tracks[0], CASUALTY, 'none', html`<circle r="8" fill="#fff"/><path d="M-5.6-5.6L5.6 5.6M5.6-5.6L-5.6 5.6"/>`)}
<path d="M12 ${height - 18}v6h${(barM / metresPerPx).toFixed(1)}v-6" fill="none" stroke="#1f1f1f"/><text x="17" y="${height - 17}">${barM} m</text><text x="12" y="20">↑ North</text></svg>
<p class="quiet">Solid: the casualty. Dashed: own ship. Each begins at its dot.${last && ` The casualty's first position is ${formatPosition(origin)}, and its last ${formatPosition(last)}.`}</p>`;
}

/** Nothing where no message has such a value. */
export function timePlot(
  title: string,
  { timeline, durationS }: Review,
  read: (item: TimelineItem) => number | null,
): Html | null {
  const all = timeline.flatMap((item) =>
    read(item) === null ? [] : [{ timeS: item.timeS, value: read(item) as number, dsc: item.channel === '70' }],
  );
  const points = [
    ...thinned(
      all.filter(({ dsc }) => !dsc),
      MOST_POINTS,
    ),
    ...all.filter(({ dsc }) => dsc),
  ];
  if (points.length === 0) return null;
  const [left, right, top, bottom] = [44, 335, 22, 125];
  const values = points.map(({ value }) => value);
  const step = roundStep(Math.max(0.01, Math.max(...values) - Math.min(...values)) / 2);
  const [least, most] = [Math.floor(Math.min(...values) / step), Math.floor(Math.max(...values) / step) + 1];
  const y = (steps: number) => (bottom - ((steps - least) / (most - least)) * (bottom - top)).toFixed(1);
  const x = (timeS: number) => (left + (timeS / Math.max(1, durationS)) * (right - left)).toFixed(1);
  const rules = Array.from({ length: most - least + 1 }, (_, i) => least + i).map(
    (steps) =>
      html`<path d="M${left} ${y(steps)}H${right}" stroke="#d8d8d8"/><text x="${left - 5}" y="${y(steps)}" dy="4" text-anchor="end">${Number((steps * step).toPrecision(6))}</text>`,
  );
  const marks = points.map(({ timeS, value, dsc }) =>
    dsc
      ? html`<path d="M${x(timeS)} ${y(value / step)}m0-4l4 7h-8z" fill="${CASUALTY}"/>`
      : html`<circle cx="${x(timeS)}" cy="${y(value / step)}" r="1.6" fill="${SHIP}"/>`,
  );
  return html`<svg viewBox="0 0 340 145" role="img" aria-label="${title}"><text y="11">${title} (dots AIS, triangles DSC)</text>${rules}${marks}
<text x="${left}" y="140">0:00</text><text x="${right}" y="140" text-anchor="end">${formatDuration(durationS)}</text></svg>`;
}
