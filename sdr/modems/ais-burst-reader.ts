import { AIS_BIT_RATE } from '../../protocol/ais/hdlc.ts';
import { isPlausible } from '../../protocol/ais/plausibility.ts';
import { Cutter } from '../dsp/cutter.ts';
import type { Workspace } from '../dsp/kernels.ts';
import { peakOffset } from '../dsp/peak.ts';
import type { SampleBuffer } from '../dsp/sample-buffer.ts';
import { FmFallback } from './ais-fallback.ts';
import {
  type Burst,
  findClosingFlag,
  MAX_BITS,
  type Packet,
  PREAMBLE_BITS,
  RISE_BITS,
  readPacket,
  SAMPLES_PER_BIT,
} from './ais-packet.ts';
import { doubtOf, repair } from './ais-repair.ts';
import { BURST_FILTER, type Preamble } from './ais-search.ts';
import { levelsOf, type Path } from './ais-survivors.ts';
import { NOMINAL_INDEX } from './gmsk-shape.ts';
import { GmskTrellis } from './gmsk-trellis.ts';

/** What is estimated of a burst. */
interface Fit {
  position: number;
  frequencyHz: number;
  index: number;
}

/** One round of fitting: how long the carrier's phase is averaged, and how far either way each estimate is tried. */
interface Round extends Fit {
  memoryBits: number;
}

/** A short memory forgives the first estimates. Once they are good, a longer one gives a cleaner phase. */
const STEADY_ROUNDS: readonly Round[] = [
  { memoryBits: 8, index: 0.04, frequencyHz: 70, position: 0.6 },
  { memoryBits: 20, index: 0.02, frequencyHz: 25, position: 0.35 },
];
/** For a carrier that is still settling after the preamble, as a cheap synthesiser's is. */
const WANDERING_ROUNDS: readonly Round[] = [
  { memoryBits: 3, index: 0.04, frequencyHz: 250, position: 0.6 },
  { memoryBits: 5, index: 0.03, frequencyHz: 120, position: 0.35 },
];
/** Noise alone rarely puts the whole burst's frequency this far from its preamble's. */
const WANDER_HZ = 80;
/** A best path that is less likely than 1 in 50 rests on its checksum as much as a runner-up does, and is marked so. */
const MOST_DOUBT = Math.log(50);
/** The power's variance over its squared mean. Noise has 1, and a signal has less than this from Eb/N0 10 dB up. */
const STEADY_ENVELOPE = 0.24;
/** The preamble and the shortest message. */
const SHORTEST_BITS = PREAMBLE_BITS + 64;
/** The best path through noise alone gains about a third of what the weakest readable signal does. */
const NOISE_GAIN_SHARE = 0.65;
/** That many bits' worth of gain missed is the end of the signal, whatever may come after. */
const GAP_BITS = 6;
/** How far the end of the signal may seem to be from the closing flag. */
const END_SLACK_BITS = 14;

/** Reads the packet after a preamble by fitting the transmitter's timing, frequency and deviation to the whole burst. */
export class BurstReader {
  readonly cutter: Cutter;
  private readonly trellis: GmskTrellis;
  private readonly fallback: FmFallback;
  private cutHz = 0;

  constructor(workspace: Workspace, iq: SampleBuffer) {
    this.cutter = new Cutter(workspace, iq, BURST_FILTER, 1, (RISE_BITS + MAX_BITS) * SAMPLES_PER_BIT);
    this.fallback = new FmFallback(this.cutter);
    this.trellis = new GmskTrellis(workspace, this.cutter.re, this.cutter.im);
  }

  /** Looks at `bitCount` bits. Returns null if the signal goes on beyond them and more are `toCome`. */
  read(preamble: Preamble, bitCount: number, toCome: boolean): Burst | null {
    const steady = this.attempt(preamble, bitCount, STEADY_ROUNDS);
    if (steady.packet) return steady;
    const goesOn = (burst: Burst): boolean => toCome && burst.bitCount > bitCount - END_SLACK_BITS;
    let packet = goesOn(steady) ? null : this.repair(steady.bitCount);
    if (packet && !this.isStrong()) return { ...steady, packet, bitCount: packet.bitCount };

    const wandering = this.attempt(preamble, bitCount, WANDERING_ROUNDS);
    const wanders = Math.abs(wandering.frequencyHz - preamble.frequencyHz) > WANDER_HZ;
    if (wandering.packet) return wandering;
    const likelier = wanders ? wandering : steady;
    if (wanders && !goesOn(wandering)) packet ??= this.repair(wandering.bitCount);

    const plain = this.isStrong() ? this.fallback.read(preamble, bitCount) : null;
    if (plain && !(packet && plain.repaired)) return plain;
    if (packet) return { ...likelier, packet, bitCount: packet.bitCount };
    return goesOn(likelier) ? null : likelier;
  }

