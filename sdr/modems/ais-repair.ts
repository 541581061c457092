import { isPlausible } from '../../protocol/ais/plausibility.ts';
import { type Packet, PREAMBLE_BITS, readPacket } from './ais-packet.ts';
import { levelsOf, type Path, type Survivors } from './ais-survivors.ts';

/**
 * A wrong reading passes the checksum once in 2^15. Only readings that the signal itself makes at least this likely
 * are tried, so a burst that is too weak to read gets few tries or none, rather than many chances of a forgery.
 */
const LEAST_PROBABILITY = 0.001;
/** The probabilities are estimates. However wrong they are, no burst gets more tries than this. */
const MOST_TRIES = 64;

interface Detour {
  path: Path;
  bit: number;
  /** Minus the log of its probability. */
  cost: number;
}

/** Minus the log of the probability that the best path is right up to bit `end`. */
export function doubtOf(survivors: Survivors, best: Path, end: number, logOddsPerUnit: number): number {
  let doubt = 0;
  for (let bit = PREAMBLE_BITS; bit < end; bit++) {
    const cost = logOddsPerUnit * survivors.detourCost(best, bit);
    if (cost < 8) doubt += Math.log1p(Math.exp(-cost));
  }
  return doubt;
}

/** Tries the runners-up to the best path against the checksum, likeliest first. They differ from it before bit `end`. */
export function repair(survivors: Survivors, best: Path, end: number, logOddsPerUnit: number): Packet | null {
  const detours: Detour[] = [];
  const addDetours = (path: Path, before: number, costSoFar: number): void => {
    for (let bit = PREAMBLE_BITS; bit < before; bit++) {
      const cost = costSoFar + logOddsPerUnit * survivors.detourCost(path, bit);
      if (cost < -Math.log(LEAST_PROBABILITY)) detours.push({ path, bit, cost });
    }
  };
  addDetours(best, end, doubtOf(survivors, best, end, logOddsPerUnit));
  for (let tries = 0; tries < MOST_TRIES && detours.length > 0; tries++) {
    const cheapest = detours.reduce((least, { cost }, i) => (cost < detours[least].cost ? i : least), 0);
    const [{ path: parent, bit, cost }] = detours.splice(cheapest, 1);
    const path = survivors.detour(parent, bit);
    const packet = readPacket(levelsOf(path));
    if (packet && isPlausible(packet.message)) return packet;
    addDetours(path, bit, cost);
  }
  return null;
}
