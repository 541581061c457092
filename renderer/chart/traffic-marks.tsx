import type { JSX } from 'preact';
import type { TargetState } from '../../app/schemas/state.ts';
import { radians } from '../../protocol/position.ts';
import type { Point, Projection } from './projection.ts';
import { vectorPx } from './symbols.tsx';

/** More names than this on the chart would hide it, and so would more outlines: those are then drawn as dots. */
const MOST = { named: 25, outlined: 400 };
const LONGEST_VECTOR_PX = 60;

const coordinates = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** A triangle with its vector for what moves, and a diamond for what does not. */
function outline(view: Projection, { kind, cogDeg, sogKn }: TargetState, at: Point): string {
  if (kind !== 'ship' && kind !== 'aircraft') return `M${coordinates(at)}m0-6l6 6l-6 6l-6-6z`;
  const angle = radians((cogDeg ?? 0) - view.upDeg);
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const point = (ahead: number, abeam: number) =>
    coordinates({ x: at.x + ahead * sin + abeam * cos, y: at.y - ahead * cos + abeam * sin });
  const vector = Math.min(LONGEST_VECTOR_PX, vectorPx(view, sogKn));
  return `M${point(8, 0)}L${point(-7, 5)}L${point(-7, -5)}zL${point(8 + vector, 0)}`;
}

/** All of the traffic is one path, since an element for each of a harbour's ships makes the chart stutter. */
export function TrafficMarks({ view, traffic }: { view: Projection; traffic: readonly TargetState[] }): JSX.Element {
  const shown = traffic.map((target) => ({ target, at: view.at(target) })).filter(({ at }) => view.holds(at));
  const outlined = shown.length <= MOST.outlined;
  const marks = shown.map(({ target, at }) =>
    outlined ? outline(view, target, at) : `M${Math.round(at.x) - 1} ${Math.round(at.y) - 1}h3v3h-3z`,
  );
  return (
    <g class={outlined ? 'traffic' : 'traffic dots'}>
      <path d={marks.join('')} />
      {shown.length <= MOST.named &&
        shown.map(({ target: { id, name, drill }, at }) => (
          <text key={`${drill}${id}`} x={at.x + 10} y={at.y + 16}>
            {name ?? `${drill ? 'DRILL ' : ''}${id}`}
          </text>
        ))}
    </g>
  );
}