  /** Fits the burst round by round until the best path is a packet. */
  private attempt({ position, frequencyHz, levels }: Preamble, bitCount: number, rounds: readonly Round[]): Burst {
    const { survivors } = this.trellis;
    const fit: Fit = { position, frequencyHz, index: NOMINAL_INDEX };
    for (const round of rounds) {
      this.refine(fit, levels, bitCount, round);
      const best = survivors.bestPath();
      const packet = readPacket(levelsOf(best));
      if (!packet) continue;
      const end = Math.min(packet.bitCount, bitCount - 1);
      const repaired = doubtOf(survivors, best, end, this.logOddsPerUnit(best, end)) > MOST_DOUBT;
      if (!repaired || isPlausible(packet.message)) return { ...fit, packet, repaired, bitCount: packet.bitCount };
    }
    return { ...fit, packet: null, repaired: true, bitCount: this.findEnd(survivors.bestPath()) };
  }

  /** Tries the runners-up of the latest attempt. Paths that part just before the end meet again just after it. */
  private repair(end: number): Packet | null {
    const { survivors } = this.trellis;
    const best = survivors.bestPath();
    return repair(survivors, best, Math.min(best.length, end + 3), this.logOddsPerUnit(best, end));
  }

  private isStrong(): boolean {
    const { re, im } = this.cutter;
    const count = SHORTEST_BITS * SAMPLES_PER_BIT;
    let squares = 0;
    for (let i = 0; i < count; i++) squares += (re[i] ** 2 + im[i] ** 2) ** 2;
    return squares / count < (1 + STEADY_ENVELOPE) * (this.cutter.energy(0, count) / count) ** 2;
  }

  /** Moves each estimate in turn to the peak of the trellis's score, and leaves the trellis run with the result. */
  private refine(fit: Fit, levels: Int8Array, bitCount: number, round: Round): void {
    const scoreAt = (key: keyof Fit, value: number): number => {
      fit[key] = value;
      if (key === 'position') this.cut(fit, bitCount);
      return this.score(fit, levels, bitCount, round.memoryBits);
    };
    let score = scoreAt('position', fit.position);
    for (const key of ['index', 'frequencyHz', 'position'] as const) {
      const [middle, step] = [fit[key], round[key]];
      const offset = peakOffset(scoreAt(key, middle - step), score, scoreAt(key, middle + step));
      score = scoreAt(key, middle + offset * step);
    }
  }

  private cut({ position, frequencyHz }: Fit, bitCount: number): void {
    this.cutter.cut(position, bitCount * SAMPLES_PER_BIT, frequencyHz);
    this.cutHz = frequencyHz;
  }

  private score({ frequencyHz, index }: Fit, levels: Int8Array, bitCount: number, memoryBits: number): number {
    const turnRadians = (2 * Math.PI * (frequencyHz - this.cutHz)) / AIS_BIT_RATE;
    return this.trellis.run(levels, bitCount, { index, turnRadians, memoryBits });
  }

  /** The bit after which the best path stops gaining as a signal would, or the closing flag if that is near. */
  private findEnd(best: Path): number {
    const gain = this.trellis.survivors.metric(best, SHORTEST_BITS) / SHORTEST_BITS;
    const surplusAt = (bit: number): number => this.trellis.survivors.metric(best, bit) - NOISE_GAIN_SHARE * gain * bit;
    let end = SHORTEST_BITS;
    for (let bit = end; bit < best.length && surplusAt(bit) > surplusAt(end) - GAP_BITS * gain; bit++) {
      if (surplusAt(bit) > surplusAt(end)) end = bit;
    }
    const flagEnd = findClosingFlag(levelsOf(best)) + 2;
    return Math.abs(flagEnd - end) <= END_SLACK_BITS ? Math.min(flagEnd, best.length - 1) : end;
  }

  /** What a unit of the trellis's score is worth. Whatever the best path does not explain is taken for noise. */
  private logOddsPerUnit(best: Path, end: number): number {
    const gain = this.trellis.survivors.metric(best, end) / end;
    const energyPerBit = this.cutter.energy(0, end * SAMPLES_PER_BIT) / end;
    const unexplained = Math.max(energyPerBit - (gain * gain) / SAMPLES_PER_BIT, 1e-3 * energyPerBit);
    return (2 * gain * this.cutter.filter.noiseShare) / unexplained;
  }
}
