import { CHANNEL_HZ, type Reception } from '../../protocol/frame.ts';
import type { Mmsi } from '../../protocol/identity.ts';

/** A transmitter may itself be 3 ppm off, and the median of three outvotes one that is worse. */
const LEAST_STATIONS = 3;
const MOST_STATIONS = 50;
/** A dongle drifts as it warms, so old readings are forgotten. */
const MEMORY_S = 1800;

/** The crystal's error, as the median over AIS stations of their newest readings. A busy station has only one vote. */
export class PpmLearner {
  private readonly readings = new Map<Mmsi, { ppm: number; heardS: number }>();

  /** `appliedPpm` is the correction under which the message was received. */
  add(from: Mmsi, { frame, signal, offsetS }: Reception, appliedPpm: number): void {
    if (frame.kind !== 'ais' || frame.repaired || !frame.channel || signal.frequencyErrorHz === null) return;
    // A fast crystal makes signals appear low.
    const ppm = appliedPpm - (1e6 * signal.frequencyErrorHz) / CHANNEL_HZ[frame.channel];
    this.readings.delete(from);
    this.readings.set(from, { ppm, heardS: offsetS });
    if (this.readings.size > MOST_STATIONS) this.readings.delete([...this.readings.keys()][0]);
  }

  estimate(nowS: number): { learntPpm: number | null; learntFromStations: number } {
    const recent = [...this.readings.values()].filter(({ heardS }) => nowS - heardS <= MEMORY_S);
    const sorted = recent.map(({ ppm }) => ppm).sort((a, b) => a - b);
    const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
    const learntPpm = sorted.length < LEAST_STATIONS ? null : Math.round(10 * median) / 10 + 0;
    return { learntPpm, learntFromStations: sorted.length };
  }
}
