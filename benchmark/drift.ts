// How far the predicted position is from the true one, in a stream that turns and a wind that wanders.
import { estimateDrift, predict } from '../app/navigation/drift.ts';
import { legBetween, METRES_PER_S_PER_KN, moved } from '../protocol/geodesy.ts';
import type { LatLon } from '../protocol/position.ts';
import { type Random, seededRandom } from '../protocol/random.ts';
import type { Settings } from './sensitivity.ts';
import { percent, printTable } from './table.ts';

const RUNS = 500;
const STEP_S = 20;
const HEARD_S = 600;
const QUIET_MINUTES = [5, 15, 30, 60];
const TIDE_PERIOD_S = 12.42 * 3600;
const GUST = { spreadKn: 0.15, memoryS: 600 };
const FIX_SPREAD_M = 5;

const gaussian = (random: Random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
const shifted = (from: LatLon, eastM: number, northM: number) =>
  moved(from, (Math.atan2(eastM, northM) * 180) / Math.PI, Math.hypot(eastM, northM));

/** The true position at each step, in a rotary stream of up to 2 knots with up to half a knot of leeway. */
function trueTrack(random: Random): LatLon[] {
  const [streamKn, phase, leewayKn] = [2 * random(), 2 * Math.PI * random(), 0.5 * random()];
  const keep = Math.exp(-STEP_S / GUST.memoryS);
  let gusts = [gaussian(random), gaussian(random)];
  const track = [{ lat: 140 * random() - 70, lon: 360 * random() - 180 }];
  for (let timeS = 0; timeS < HEARD_S + 60 * Math.max(...QUIET_MINUTES); timeS += STEP_S) {
    gusts = gusts.map((gust) => keep * gust + Math.sqrt(1 - keep ** 2) * gaussian(random));
    const angle = phase + (2 * Math.PI * timeS) / TIDE_PERIOD_S;
    const [eastKn, northKn] = [streamKn * Math.sin(angle) + leewayKn, streamKn * Math.cos(angle)].map(
      (kn, axis) => kn + GUST.spreadKn * gusts[axis],
    );
    track.push(
      shifted(track[track.length - 1], eastKn * METRES_PER_S_PER_KN * STEP_S, northKn * METRES_PER_S_PER_KN * STEP_S),
    );
  }
  return track;
}

export function measureDrift({ seed }: Settings): void {
  const random = seededRandom(seed);
  const runs = Array.from({ length: RUNS }, () => {
    const truth = trueTrack(random);
    const fixes = truth
      .map((place, step) => ({
        ...shifted(place, FIX_SPREAD_M * gaussian(random), FIX_SPREAD_M * gaussian(random)),
        steadyMs: 1000 * STEP_S * step,
      }))
      .filter(({ steadyMs }) => steadyMs <= 1000 * HEARD_S && steadyMs % 60_000 === 0);
    return { truth, last: fixes[fixes.length - 1], drift: estimateDrift(fixes) };
  });
  const rows = QUIET_MINUTES.map((minutes) => {
    const timeS = HEARD_S + 60 * minutes;
    const results = runs.map(({ truth, last, drift }) => {
      const predicted = predict(last, drift, 1000 * timeS);
      const [errorM, unaidedM] = [predicted, last].map((place) => legBetween(place, truth[timeS / STEP_S]).distanceM);
      return { errorM, unaidedM, radiusM: predicted.radiusM };
    });
    const at = (share: number, name: keyof (typeof results)[number]) =>
      `${results
        .map((result) => result[name])
        .sort((a, b) => a - b)
        [Math.floor(share * RUNS)].toFixed(0)} m`;
    const inside = results.filter(({ errorM, radiusM }) => errorM <= radiusM).length / RUNS;
    return [
      `${minutes} min`,
      at(0.5, 'errorM'),
      at(0.95, 'errorM'),
      at(0.5, 'radiusM'),
      percent(inside),
      at(0.5, 'unaidedM'),
    ];
  });
  printTable(
    'Predicted position',
    ['Quiet for', 'Median error', '95% error', 'Circle', 'Inside it', 'Median error of the last fix'],
    rows,
  );
}
