/** The words of a distress call by voice, in the order of the Radio Regulations, article 32. */
import { legBetween } from '../../protocol/geodesy.ts';
import { beaconKind } from '../../protocol/identity.ts';
import { formatCoordinate, type LatLon, METRES_PER_NM } from '../../protocol/position.ts';
import { isoTime, SECOND_MS } from '../time.ts';
import { formatBearing } from './figures.ts';
import { isPlaced } from './places.ts';
import type { IncidentState, State } from './state.ts';
import { isOverboard } from './words.ts';

/** A beacon reports every minute. A position older than this is given with its time. */
const CURRENT_S = 120;
/** People who fell together drift together. */
const TOGETHER_M = METRES_PER_NM;
/** More would hold up the call. */
const MOST_IDENTITIES = 3;

const HEMISPHERES: Readonly<Record<string, string>> = { N: 'North', S: 'South', E: 'East', W: 'West' };

function spoken({ lat, lon }: LatLon, decimals: number): string {
  const say = (text: string) =>
    text.replace('°', ' degrees ').replace(/′(\w)/, (_, side) => ` minutes ${HEMISPHERES[side]}`);
  return `${say(formatCoordinate(lat, 'lat', decimals))}, ${say(formatCoordinate(lon, 'lon', decimals))}`;
}

const timeAgo = ({ time }: State, ageS: number) => `${isoTime(Date.parse(time) - ageS * SECOND_MS).slice(11, 16)} UTC`;

function positionLine(incident: IncidentState, state: State): string {
  const { fix, pointOfLoss, drill, lost, ours } = incident;
  if (fix && isPlaced(incident)) {
    const place = spoken(incident, fix.precision === 'fine' ? 2 : 0);
    // A beacon that has lost its fix does not say when it had one.
    if (fix.stale) return `Last known position ${place}`;
    return !lost && fix.ageS <= CURRENT_S
      ? `Position ${place}`
      : `Last known position, at ${timeAgo(state, fix.ageS)}, ${place}`;
  }
  const estimate =
    (ours ? pointOfLoss : null) ?? [drill ? state.drillShip : null, state.ownShip].find((ship) => ship && !ship.stale);
  if (!estimate) return 'Position [where you are]';
  return `${ours ? 'Position about' : 'Position unknown. Our position'} ${spoken(estimate, 2)}`;
}

function areApart(one: IncidentState, other: IncidentState): boolean {
  return isPlaced(one) && isPlaced(other) && legBetween(one, other).distanceM > TOGETHER_M;
}

/** The active beacons of our people in the water. One that is on no crew list, and far from this casualty, is another ship's. */
function ourBeacons(incident: IncidentState, { incidents }: State): IncidentState[] {
  return incidents
    .filter(
      ({ drill, status, ours, casualty }) =>
        drill === incident.drill && status === 'active' && ours && beaconKind(casualty),
    )
    .filter((other) => other.crew === 'ours' || !areApart(incident, other));
}

function troubleLine(incident: IncidentState, state: State): string {
  const { kind, name, nature, ours, openedAt, lastHeardS } = incident;
  if (kind === 'absence') return `${name} is missing, last heard at ${timeAgo(state, lastHeardS)}`;
  const people = ours ? ourBeacons(incident, state).length : 1;
  const overboard = people > 1 ? `Man overboard, ${people} persons` : 'Man overboard';
  return `${ours || isOverboard(incident) ? overboard : (nature ?? 'Locating beacon active')}, since ${openedAt.slice(11, 16)} UTC`;
}

function beaconLine(incident: IncidentState, state: State): string | null {
  const wearers = incident.ours && incident.kind !== 'absence' ? ourBeacons(incident, state) : [];
  const ids = wearers.map(({ casualty }) => casualty);
  if (ids.length > MOST_IDENTITIES) return `Wearing ${ids.length} locating beacons`;
  if (ids.length > 1) return `Wearing locating beacons, identities ${ids.join(' and ')}`;
  return ids.length === 1 ? `Wearing a locating beacon, identity ${ids[0]}` : null;
}

/** One line for each breath. What is not known is in square brackets, for the speaker to fill in. */
export function maydayScript(incident: IncidentState, state: State): string[] {
  const { casualty, drift, ours } = incident;
  const { shipName, callSign, mmsi } = state.settings;
  const ship = shipName?.toUpperCase() ?? "[ship's name]";
  // Another ship's distress is relayed; our own is not.
  const signal = ours ? 'MAYDAY' : 'MAYDAY RELAY';
  const lines = [
    `${signal}, ${signal}, ${signal}`,
    !ours && 'All stations, all stations, all stations',
    `This is ${ship}, ${ship}, ${ship}`,
    `${callSign ? `Call sign ${callSign.toUpperCase()}, ` : ''}MMSI ${mmsi ?? '[own MMSI]'}`,
    ours ? `MAYDAY ${ship}` : `MAYDAY ${casualty ? `MMSI ${casualty}` : 'unidentified casualty'}`,
    positionLine(incident, state),
    troubleLine(incident, state),
    beaconLine(incident, state),
    drift && `Drifting ${formatBearing(drift.setDeg).replace('°', ' degrees')} at ${drift.rateKn.toFixed(1)} knots`,
    ours ? 'We require immediate assistance' : 'Immediate assistance required',
    'OVER',
  ];
  return lines.filter((line) => typeof line === 'string');
}
