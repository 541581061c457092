import { legBetween, METRES_PER_S_PER_KN } from '../../protocol/geodesy.ts';
import { beaconKind } from '../../protocol/identity.ts';
import { METRES_PER_NM } from '../../protocol/position.ts';
import type { Entry } from '../log-entry.ts';
import type { Review, TimelineItem, TrialFigures } from '../schemas/review.ts';
import { pointAt } from '../schemas/tracks.ts';
import { isoTime, SECOND_MS, type Stamp } from '../time.ts';
import { aisReception } from './ais-reception.ts';
import { deafPeriods } from './deaf-periods.ts';

/** Own position is logged every ten seconds, so an older one means that it was lost. */
const OWN_FIX_LIFE_S = 30;
/** Over a shorter time the scatter of the fixes is as large as the drift. */
const LEAST_DRIFT_S = 45;

export interface Findings extends Pick<Review, 'casualty' | 'casualtyTrack' | 'ownTrack' | 'durationS'> {
  start: Stamp;
  entries: readonly Entry[];
  /** The casualty's own messages. */
  firstHand: readonly TimelineItem[];
  /** When it said that it was off, if it did and stayed so. */
  cancelledS: number | null;
}

export function trialFigures(findings: Findings): TrialFigures {
  const { start, entries, firstHand, casualtyTrack, ownTrack } = findings;
  const timeOf = (entry?: Stamp) => (entry ? (entry.steadyMs - start.steadyMs) / SECOND_MS : null);
  const activation = entries.findLast((entry) => entry.type === 'activation');
  const zeroS = activation ? (activation.activatedUtcMs - start.utcMs) / SECOND_MS : 0;
  const since = (timeS?: number | null) => (timeS === null || timeS === undefined ? null : timeS - zeroS);
  const opened = entries.find((entry) => entry.type === 'opened');
  const fromAlarm = !activation && (opened?.kind === 'homing' || opened?.kind === 'absence');
  const closed = entries.find((entry) => entry.type === 'closed');
  const [dsc, ais] = [true, false].map((isDsc) => firstHand.filter(({ channel }) => (channel === '70') === isDsc));

  const rangeNmAt = (timeS: number) => {
    const [own, casualty] = [pointAt(ownTrack, timeS), pointAt(casualtyTrack, timeS) ?? casualtyTrack.at(0)];
    return own && casualty && timeS - own.timeS < OWN_FIX_LIFE_S
      ? legBetween(own, casualty).distanceM / METRES_PER_NM
      : null;
  };
  const greatest = (items: TimelineItem[]) =>
    items
      .map((item) => item.rangeNm ?? rangeNmAt(item.timeS))
      .reduce((most, range) => (range === null ? most : Math.max(most ?? 0, range)), null);
  const deaf = deafPeriods(entries);
  const wasDeaf = (fromS: number, toS: number) =>
    deaf.some(
      ({ fromMs, toMs }) => fromMs < start.steadyMs + toS * SECOND_MS && toMs > start.steadyMs + fromS * SECOND_MS,
    );
  const endS = Math.min(findings.cancelledS ?? findings.durationS, timeOf(closed) ?? findings.durationS);
  const heardS = beaconKind(findings.casualty) ? ais.map(({ timeS }) => timeS).filter((timeS) => timeS <= endS) : [];

  return {
    activatedAt: activation ? isoTime(activation.activatedUtcMs) : null,
    fromAlarm,
    toAlarmS: fromAlarm ? null : since(opened && (opened.delayMs ?? 0) / SECOND_MS),
    toFirstFixS: since(firstHand.find(({ position }) => position !== null)?.timeS),
    toAlarmAcknowledgedS: since(timeOf(entries.find(({ type }) => type === 'alarm-acknowledged'))),
    toDscAcknowledgementS: since(
      timeOf(entries.find((entry) => entry.type === 'transmission' && entry.result === 'sent')),
    ),
    toRecoveryS: since(closed?.outcome === 'recovered' ? timeOf(closed) : null),
    greatestDscRangeNm: greatest(dsc),
    greatestAisRangeNm: greatest(ais),
    aisReception: aisReception({ heardS, endS, rangeNmAt, wasDeaf }),
    drift: meanDrift(casualtyTrack.filter(({ timeS }) => timeS <= endS)),
  };
}

function meanDrift(track: Review['casualtyTrack']): TrialFigures['drift'] {
  const [first, last] = [track.at(0), track.at(-1)];
  if (!first || !last || last.timeS - first.timeS < LEAST_DRIFT_S) return null;
  const { distanceM, bearingDeg } = legBetween(first, last);
  return { setDeg: bearingDeg, rateKn: distanceM / (last.timeS - first.timeS) / METRES_PER_S_PER_KN, distanceM };
}
