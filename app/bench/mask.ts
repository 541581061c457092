/** Judges what is measured of each transmission, and plots it against its limit. */
import type { Channel } from '../../protocol/frame.ts';
import type { CurvePoint, Estimate } from '../../protocol/measurement.ts';
import type { Finding, Plot, Verdict } from '../schemas/bench.ts';
import { gravest, judgeEstimate, type Limit, verdictOf } from './check.ts';

type Range = Pick<Limit, 'low' | 'high'>;
/** A stretch of a curve, and the range that it must keep within there. With `highAtEnd`, the top slopes from `high` to that. */
export type MaskPart = Range & { from: number; to: number; highAtEnd?: number };
export type Reading = Estimate & { label?: string; limit: Omit<Limit, 'clause'> };

const short = (value: number) => Number(value.toPrecision(7));

function margin(value: number, { low = Number.NEGATIVE_INFINITY, high = Number.POSITIVE_INFINITY }: Range): number {
  return Math.min(value - low, high - value);
}

function rangeAt({ from, to, low, high, highAtEnd }: MaskPart, x: number): Range {
  if (high === undefined || highAtEnd === undefined) return { low, high };
  return { low, high: high + ((highAtEnd - high) * (x - from)) / (to - from) };
}

export function maskLines(parts: readonly MaskPart[]): Plot['masks'] {
  return parts.flatMap((part) =>
    (['low', 'high'] as const)
      .filter((side) => part[side] !== undefined)
      .map((side) => [part.from, part.to].map((x) => [short(x), rangeAt(part, x)[side] ?? 0])),
  );
}

export function linePoints(curve: readonly CurvePoint[]): Plot['points'] {
  return curve.map(({ x, y }) => [x, y].map((value) => Number(value.toFixed(2))));
}

/** Every reading must keep its limit. The one nearest to it, or furthest beyond, is reported. */
export function judgeReadings(
  readings: readonly Reading[],
  axes: Pick<Plot, 'xLabel' | 'yLabel'>,
): Finding | undefined {
  const findings = readings
    .toSorted((a, b) => margin(a.value, a.limit) - margin(b.value, b.limit))
    .map((reading) => {
      const finding = judgeEstimate(reading, reading.limit);
      return reading.label ? { ...finding, measured: `${finding.measured} (${reading.label})` } : finding;
    });
  const parts: MaskPart[] = [];
  for (const [i, { limit }] of readings.entries()) {
    const last = parts.at(-1);
    if (last && last.low === limit.low && last.high === limit.high) last.to++;
    else parts.push({ from: i + 0.5, to: i + 1.5, low: limit.low, high: limit.high });
  }
  const points = readings.map(({ value, uncertainty }, i) => [i + 1, short(value), short(uncertainty)]);
  const worst = gravest(findings);
  return worst && { ...worst, plot: { ...axes, style: 'marks', points, masks: maskLines(parts) } };
}

export interface MaskedCurve {
  curve: readonly CurvePoint[];
  mask: readonly MaskPart[];
  /** Given for a curve of power, to which another station's transmission would add. */
  channel?: Channel;
}

const FLOOR = "The receiver's own floor or the uncertainty reaches the limit.";
const STRAY =
  "Too few transmissions show it to rule out another station's signal. Repeat it on a cable or in a screened box.";

const within = ({ from, to }: MaskPart, { x }: CurvePoint) => x >= from && x <= to;
const verdictIn = (part: MaskPart, { x, least, most }: CurvePoint) => verdictOf(least, most, rangeAt(part, x));
const marginIn = (part: MaskPart, { x, y }: CurvePoint) => margin(y, rangeAt(part, x));

/** Excess power is surely the beacon's own only if most of its transmissions on the channel break that part of the mask. */
function mayBeStray(alike: readonly MaskedCurve[], part: number): boolean {
  if (alike[0].mask[part].low !== undefined) return false;
  const reaching = alike.filter(({ curve, mask }) => curve.some((point) => within(mask[part], point)));
  const breaking = reaching.filter(({ curve, mask }) =>
    curve.some((point) => within(mask[part], point) && verdictIn(mask[part], point) === 'fail'),
  );
  return 2 * breaking.length <= reaching.length;
}

/** Reports the point that is nearest to the mask, or furthest beyond it, and plots the curve that has it. */
export function judgeCurves(
  curves: readonly MaskedCurve[],
  axes: Pick<Plot, 'xLabel' | 'yLabel'> & { xUnit: string; unit: string },
): Finding | undefined {
  const { xUnit, unit, ...labels } = axes;
  const strays = new Map(
    [...Map.groupBy(curves, ({ channel }) => channel)].map(([channel, alike]) => [
      channel,
      alike[0].mask.map((_, i) => channel !== undefined && mayBeStray(alike, i)),
    ]),
  );
  const nearest = curves.flatMap((masked) =>
    masked.mask.flatMap((part, i) => {
      const byVerdict = new Map<Verdict, CurvePoint>();
      for (const point of masked.curve) {
        if (!within(part, point)) continue;
        const verdict = verdictIn(part, point);
        const other = byVerdict.get(verdict);
        if (!other || marginIn(part, point) < marginIn(part, other)) byVerdict.set(verdict, point);
      }
      return [...byVerdict].map(([found, point]) => {
        const stray = found === 'fail' && strays.get(masked.channel)?.[i];
        return { masked, part, point, stray, verdict: stray ? 'inconclusive' : found };
      });
    }),
  );
  const worst = gravest(nearest.sort((a, b) => marginIn(a.part, a.point) - marginIn(b.part, b.point)));
  if (!worst) return undefined;
  const { masked, point, stray, verdict } = worst;
  const [x, y, least, most] = [point.x, point.y, point.least, point.most].map((value) => Number(value.toFixed(1)) + 0);
  // A level that is lost in the noise is known only from above.
  const bounds = point.y - point.least > 10 * (point.most - point.y) ? `at most ${most}` : `${least} to ${most}`;
  return {
    verdict,
    measured: `${y} ${unit} (${bounds}) at ${x} ${xUnit}`,
    value: point.y,
    uncertainty: Math.max(point.most - point.y, point.y - point.least),
    unit,
    ...(verdict === 'inconclusive' && { note: stray ? STRAY : FLOOR }),
    plot: { ...labels, style: 'line', points: linePoints(masked.curve), masks: maskLines(masked.mask) },
  };
}
