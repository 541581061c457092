/** What the operator's commands do to the scenes. Each throws a Refusal where the state forbids it. */

import type { Incident } from './incidents/incident.ts';
import { newIncidentId } from './incidents/incident-id.ts';
import type { EntryBody } from './log-entry.ts';
import type { Store } from './ports.ts';
import { Refusal } from './refusal.ts';
import type { Scene } from './scene.ts';
import type { Outcome, StationCommand } from './schemas/commands.ts';
import { DAY_MS, SECOND_MS } from './time.ts';

export type SceneCommand = Exclude<
  StationCommand,
  { type: 'silence' | 'test-sound' | 'change-settings' | 'save-crew-member' | 'remove-crew-member' }
>;

export function operate(command: SceneCommand, real: Scene, drill: Scene, store: Store): void {
  const scenes = [real, drill];
  const chosen = 'drill' in command && command.drill ? drill : real;
  switch (command.type) {
    case 'acknowledge-alarm': {
      const { scene, incident } = openIncident(scenes, command.incident);
      if (incident.alarmSinceMs !== null) scene.record({ type: 'alarm-acknowledged' }, incident.id);
      return;
    }
    case 'close-incident': {
      const { scene, incident } = openIncident(scenes, command.incident);
      closeIncident(scene, incident, command.outcome, command.note || null);
      return;
    }
    case 'send-acknowledgement': {
      const { scene, incident } = openIncident(scenes, command.incident);
      scene.answering.answerIncident(incident);
      return;
    }
    case 'acknowledge-alert':
      if (!scenes.some((scene) => scene.alerts.acknowledge(command.alert, scene.nowMs)))
        throw new Refusal('That alert is not standing.');
      return;
    case 'withdraw-acknowledgement':
      if (!scenes.some(({ answering }) => answering.control.withdraw(command.answer)))
        throw new Refusal('That answer is not waiting.');
      return;
    case 'raise-manual-mob':
      raiseManualMob(chosen, Math.round((command.pressedAgoS ?? 0) * SECOND_MS));
      return;
    case 'add-note':
    case 'mark-activation': {
      const record = store.recordOf(command.incident);
      if (!record) throw new Refusal('The log has no incident or test with that id.');
      const body =
        command.type === 'add-note'
          ? ({ type: 'note', text: command.text } as const)
          : activation(command.at, record.openedUtcMs);
      (record.drill ? drill : real).record(body, command.incident);
      return;
    }
    case 'watch-transmitter': {
      const { id, name, limitS, rangeM } = command;
      chosen.absence.watch({ id, name, limitS, rangeM });
      return;
    }
    case 'unwatch-transmitter':
      chosen.absence.unwatch(command.id);
      return;
    case 'start-silence-test':
      chosen.absence.vigilOf(command.id).beginTest(command.minutes);
      return;
    case 'end-silence-test':
      chosen.absence.vigilOf(command.id).endTest();
      return;
    case 'arm-transmitter':
      chosen.answering.control.arm();
      return;
    case 'disarm-transmitter':
      chosen.answering.control.disarm();
      return;
    case 'send-test-acknowledgement':
      chosen.answering.answerTest(command.beacon);
      return;
  }
}

export function closeIncident(scene: Scene, { id }: Incident, outcome: Outcome, note: string | null): void {
  scene.record({ type: 'closed', outcome, note, own: scene.ownFix() }, id);
  scene.alerts.withdraw((alert) => alert.startsWith(`${id}:`));
}

function raiseManualMob(scene: Scene, delayMs: number): void {
  const now = scene.host.now();
  const pressed = { utcMs: now.utcMs - delayMs, steadyMs: now.steadyMs - delayMs };
  const id = newIncidentId(pressed.utcMs, scene.host.random);
  const subject = { key: id, casualty: null, kind: 'manual', own: scene.ownFixAt(pressed.steadyMs) } as const;
  scene.commit({ ...pressed, drill: scene.drill, incident: id, type: 'opened', ...subject, delayMs });
}

function openIncident(scenes: readonly Scene[], id: string): { scene: Scene; incident: Incident } {
  for (const scene of scenes) {
    const incident = scene.incidents.withId(id);
    if (incident && incident.status !== 'closed') return { scene, incident };
  }
  throw new Refusal('There is no open incident with that id.');
}

function activation(at: string, openedUtcMs: number): EntryBody {
  const earlierMs = openedUtcMs - Date.parse(at);
  if (earlierMs < 0 || earlierMs > DAY_MS)
    throw new Refusal('The activation must be within the day before the first message.');
  return { type: 'activation', activatedUtcMs: Date.parse(at) };
}
