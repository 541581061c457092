/** What the operator's commands do to the scenes. Each throws a Refusal where the state forbids it. */

import type { Incident } from './incidents/incident.ts';
import { newIncidentId } from './incidents/incident-id.ts';
import { Refusal } from './refusal.ts';
import type { Scene } from './scene.ts';
import type { Outcome, StationCommand } from './schemas/commands.ts';

export type SceneCommand = Exclude<
  StationCommand,
  { type: 'silence' | 'test-sound' | 'change-settings' | 'save-crew-member' | 'remove-crew-member' }
>;

export function operate(command: SceneCommand, real: Scene, drill: Scene): void {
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
      if (!scenes.some((scene) => acknowledgeAlert(scene, command.alert)))
        throw new Refusal('That alert is not standing.');
      return;
    case 'withdraw-acknowledgement':
      if (!scenes.some(({ answering }) => answering.control.withdraw(command.answer)))
        throw new Refusal('That answer is not waiting.');
      return;
    case 'raise-manual-mob': {
      const id = newIncidentId(chosen.host.now().utcMs, chosen.host.random);
      chosen.record({ type: 'opened', key: id, casualty: null, kind: 'manual', own: chosen.ownFix() }, id);
      return;
    }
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

function openIncident(scenes: readonly Scene[], id: string): { scene: Scene; incident: Incident } {
  for (const scene of scenes) {
    const incident = scene.incidents.withId(id);
    if (incident && incident.status !== 'closed') return { scene, incident };
  }
  throw new Refusal('There is no open incident with that id.');
}

function acknowledgeAlert(scene: Scene, id: string): boolean {
  const alert = scene.alerts.acknowledge(id, scene.nowMs);
  if (alert) scene.record({ type: 'alert', change: 'acknowledged', kind: alert.kind, text: alert.text });
  return alert !== undefined;
}
