/** The words of a distress call by voice, in the order of the Radio Regulations, article 32. */
import { formatCoordinate, type LatLon } from '../../protocol/position.ts';
import type { IncidentState, State } from './state.ts';

const HEMISPHERES: Readonly<Record<string, string>> = { N: 'North', S: 'South', E: 'East', W: 'West' };

function spoken({ lat, lon }: LatLon, decimals: number): string {
  const say = (text: string) =>
    text.replace('°', ' degrees ').replace(/′(\w)/, (_, side) => ` minutes ${HEMISPHERES[side]}`);
  return `${say(formatCoordinate(lat, 'lat', decimals))}, ${say(formatCoordinate(lon, 'lon', decimals))}`;
}

/** One line for each breath. What is not known is in square brackets, for the speaker to fill in. */
export function maydayScript(incident: IncidentState, { settings, incidents, ownShip, drillShip }: State): string[] {
  const { lat, lon, fix, pointOfLoss, drill, kind, casualty, drift, openedAt, nature } = incident;
  const ship = settings.shipName?.toUpperCase() ?? "[ship's name]";
  const identity = `${settings.callSign ? `Call sign ${settings.callSign.toUpperCase()}, ` : ''}MMSI ${settings.mmsi ?? '[own MMSI]'}`;
  const own = [drill ? drillShip : null, ownShip].find((view) => view && !view.stale);
  const place = lat !== null && lon !== null ? spoken({ lat, lon }, fix?.precision === 'fine' ? 2 : 0) : null;
  const estimate = pointOfLoss ?? own;
  const inWater = (other: IncidentState) => other.kind === 'mob' || other.kind === 'manual';
  const people = incidents.filter(
    (other) => other.drill === drill && other.status === 'active' && other.kind === 'mob' && other.crew !== 'stranger',
  ).length;
  // Another ship's distress is relayed; our own is not.
  const ours =
    kind === 'absence' ||
    (inWater(incident) &&
      incident.crew !== 'stranger' &&
      (kind === 'manual' || casualty === settings.mmsi || casualty?.startsWith('97') === true));
  const signal = ours ? 'MAYDAY' : 'MAYDAY RELAY';
  const trouble = inWater(incident)
    ? `Man overboard${ours && people > 1 ? `, ${people} persons` : ''}`
    : kind === 'absence'
      ? `${incident.name} is missing`
      : (nature ?? 'Locating beacon active');
  return [
    `${signal}, ${signal}, ${signal}`,
    ...(ours ? [] : ['All stations, all stations, all stations']),
    `This is ${ship}, ${ship}, ${ship}`,
    identity,
    ours ? `MAYDAY ${ship}` : `MAYDAY ${casualty ? `MMSI ${casualty}` : 'unidentified casualty'}`,
    place
      ? `Position ${place}`
      : estimate
        ? `${ours ? 'Position about' : 'Position unknown. Our position'} ${spoken(estimate, 2)}`
        : 'Position [where you are]',
    `${trouble}, since ${openedAt.slice(11, 16)} UTC`,
    ...(ours && casualty?.startsWith('97') ? [`Wearing a locating beacon, identity ${casualty}`] : []),
    ...(drift
      ? [
          `Drifting ${String(Math.round(drift.setDeg) % 360).padStart(3, '0')} degrees at ${drift.rateKn.toFixed(1)} knots`,
        ]
      : []),
    ours ? 'We require immediate assistance' : 'Immediate assistance required',
    'OVER',
  ];
}
