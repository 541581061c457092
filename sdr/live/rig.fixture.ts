import { seededRandom } from '../../protocol/random.ts';
import { Air } from '../air.ts';
import { Feed } from './feed.ts';
import { Listener } from './listener.ts';

const BLOCK_S = 0.015;

/**
 * A dongle under a sky of emissions, in simulated time, through the real feed and listener. A retune takes `retuneS`,
 * and the old band keeps coming until it is over.
 */
export function listen({ plan, emissions, seconds, sampleRateHz = 128_000, retuneS = 0.06, noiseRms, ppm = 0 }) {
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
  for (let nowS = BLOCK_S; nowS < seconds; nowS += BLOCK_S) {
    feed.samples(tuned.air.renderUntil(nowS - tuned.sinceS), 1000 * nowS);
    const wantedHz = results.at(-1)?.centreHz ?? plan.restHz;
    if (!retune && wantedHz !== tuned.air.stream.centreHz) {
      retune = { doneS: nowS + retuneS - 1e-6 };
      feed.retuning();
    } else if (retune && nowS >= retune.doneS) {
      retune = null;
      tuned = tuneTo(wantedHz, nowS);
      feed.retuned(wantedHz, 0.025, 1000 * nowS);
    }
  }
  return {
    receptions: results.flatMap(({ receptions }) => receptions),
    reports: results.flatMap(({ channel70 }) => channel70 ?? []),
    figures: results.findLast(({ figures }) => figures).figures,
  };
}
