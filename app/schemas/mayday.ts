/** The words of a distress call by voice, in the order of the Radio Regulations, article 32. */
import { beaconKind, type Mmsi } from '../../protocol/identity.ts';
import { formatCoordinate, type LatLon } from '../../protocol/position.ts';
import { formatBearing } from './figures.ts';
import { isPlaced } from './places.ts';
import type { IncidentState, State } from './state.ts';
import { isOverboard } from './words.ts';

const HEMISPHERES: Readonly<Record<string, string>> = { N: 'North', S: 'South', E: 'East', W: 'West' };

function spoken({ lat, lon }: LatLon, decimals: number): string {
  const say = (text: string) =>
    text.replace('°', ' degrees ').replace(/′(\w)/, (_, side) => ` minutes ${HEMISPHERES[side]}`);
  return `${say(formatCoordinate(lat, 'lat', decimals))}, ${say(formatCoordinate(lon, 'lon', decimals))}`;
}

/** Another ship's distress is relayed; our own is not. */
function isOurs(incident: IncidentState, ownMmsi: Mmsi | null): boolean {
  const { kind, crew, casualty } = incident;
  if (kind === 'absence' || kind === 'manual') return true;
  return (
    kind === 'mob' &&
    crew !== 'stranger' &&
    ((casualty !== null && casualty === ownMmsi) || beaconKind(casualty) !== null)
  );
}

function positionLine(incident: IncidentState, { ownShip, drillShip }: State, ours: boolean): string {
  const { fix, pointOfLoss, drill } = incident;
  if (isPlaced(incident)) return `Position ${spoken(incident, fix?.precision === 'fine' ? 2 : 0)}`;
  const estimate = pointOfLoss ?? [drill ? drillShip : null, ownShip].find((ship) => ship && !ship.stale);
  if (!estimate) return 'Position [where you are]';
  return `${ours ? 'Position about' : 'Position unknown. Our position'} ${spoken(estimate, 2)}`;
}

function trouble(incident: IncidentState, { incidents }: State, ours: boolean): string {
  if (incident.kind === 'absence') return `${incident.name} is missing`;
  if (!isOverboard(incident)) return incident.nature ?? 'Locating beacon active';
  const people = incidents.filter(
    ({ drill, status, kind, crew }) =>
      drill === incident.drill && status === 'active' && kind === 'mob' && crew !== 'stranger',
  ).length;
  return ours && people > 1 ? `Man overboard, ${people} persons` : 'Man overboard';
}

/** One line for each breath. What is not known is in square brackets, for the speaker to fill in. */
export function maydayScript(incident: IncidentState, state: State): string[] {
  const { casualty, drift, openedAt } = incident;
  const { shipName, callSign, mmsi } = state.settings;
  const ship = shipName?.toUpperCase() ?? "[ship's name]";
  const ours = isOurs(incident, mmsi);
  const signal = ours ? 'MAYDAY' : 'MAYDAY RELAY';
  const lines = [
    `${signal}, ${signal}, ${signal}`,
    !ours && 'All stations, all stations, all stations',
    `This is ${ship}, ${ship}, ${ship}`,
    `${callSign ? `Call sign ${callSign.toUpperCase()}, ` : ''}MMSI ${mmsi ?? '[own MMSI]'}`,
    ours ? `MAYDAY ${ship}` : `MAYDAY ${casualty ? `MMSI ${casualty}` : 'unidentified casualty'}`,
    positionLine(incident, state, ours),
    `${trouble(incident, state, ours)}, since ${openedAt.slice(11, 16)} UTC`,
    ours && beaconKind(casualty) && `Wearing a locating beacon, identity ${casualty}`,
    drift && `Drifting ${formatBearing(drift.setDeg).replace('°', ' degrees')} at ${drift.rateKn.toFixed(1)} knots`,
    ours ? 'We require immediate assistance' : 'Immediate assistance required',
    'OVER',
  ];
  return lines.filter((line) => typeof line === 'string');
}
