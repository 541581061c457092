import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { isPlaced, placeOf } from '../../app/schemas/places.ts';
import type { IncidentState, State } from '../../app/schemas/state.ts';
import { shortened } from '../../app/schemas/words.ts';
import { turnDeg } from '../../protocol/position.ts';
import { Chart } from '../chart/chart.tsx';
import { RangeRings } from '../chart/grid.tsx';
import { PointedName } from '../chart/pointed-name.tsx';
import type { Point, Projection } from '../chart/projection.ts';
import { BeaconMark, OwnShipMark } from '../chart/symbols.tsx';
import { TrafficMarks } from '../chart/traffic-marks.tsx';
import { StrengthTrack, TagLayerButton, TagMarks, tagLayer } from '../devices/chart-marks.tsx';
import { courseUp, following, selected } from '../frame/view.ts';
import { CasualtyMark } from './casualty-mark.tsx';

interface Props {
  state: State;
  incidents: readonly IncidentState[];
  open: IncidentState | undefined;
}

/** About 900 m across in a recovery, 4 miles without own position, a mile with our tags out, and 10 on a quiet watch. */
const CLOSEST_ZOOM = { recovery: 16.5, casualtyAlone: 13.5, tags: 15.5, quiet: 12 };
/** A test's symbol stays for as long as anyone could wonder what the chime was. */
const TEST_SHOWN_S = 600;

/** Course up, the chart stays still until the course has changed by more than this. */
const YAW_DEG = 5;
/** A click this near a casualty opens its card. */
const FINGER_PX = 28;

function closestZoom(recovering: boolean, hasShip: boolean, hasTags: boolean): number {
  if (recovering) return hasShip ? CLOSEST_ZOOM.recovery : CLOSEST_ZOOM.casualtyAlone;
  return hasTags ? CLOSEST_ZOOM.tags : CLOSEST_ZOOM.quiet;
}

export function WatchChart({ state, incidents, open }: Props): JSX.Element {
  const { ownShip, drillShip } = state;
  const missing = incidents.filter(({ kind }) => kind === 'absence');
  const traffic = state.traffic.filter(
    ({ id, drill }) => !missing.some((one) => one.casualty === id && one.drill === drill),
  );
  // The view belongs to the side, real or drill, whose card is open.
  const ship = (open?.drill ?? !ownShip) ? (drillShip ?? ownShip) : ownShip;
  const tests = state.tests.filter(isPlaced).filter(({ ageS }) => ageS < TEST_SHOWN_S);
  const casualties = incidents
    .filter(({ drill }) => drill === open?.drill)
    .flatMap((incident) => [placeOf(incident) ?? incident.pointOfLoss, incident.predicted]);
  const tags = tagLayer.value ? state.tags.filter(isPlaced) : [];
  const ourTags = tags.filter(({ ours }) => ours);
  const near = [ship, ...(open ? casualties : [...tests, ...ourTags])].filter((place) => place !== null);

  const courseDeg = ((ship?.sogKn ?? 0) >= 1 ? ship?.cogDeg : ship?.headingDeg) ?? null;
  const upDeg = useRef(0);
  if (courseDeg !== null && Math.abs(turnDeg(upDeg.current, courseDeg)) > YAW_DEG) upDeg.current = courseDeg;
  const turn = () => {
    courseUp.value = !courseUp.value;
    following.value = true;
  };

  const pick = (view: Projection, point: Point) => {
    selected.value = view.nearest(incidents.filter(isPlaced), point, FINGER_PX)?.id ?? selected.value;
  };

  const draw = (view: Projection) => {
    const aim = open && (placeOf(open) ?? (open.homing ? null : open.pointOfLoss));
    return (
      <>
        {ship && !ship.stale && <RangeRings view={view} at={ship} />}
        <TrafficMarks view={view} traffic={traffic} />
        <TagMarks view={view} tags={tags} />
        <PointedName view={view} stations={[...traffic, ...tags]} />
        {open?.homing && <StrengthTrack view={view} track={open.homing.track} />}
        {ship && aim && !ship.stale && <polyline class="bearing-line" points={view.line([ship, aim])} />}
        {drillShip && (
          <OwnShipMark view={view} at={drillShip} motion={drillShip} label="DRILL ship" stale={drillShip.stale} />
        )}
        {ownShip && (
          <OwnShipMark
            view={view}
            at={ownShip}
            motion={ownShip}
            label={ownShip.stale ? 'Own ship, STALE' : ''}
            stale={ownShip.stale}
          />
        )}
        {tests.map((test) => (
          <BeaconMark
            key={`${test.drill}${test.beacon}`}
            view={view}
            at={test}
            look="test"
            label={`TEST ${shortened(test.name ?? test.beacon)}`}
          />
        ))}
        {incidents
          .toSorted((a, b) => Number(a === open) - Number(b === open))
          .map((incident) => (
            <CasualtyMark
              key={incident.id}
              view={view}
              incident={incident}
              number={incidents.length > 1 ? incidents.indexOf(incident) + 1 : null}
              isOpen={incident === open}
            />
          ))}
      </>
    );
  };
  return (
    <Chart
      keep={near.length > 0 ? near : traffic}
      closestZoom={closestZoom(open !== undefined, ship !== null, ourTags.length > 0)}
      following={following.value}
      onFollowing={(follows) => {
        following.value = follows;
      }}
      upDeg={courseUp.value ? upDeg.current : 0}
      settings={state.settings}
      controls={
        <>
          <button type="button" disabled={courseDeg === null && !courseUp.value} onClick={turn}>
            {courseUp.value ? 'Course up' : 'North up'}
          </button>
          {state.tags.length > 0 && <TagLayerButton />}
        </>
      }
      onPick={pick}
      draw={draw}
    />
  );
}
