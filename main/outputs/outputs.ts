import { OUTPUT_DOWN } from '../../app/alerts/station-alerts.ts';
import type { Entry, MessageBody } from '../../app/log-entry.ts';
import { Refusal } from '../../app/refusal.ts';
import type { State } from '../../app/schemas/state.ts';
import type { Station } from '../../app/station.ts';
import { NmeaOutputs } from './nmea-outputs.ts';
import { RemoteAlarm } from './remote-alarm.ts';
import { SignalK } from './signal-k.ts';

/** The ship's other systems. They follow the state and its settings, and are told of a drill only if the user asks. */
export class Outputs {
  readonly nmea: NmeaOutputs;
  private readonly station: Station;
  private readonly remoteAlarm = new RemoteAlarm();
  private signalK: { key: string; client: SignalK } | null = null;
  private problems = '';

  constructor(station: Station) {
    this.station = station;
    this.nmea = new NmeaOutputs((command) => {
      try {
        station.execute(command);
      } catch (error) {
        // The alert went away while the panel's command was on its way.
        if (!(error instanceof Refusal)) throw error;
      }
    });
  }

  forward(entry: Entry<MessageBody>): void {
    if (!entry.drill || this.station.settings.current.drillOutputs) this.nmea.forward(entry);
  }

  update(state: State): void {
    const { outputs, drillOutputs, signalKUrl, signalKToken, alarmProgram } = state.settings;
    const isShared = ({ drill }: { drill: boolean }) => drillOutputs || !drill;
    const incidents = state.incidents.filter(isShared);
    void this.nmea.configure(outputs);
    this.nmea.update({ ...state, incidents, alerts: state.alerts.filter(isShared) });
    this.remoteAlarm.update(alarmProgram, incidents);

    const key = `${signalKUrl} ${signalKToken}`;
    if (this.signalK?.key !== key) {
      this.signalK?.client.update([]);
      this.signalK?.client.close();
      this.signalK = signalKUrl ? { key, client: new SignalK(signalKUrl, signalKToken) } : null;
    }
    this.signalK?.client.update(incidents);
    this.report(
      [...this.nmea.problems(), this.signalK?.client.problem, this.remoteAlarm.problem].filter(Boolean).join(' '),
    );
  }

  /** A notification stays on the Signal K server, since the casualty does not go away when the watch ends. */
  async stop(): Promise<void> {
    this.signalK?.client.close();
    await this.nmea.configure([]);
  }

  private report(text: string): void {
    if (text === this.problems) return;
    this.problems = text;
    if (text) this.station.raiseHostAlert({ ...OUTPUT_DOWN, text });
    else this.station.clearHostAlert(OUTPUT_DOWN.id);
  }
}
