import {
  type AlertCommand,
  type AlertReport,
  alertListSentences,
  alertSentences,
  commandRefusedSentence,
} from '../../protocol/nmea/bridge-sentences.ts';
import type { StationCommand } from '../schemas/commands.ts';
import type { AlertKind, AlertState, State } from '../schemas/state.ts';
import { casualtyName, incidentTitle, isOverboard } from '../schemas/words.ts';
import { SECOND_MS } from '../time.ts';

/** A maker's own alerts are numbered from 10001. docs/integration.md lists them. */
const ALERT_IDS: Readonly<Record<'mob' | 'distress' | Exclude<AlertKind, 'silence-watch'>, number>> = {
  mob: 10_001,
  distress: 10_002,
  'not-listening': 10_003,
  'beacon-lost': 10_004,
  'unconfirmed-mob': 10_005,
  'damaged-distress': 10_006,
  'beacon-still-sending': 10_007,
  test: 10_008,
  notice: 10_009,
  'answer-failed': 10_010,
  'answer-not-heard': 10_011,
  'log-failure': 10_012,
  'output-failure': 10_013,
  'sound-test': 10_014,
  fault: 10_015,
};
const STATES = { unacknowledged: 'V', silenced: 'S', acknowledged: 'A', rectified: 'U' } as const;
const PRIORITIES = { alarm: 'A', warning: 'W', caution: 'C' } as const;
const LIST_EVERY_MS = 30 * SECOND_MS;
const MAX_REVISION = 99;

interface Standing extends Pick<AlertReport, 'alertId' | 'priority' | 'state' | 'title' | 'description'> {
  id: string;
  acknowledge: StationCommand;
}

function standingIn({ incidents, alerts }: Pick<State, 'incidents' | 'alerts'>): Standing[] {
  const marked = (drill: boolean, title: string) => (drill ? `DRILL ${title.replace(/man overboard/i, 'MOB')}` : title);
  // A caution is never shown as unacknowledged.
  const stateOf = ({ priority, state }: AlertState) => (priority === 'caution' ? 'A' : STATES[state]);
  return [
    ...incidents.flatMap((incident): Standing[] => {
      const { id, status, alarm, drill } = incident;
      if (status === 'cancelled' && alarm === 'acknowledged') return [];
      return [
        {
          id,
          alertId: ALERT_IDS[isOverboard(incident) ? 'mob' : 'distress'],
          priority: 'A',
          state: status === 'cancelled' ? 'U' : STATES[alarm],
          title: marked(drill, incidentTitle(incident)),
          description: casualtyName(incident),
          acknowledge: { type: 'acknowledge-alarm', incident: id },
        },
      ];
    }),
    // A self-test of the watch for silence stays at the base unit (RTCM 11901.1, D.6.2).
    ...alerts.flatMap((alert): Standing | [] =>
      alert.kind === 'silence-watch'
        ? []
        : {
            id: alert.id,
            alertId: ALERT_IDS[alert.kind],
            priority: PRIORITIES[alert.priority],
            state: stateOf(alert),
            title: marked(alert.drill, alert.title),
            description: alert.text,
            acknowledge: { type: 'acknowledge-alert', alert: alert.id },
          },
    ),
  ];
}

/** Keeps a bridge's alert panel in step with the station: ALF on each change, ALC every 30 s, and ACN coming in. */
export class AlertReporter {
  private readonly reported = new Map<string, Standing & AlertReport>();
  private sequence = 0;
  private listSequence = 0;
  private listedMs = Number.NEGATIVE_INFINITY;

  /** The sentences that are due. */
  update(state: Pick<State, 'incidents' | 'alerts' | 'time'>, nowMs: number): string[] {
    const standing = standingIn(state);
    const ids = new Set(standing.map(({ id }) => id));
    const ended = [...this.reported.values()]
      .filter(({ id }) => !ids.has(id))
      .map((alert): Standing => ({ ...alert, state: 'N' }));
    const sentences = [...standing, ...ended].flatMap((alert) => this.report(alert, Date.parse(state.time)));
    if (nowMs - this.listedMs < LIST_EVERY_MS) return sentences;
    this.listedMs = nowMs;
    return [...sentences, ...alertListSentences([...this.reported.values()], this.listSequence++)];
  }

  /** What the station is to do about a panel's command, and what is sent back. */
  answer(request: AlertCommand, utcMs: number): { commands: StationCommand[]; sentences: string[] } {
    const { alertId, instance, command } = request;
    const named = [...this.reported.values()].filter(
      (alert) => [0, alert.alertId].includes(alertId) && [0, alert.instance].includes(instance),
    );
    if (command === 'Q')
      return { commands: [], sentences: named.flatMap((alert) => alertSentences(alert, this.sequence++)) };
    if (command === 'S') return { commands: named.length > 0 ? [{ type: 'silence' }] : [], sentences: [] };
    // Alerts are acknowledged one at a time, so that none goes unseen.
    if (command === 'A' && alertId !== 0 && instance !== 0 && named.length === 1)
      return { commands: [named[0].acknowledge], sentences: [] };
    return { commands: [], sentences: alertId === 0 ? [] : [commandRefusedSentence(request, utcMs)] };
  }

  private report(alert: Standing, utcMs: number): string[] {
    const before = this.reported.get(alert.id);
    if (before?.state === alert.state && before.priority === alert.priority && before.description === alert.description)
      return [];
    const taken = new Set(
      [...this.reported.values()].filter(({ alertId }) => alertId === alert.alertId).map(({ instance }) => instance),
    );
    let instance = before?.instance ?? 1;
    while (!before && taken.has(instance)) instance++;
    const report = { ...alert, instance, revision: ((before?.revision ?? 0) % MAX_REVISION) + 1, changedUtcMs: utcMs };
    if (alert.state === 'N') this.reported.delete(alert.id);
    else this.reported.set(alert.id, report);
    return alertSentences(report, this.sequence++);
  }
}
