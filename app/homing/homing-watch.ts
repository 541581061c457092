import { CHANNEL_NAMES, type HomingChannel } from '../../protocol/frame.ts';
import { type HomingReport, LONGEST_PAUSE_S } from '../../protocol/homing/homer.ts';
import type { Incident } from '../incidents/incident.ts';
import { newIncidentId } from '../incidents/incident-id.ts';
import type { Entry } from '../log-entry.ts';
import type { Scene } from '../scene.ts';
import type { HomingAudio, HomingState } from '../schemas/devices.ts';
import { thinned } from '../schemas/tracks.ts';
import { SECOND_MS } from '../time.ts';
import type { Homing } from './homing-entry.ts';
import { StrengthMeter } from './strength-meter.ts';

const PAUSE_MS = LONGEST_PAUSE_S * SECOND_MS;
/** How often the level is logged: 25 m of a ship's track at 10 knots. */
const LOG_MS = { open: 5 * SECOND_MS, closed: 15 * SECOND_MS };
/** A homer has no identity, so after its incident is closed, any silence longer than its own pauses may be a new one. */
export const HOMING_QUIET_MS = PAUSE_MS + LOG_MS.closed;
/** More than a carrier drifts between entries, and a fiftieth of the range over which two beacons' carriers may differ. */
const SAME_CARRIER_HZ = 250;
const TRACK_POINTS = 200;

function isSameCarrier({ source, carrierHz }: Homing, from: string, { signal }: HomingReport): boolean {
  return source === from && Math.abs(signal.frequencyErrorHz - carrierHz) < SAME_CARRIER_HZ;
}

/** Takes homing reports to incidents, of which there is one for each frequency. */
export class HomingWatch {
  private readonly scene: Scene;
  private readonly meters = new Map<HomingChannel, { incident: string; meter: StrengthMeter; beaconMs: number }>();

  constructor(scene: Scene) {
    this.scene = scene;
  }

  /** False if the report comes to nothing. */
  hear(source: string, report: HomingReport): boolean {
    const { scene } = this;
    const { nowMs } = scene;
    const { channel, sweep, morse } = report;
    const isBeacon = sweep !== null || morse !== null;
    const known = scene.incidents.withKey(`homing:${channel}`);
    if (!known?.homing || (known.closing && this.isAnother(known, known.homing, source, report))) {
      if (isBeacon) this.open(source, report);
      return isBeacon;
    }
    // Levels from two radios cannot be compared, so a second one takes over only when the first has lost the beacon.
    const live = this.liveOf(known.id, channel);
    const follows = source === known.homing.source || nowMs - live.beaconMs > PAUSE_MS;
    if (isBeacon ? !follows && morse === null : !isSameCarrier(known.homing, source, report)) return false;
    if (follows) live.meter.add(report, nowMs);
    if (follows && isBeacon) live.beaconMs = nowMs;

    const sinceMs = nowMs - known.lastHeardMs;
    const news = morse !== null || (isBeacon && sinceMs > HOMING_QUIET_MS);
    const due = sinceMs >= LOG_MS[known.closing ? 'closed' : 'open'] && nowMs - live.beaconMs < PAUSE_MS;
    if (news || due) scene.commit(this.entry(known.id, source, report, news));
    return true;
  }

  view({ id, homing }: Incident): HomingState | null {
    if (!homing) return null;
    const { channel, sweep, track } = homing;
    return {
      channel,
      sweep,
      ...this.liveOf(id, channel).meter.view(this.scene.nowMs),
      track: thinned(track, TRACK_POINTS).map(({ lat, lon, levelDbfs }) => [lat, lon, Math.round(levelDbfs)]),
    };
  }

  audio(id: string, from: number | null): HomingAudio | null {
    const homing = this.scene.incidents.withId(id)?.homing;
    return homing ? this.liveOf(id, homing.channel).meter.audioFrom(from) : null;
  }

  private liveOf(incident: string, channel: HomingChannel): { meter: StrengthMeter; beaconMs: number } {
    const kept = this.meters.get(channel);
    const live =
      kept?.incident === incident ? kept : { incident, meter: new StrengthMeter(), beaconMs: Number.NEGATIVE_INFINITY };
    this.meters.set(channel, live);
    return live;
  }

  private isAnother({ lastHeardMs }: Incident, homing: Homing, source: string, report: HomingReport): boolean {
    const turned = homing.sweep !== null && report.sweep !== null && homing.sweep.upward !== report.sweep.upward;
    const moved = source === homing.source && !isSameCarrier(homing, source, report);
    return turned || moved || this.scene.nowMs - lastHeardMs > HOMING_QUIET_MS;
  }

  private open(source: string, report: HomingReport): void {
    const { scene } = this;
    const { channel } = report;
    const now = scene.host.now();
    const incident = newIncidentId(now.utcMs, scene.host.random);
    const name = `${CHANNEL_NAMES[channel]}${channel === '121.5' ? '' : ' (test frequency)'}`;
    const subject = { key: `homing:${channel}`, casualty: null, kind: 'homing', name } as const;
    scene.commit(
      { ...now, drill: scene.drill, incident, type: 'opened', ...subject, own: scene.ownFix() },
      this.entry(incident, source, report, true),
    );
    const live = this.liveOf(incident, channel);
    live.meter.add(report, now.steadyMs);
    live.beaconMs = now.steadyMs;
  }

  private entry(incident: string, source: string, report: HomingReport, news: boolean): Entry {
    const { scene } = this;
    const { channel, signal, sweep, morse } = report;
    const body = { type: 'homing', news, source, channel, signal, sweep, morse, own: scene.ownFix() } as const;
    return { ...scene.host.now(), drill: scene.drill, incident, ...body };
  }
}
