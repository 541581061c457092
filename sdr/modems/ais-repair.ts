import { isPlausible } from '../../protocol/ais/plausibility.ts';
import { type Packet, PREAMBLE_BITS, readPacket } from './ais-packet.ts';
import { levelsOf, type Path, type Survivors } from './ais-survivors.ts';

/**
 * A wrong reading passes the checksum once in 2^15. A reading is tried only if the signal itself makes it at least this
 * likely among those not yet tried, so a burst that is too weak to read gets few tries or none, rather than many
 * chances of a forgery. This value keeps forgeries under one in a thousand messages down to Eb/N0 3 dB.
 */
const LEAST_SHARE = 0.006;
/** A reading this unlikely is not worth keeping in the list. */
const MOST_COST = Math.log(10_000);
/** A detour that costs this much adds under a thousandth to the doubt. */
const NEGLIGIBLE_COST = 8;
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
    if (cost < NEGLIGIBLE_COST) doubt += Math.log1p(Math.exp(-cost));
  }
  return doubt;
}

/** Tries the runners-up to the best path against the checksum, likeliest first. They differ from it before bit `end`. */
export function repair(survivors: Survivors, best: Path, end: number, logOddsPerUnit: number): Packet | null {
  const detours: Detour[] = [];
  const addDetours = (path: Path, before: number, costSoFar: number): void => {
    for (let bit = PREAMBLE_BITS; bit < before; bit++) {
      const cost = costSoFar + logOddsPerUnit * survivors.detourCost(path, bit);
      if (cost < MOST_COST) detours.push({ path, bit, cost });
    }
  };
  const doubt = doubtOf(survivors, best, end, logOddsPerUnit);
  let untried = 1 - Math.exp(-doubt);
  addDetours(best, end, doubt);
  for (let tries = 0; tries < MOST_TRIES && detours.length > 0; tries++) {
    const cheapest = detours.reduce((least, { cost }, i) => (cost < detours[least].cost ? i : least), 0);
    const [{ path: parent, bit, cost }] = detours.splice(cheapest, 1);
    if (Math.exp(-cost) < LEAST_SHARE * untried) break;
    untried -= Math.exp(-cost);
    const path = survivors.detour(parent, bit);
    const packet = readPacket(levelsOf(path));
    if (packet && isPlausible(packet.message)) return packet;
    addDetours(path, bit, cost);
  }
  return null;
}
