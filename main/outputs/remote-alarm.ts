import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { reasonOf } from '../../app/refusal.ts';
import type { IncidentState } from '../../app/schemas/state.ts';

/** Runs start in order, but one that goes on, such as a siren's, holds the next back at most this long. */
const ORDER_MS = 1000;

const isAlarming = ({ status, alarm }: IncidentState) => status === 'active' && alarm !== 'acknowledged';

/** Runs the user's program when an alarm begins and when it clears (EN 300 338-2, 5.2). There is no shell in between. */
export class RemoteAlarm {
  /** Why the last run failed, or null. */
  problem: string | null = null;
  private alarming = new Map<string, IncidentState>();
  private lastRun: Promise<unknown> = Promise.resolve();

  update(program: string | null, incidents: readonly IncidentState[]): void {
    const before = this.alarming;
    this.alarming = new Map(
      program === null ? [] : incidents.filter(isAlarming).map((incident) => [incident.id, incident]),
    );
    if (program === null) {
      this.problem = null;
      return;
    }
    for (const [id, incident] of this.alarming) if (!before.has(id)) this.run(program, 'alarm', incident);
    for (const [id, incident] of before) {
      if (!this.alarming.has(id))
        this.run(program, 'clear', incidents.find((now) => now.id === id) ?? { ...incident, status: 'closed' });
    }
  }

  private run(program: string, event: 'alarm' | 'clear', incident: IncidentState): void {
    const { id, casualty, name, kind, status, drill, lat, lon, rangeNm, bearingDeg, openedAt } = incident;
    const facts = {
      event,
      alarms: this.alarming.size,
      incident: id,
      casualty,
      name,
      kind,
      status,
      drill: Number(drill),
      lat,
      lon,
      range_nm: rangeNm,
      bearing_deg: bearingDeg,
      time: openedAt,
    };
    const variables = Object.entries(facts).map(([key, value]) => [
      `MOBWATCH_${key.toUpperCase()}`,
      String(value ?? '').replaceAll('\0', ''),
    ]);
    const start = async () => {
      this.problem = await failureOf(program, Object.fromEntries(variables));
    };
    this.lastRun = this.lastRun.then(() => Promise.race([start(), sleep(ORDER_MS, null, { ref: false })]));
  }
}

/** Runs the program to its end. Null if all went well. */
async function failureOf(program: string, variables: Record<string, string>): Promise<string | null> {
  try {
    const child = spawn(program, [], { env: { ...process.env, ...variables }, stdio: 'ignore', windowsHide: true });
    child.unref();
    const [status] = await once(child, 'exit');
    return status ? `The alarm program ${program} failed: it ended with status ${status}.` : null;
  } catch (error) {
    return `The alarm program ${program} failed: ${reasonOf(error)}.`;
  }
}
