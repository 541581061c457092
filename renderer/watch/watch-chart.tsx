import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { IncidentState, State } from '../../app/schemas/state.ts';
import { casualtyName } from '../../app/schemas/words.ts';
import { type LatLon, turnDeg } from '../../protocol/position.ts';
import { Chart } from '../chart/chart.tsx';
import { RangeRings } from '../chart/grid.tsx';
import type { Projection } from '../chart/projection.ts';
import { BeaconMark, LossMark, MinuteBox, OwnShipMark, PredictedMark, TargetMark } from '../chart/symbols.tsx';
import { isPlaced, StrengthTrack, TagLayerButton, TagMarks, tagLayer } from '../devices/chart-marks.tsx';
import { courseUp, following, selected } from '../frame/view.ts';

interface Props {
  state: State;
  incidents: readonly IncidentState[];
  open: IncidentState | undefined;
}

/** About 900 m across during a recovery, a mile with our own tags out, and some 10 miles on a quiet watch. */
const CLOSEST_ZOOM = { recovery: 16.5, tags: 15.5, quiet: 12 };
/** More names than this on the chart would hide it. */
const MOST_NAMED_TARGETS = 25;
/** A test's symbol stays for as long as anyone could wonder what the chime was. */
const TEST_SHOWN_S = 600;

/** Course up, the chart stays still until the course has changed by more than this. */
const YAW_DEG = 5;

const placeOf = ({ lat, lon }: { lat: number | null; lon: number | null }): LatLon | null =>
  lat === null || lon === null ? null : { lat, lon };

function Casualty({
  view,
  incident,
  number,
  isOpen,
}: {
  view: Projection;
  incident: IncidentState;
  number: number | null;
  isOpen: boolean;
}): JSX.Element {
  const { id, drill, status, lost, alarm, fix, track, pointOfLoss, predicted } = incident;
  const at = placeOf(incident);
  const words = [
    number,
    isOpen && drill && 'DRILL',
    isOpen && casualtyName(incident),
    lost && 'LOST',
    status === 'cancelled' && 'CANCELLED',
  ];
  const look = [status, lost && 'lost', isOpen && 'chosen'].filter(Boolean).join(' ');
  return (
    <g>
      {pointOfLoss && !incident.homing && fix?.source !== 'manual' && (isOpen || !at) && (
        <LossMark view={view} at={pointOfLoss} named={isOpen} />
      )}
      <polyline class="track" points={view.line(track.map(([lat, lon]) => ({ lat, lon })))} />
      {at && predicted && (
        <PredictedMark view={view} from={at} at={predicted} radiusM={predicted.radiusM} named={isOpen} />
      )}
      {at && fix?.precision === 'minute' && <MinuteBox view={view} at={at} />}
      {at && (
        <BeaconMark
          view={view}
          at={at}
          look={look}
          flashing={alarm !== 'acknowledged'}
          label={words.filter(Boolean).join(' ')}
          onClick={() => {
            selected.value = id;
          }}
        />
      )}
    </g>
  );
}

export function WatchChart({ state, incidents, open }: Props): JSX.Element {
  const { ownShip, drillShip, traffic } = state;
  // The view belongs to the side, real or drill, whose card is open.
  const ship = (open?.drill ?? !ownShip) ? (drillShip ?? ownShip) : ownShip;
  const tests = state.tests.filter(({ ageS }) => ageS < TEST_SHOWN_S);
  const casualties = incidents
    .filter(({ drill }) => drill === open?.drill)
    .flatMap((incident) => [placeOf(incident) ?? incident.pointOfLoss, incident.predicted]);
  const ourTags = state.tags.filter(isPlaced).filter(({ ours }) => ours && tagLayer.value);
  const near = [ship, ...(open ? casualties : [...tests.map(placeOf), ...ourTags])].filter((place) => place !== null);

  const courseDeg = ((ship?.sogKn ?? 0) >= 1 ? ship?.cogDeg : ship?.headingDeg) ?? null;
  const upDeg = useRef(0);
  if (courseDeg !== null && Math.abs(turnDeg(upDeg.current, courseDeg)) > YAW_DEG) upDeg.current = courseDeg;
  const turn = () => {
    courseUp.value = !courseUp.value;
    following.value = true;
  };

  const draw = (view: Projection) => {
    const targets = traffic.filter((target) => view.shows(target));
    const aim = open && (placeOf(open) ?? (open.homing ? null : open.pointOfLoss));
    return (
      <>
        {ship && !ship.stale && <RangeRings view={view} at={ship} />}
        {targets.map((target) => (
          <TargetMark
            key={`${target.drill}${target.id}`}
            view={view}
            target={target}
            named={targets.length <= MOST_NAMED_TARGETS}
          />
        ))}
        <TagMarks view={view} tags={state.tags} />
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
        {tests.map((test) => {
          const at = placeOf(test);
          return (
            at && (
              <BeaconMark
                key={`${test.drill}${test.beacon}`}
                view={view}
                at={at}
                look="test"
                label={`TEST ${test.name ?? test.beacon}`}
              />
            )
          );
        })}
        {incidents
          .toSorted((a, b) => Number(a === open) - Number(b === open))
          .map((incident) => (
            <Casualty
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
      closestZoom={
        open
          ? ship
            ? CLOSEST_ZOOM.recovery
            : CLOSEST_ZOOM.recovery - 3
          : CLOSEST_ZOOM[ourTags.length > 0 ? 'tags' : 'quiet']
      }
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
      draw={draw}
    />
  );
}
