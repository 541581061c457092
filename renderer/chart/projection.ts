import type * as L from 'leaflet';
import { type LatLon, radians } from '../../protocol/position.ts';
import { nearLongitude } from './coast.ts';

const EQUATOR_M = 40_075_017;

export interface Point {
  x: number;
  y: number;
}

/** From places to pixels in the chart's frame, for one view. The map below may be larger than the frame, and turned. */
export class Projection {
  readonly width: number;
  readonly height: number;
  /** The true direction that points up the screen. */
  readonly upDeg: number;
  readonly bounds: L.LatLngBounds;
  readonly metresPerPixel: number;
  private readonly map: L.Map;
  private readonly centre: L.LatLng;
  private readonly centrePoint: L.Point;

  constructor(map: L.Map, frame: Point, upDeg: number) {
    this.map = map;
    this.width = frame.x;
    this.height = frame.y;
    this.upDeg = upDeg;
    this.bounds = map.getBounds();
    this.centre = map.getCenter();
    this.centrePoint = map.project(this.centre);
    this.metresPerPixel = (EQUATOR_M * Math.cos(radians(this.centre.lat))) / (256 * 2 ** map.getZoom());
  }

  at({ lat, lon }: LatLon): Point {
    return this.atUnwrapped({ lat, lon: nearLongitude(lon, this.centre.lng) });
  }

  atUnwrapped({ lat, lon }: LatLon): Point {
    const { x, y } = this.map.project([lat, lon]).subtract(this.centrePoint);
    const [sin, cos] = [Math.sin(radians(this.upDeg)), Math.cos(radians(this.upDeg))];
    return { x: this.width / 2 + x * cos + y * sin, y: this.height / 2 - x * sin + y * cos };
  }

  shows(place: LatLon, marginPx = 0): boolean {
    return this.holds(this.at(place), marginPx);
  }

  holds({ x, y }: Point, marginPx = 0): boolean {
    return x >= marginPx && y >= marginPx && x <= this.width - marginPx && y <= this.height - marginPx;
  }

  /** The one that is nearest to a point, if any is within reach of it. */
  nearest<Place extends LatLon>(places: readonly Place[], { x, y }: Point, reachPx: number): Place | undefined {
    const distances = places.map((place) => this.at(place)).map((at) => Math.hypot(at.x - x, at.y - y));
    const least = distances.reduce((a, b) => Math.min(a, b), reachPx);
    return places[distances.indexOf(least)];
  }

  /** An SVG transform that puts the origin at a place, with up along `directionDeg` if that is given. */
  place(place: LatLon, directionDeg: number | null = null): string {
    const { x, y } = this.at(place);
    return `translate(${x.toFixed(1)} ${y.toFixed(1)})${directionDeg === null ? '' : ` rotate(${directionDeg - this.upDeg})`}`;
  }

  /** The `points` of an SVG polyline. */
  line(places: readonly LatLon[]): string {
    return places
      .map((place) => this.at(place))
      .map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`)
      .join(' ');
  }
}
