import type { HomingChannel } from '../../protocol/frame.ts';
import { type HomingReport, LONGEST_PAUSE_S } from '../../protocol/homing/homer.ts';
import { decibels } from '../dsp/decibels.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { CarrierFollower, type Stretch } from './carrier-follower.ts';
import { BLOCK_SAMPLES, CarrierSearch, type Line } from './carrier-search.ts';

/** A radio's own spike and a stuck microphone may both be stronger than the beacon. */
const MOST_CARRIERS = 3;
/** A line this near a known carrier is that carrier, drifting. */
const SAME_CARRIER_HZ = 60;
/** A carrier may stop for a second (RTCM 11901.1, B.3.5). A beacon's is waited for longer, as an antenna is swung. */
const PATIENCE_S = { carrier: 1.5, beacon: 10 };
/** Five reports a second are enough for a meter to follow a hand. */
const REPORT_SAMPLES = 2 * BLOCK_SAMPLES;
/** One position that is read against two carriers ends at the same moment on both. */
const SAME_POSITION_S = 2;

/** Follows the strongest carriers of one channel, and reports on the one that is most like a beacon. */
export class HomingDemodulator {
  readonly channel: HomingChannel;
  private readonly iq: SampleBuffer;
  private readonly search = new CarrierSearch();
  private followers: CarrierFollower[] = [];
  private position = 0;
  private sweptS = Number.NEGATIVE_INFINITY;
  private morseS = Number.NEGATIVE_INFINITY;

  constructor(channel: HomingChannel, iq: SampleBuffer) {
    this.channel = channel;
    this.iq = iq;
  }

  get noiseDensity(): number {
    return this.search.noiseDensity;
  }

  /** Times are those of the buffer that it reads. */
  run(reports: HomingReport[]): void {
    while (this.position + BLOCK_SAMPLES <= this.iq.end) {
      const [re, im] = [0, 1].map((plane) => this.iq.view(plane, this.position, this.position + BLOCK_SAMPLES));
      this.position += BLOCK_SAMPLES;
      this.follow(this.search.find(re, im));
      for (const follower of this.followers) follower.push(re, im);
      if (this.position % REPORT_SAMPLES === 0) reports.push(...this.report(false));
    }
  }

  /** Gives a position that was complete but for its last gap, and forgets every carrier. */
  flush(): HomingReport[] {
    const reports = this.report(true).filter(({ morse }) => morse !== null);
    this.followers = [];
    return reports;
  }

  /** The buffer's clock stands still in a gap, so what was heard before it is made that much older. */
  skip(gapS: number): void {
    this.sweptS -= gapS;
    this.morseS -= gapS;
  }

  private get nowS(): number {
    return this.position / this.iq.shape.rateHz;
  }

  private isBeacon({ beaconS }: CarrierFollower): boolean {
    return this.nowS - beaconS < LONGEST_PAUSE_S;
  }

  private follow(lines: Line[]): void {
    const { nowS } = this;
    const isNear = (a: Line, b: Line) => Math.abs(a.frequencyHz - b.frequencyHz) < SAME_CARRIER_HZ;
    for (const follower of this.followers) {
      const line = lines.find((candidate) => isNear(candidate, follower.line));
      if (line) Object.assign(follower, { line, seenS: nowS });
    }
    for (const line of lines.slice(0, MOST_CARRIERS)) {
      if (!this.followers.some((follower) => isNear(line, follower.line)))
        this.followers.push(new CarrierFollower(line, nowS));
    }
    // A carrier that is there now comes before one that has gone, such as a sideband of the last dash.
    this.followers = this.followers
      .filter((follower) => nowS - follower.seenS < PATIENCE_S[this.isBeacon(follower) ? 'beacon' : 'carrier'])
      .sort(
        (a, b) =>
          Number(this.isBeacon(b)) - Number(this.isBeacon(a)) || b.seenS - a.seenS || b.line.power - a.line.power,
      )
      .slice(0, MOST_CARRIERS);
  }

  private report(last: boolean): HomingReport[] {
    const { nowS, channel } = this;
    const merit = ({ found, morse }: Stretch) =>
      morse !== null && nowS - this.morseS > SAME_POSITION_S ? Number.MAX_VALUE : (found?.power ?? 0);
    // The sort is stable, so with nothing to choose between them the followers' own order holds.
    const [best] = this.followers
      .map((follower) => ({ follower, ...follower.take(last) }))
      .sort((a, b) => merit(b) - merit(a));
    if (!best) return [];
    const { follower, found, amplitude, audio } = best;
    const morse = nowS - this.morseS > SAME_POSITION_S ? best.morse : null;
    const began = found !== null && nowS - this.sweptS > LONGEST_PAUSE_S;
    if (found) this.sweptS = nowS;
    if (morse) this.morseS = nowS;
    if (found || morse) follower.beaconS = nowS;
    const power = Math.max(amplitude ** 2, this.noiseDensity);
    const signal = {
      levelDbfs: decibels(power),
      snrDb: decibels(power) - decibels(this.noiseDensity),
      frequencyErrorHz: follower.line.frequencyHz,
    };
    return [{ channel, offsetS: nowS, signal, sweep: found?.sweep ?? null, began, morse, audio }];
  }
}
