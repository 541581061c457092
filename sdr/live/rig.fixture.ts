import { seededRandom } from '../../protocol/random.ts';
import { Air } from '../air.ts';
import { Feed } from './feed.ts';
import { Listener } from './listener.ts';

/** How long a block lasts, a retune takes, and the driver says to discard after it. */
export const ON_USB = { blockS: 0.015, retuneS: 0.06, settleS: 0.025 };
export const OVER_RTL_TCP = { blockS: 0.128, retuneS: 0, settleS: 0.278 };

/**
 * A dongle under a sky of emissions, in simulated time, through the real feed and listener. A retune takes `retuneS`,
 * and the old band keeps coming until it is over.
 */
export function listen({ plan, emissions, seconds, sampleRateHz = 128_000, link = ON_USB, noiseRms, ppm = 0 }) {
  const { blockS, retuneS, settleS } = link;
  const random = seededRandom(1);
  const stream = { sampleRateHz, centreHz: plan.restHz, format: 'cu8', ppm };
  const listener = new Listener(stream, plan);
  const results = [];
  const feed = new Feed(sampleRateHz, plan.restHz, (block) => {
    results.push(listener.push(block));
    feed.demodulated(block.bytes.length);
  });
  const tuneTo = (centreHz, sinceS) => {
    const air = new Air({ ...stream, centreHz }, random, noiseRms);
    for (const emission of emissions.filter(({ startS }) => startS > sinceS - 1))
      air.add({ ...emission, startS: emission.startS - sinceS });
    return { air, sinceS };
  };
  let tuned = tuneTo(plan.restHz, 0);
  let retune = null;
  for (let nowS = blockS; nowS < seconds; nowS += blockS) {
    feed.samples(tuned.air.renderUntil(nowS - tuned.sinceS), 1000 * nowS);
    const wantedHz = results.at(-1)?.centreHz ?? plan.restHz;
    if (!retune && wantedHz !== tuned.air.stream.centreHz) {
      retune = { doneS: nowS + retuneS - 1e-6 };
      feed.retuning();
    }
    if (retune && nowS >= retune.doneS) {
      retune = null;
      tuned = tuneTo(wantedHz, nowS);
      feed.retuned(wantedHz, settleS, 1000 * nowS);
    }
  }
  return {
    receptions: results.flatMap(({ receptions }) => receptions),
    reports: results.flatMap(({ channel70 }) => channel70 ?? []),
    figures: results.findLast(({ figures }) => figures).figures,
  };
}
