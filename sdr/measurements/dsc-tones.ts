/** Each tone's frequency and swing, and the bit rate, from a sinusoid fitted to every run of equal bits. */
import { ONE_TONE_HZ, ZERO_TONE_HZ } from '../../protocol/dsc/framing.ts';
import type { DscMeasurement } from '../../protocol/measurement.ts';
import type { BitClock } from './dsc-timing.ts';
import { coefficient, fitLinear, weightedMean, widened } from './fitting.ts';
import type { Phase } from './narrowed.ts';
import { type Run, runsOf } from './runs.ts';
import { steps, TURN } from './signal.ts';

/** Left out at each end of a run, where the filters of both radios still ring from the change of tone. */
const SETTLING_BITS = 0.15;
/** Enough to pull in a tone that is 200 Hz out. */
const ITERATIONS = 4;
/** Allowed for a real transmitter's audio filter, which rings for longer. On ideal signals the error is a hundredth of it. */
const METHOD = { toneHz: 0.5, indexShare: 0.005, bitRateShare: 2e-6 };

function fitRun({ radians, rateHz }: Phase, { firstS, bitS }: BitClock, run: Run, toneHz: number) {
  const [fromS, toS] = [run.first + SETTLING_BITS, run.end - SETTLING_BITS].map((bit) => firstS + bit * bitS.value);
  const middleS = (fromS + toS) / 2;
  const rows = steps(Math.ceil(fromS * rateHz), toS * rateHz, 1).map((n) => {
    const timeS = n / rateHz - middleS;
    return [1, Math.cos(TURN * toneHz * timeS), Math.sin(TURN * toneHz * timeS), radians[n], timeS];
  });
  const plain = fitLinear(rows.map((row) => row.slice(0, 4)));
  const [, cos, sin] = plain.coefficients;
  const tuned = fitLinear(
    rows.map(([one, c, s, value, timeS]) => [one, c, s, TURN * timeS * (sin * c - cos * s), value]),
  );
  return {
    index: { value: Math.hypot(cos, sin), weight: rows.length },
    frequencyHz: { value: toneHz + tuned.coefficients[3], weight: 1 / tuned.gains[3] },
    toneHz,
    angleAt: (timeS: number) => Math.atan2(cos, sin) + TURN * toneHz * (timeS - middleS),
  };
}

export function measureTones(
  phase: Phase,
  bits: Uint8Array,
  clock: BitClock,
): Pick<DscMeasurement, 'tones' | 'bitRate'> {
  // The last run goes on into whatever follows the call.
  const runs = runsOf(bits).slice(0, -1);
  const tone = (bit: number, nominalHz: number) => {
    // One bit is too little of a cycle to tell a frequency by.
    const long = runs.filter(({ value, first, end }) => value === bit && end - first > 1);
    let frequencyHz = { value: nominalHz, uncertainty: 0 };
    for (let i = 0; i < ITERATIONS; i++)
      frequencyHz = weightedMean(long.map((run) => fitRun(phase, clock, run, frequencyHz.value).frequencyHz));
    const index = weightedMean(long.map((run) => fitRun(phase, clock, run, frequencyHz.value).index));
    return { frequencyHz: widened(frequencyHz, METHOD.toneHz), index: widened(index, METHOD.indexShare * index.value) };
  };
  const tones = { y: tone(1, ONE_TONE_HZ), b: tone(0, ZERO_TONE_HZ) };

  // Where the tone's phase is continuous, a bit ends at the instant at which the two sinusoids agree.
  const fits = runs.map((run) => fitRun(phase, clock, run, tones[run.value ? 'y' : 'b'].frequencyHz.value));
  const edges = runs.slice(1).map(({ first, value }, i) => {
    const [before, after, roughS] = [fits[i], fits[i + 1], clock.firstS + first * clock.bitS.value];
    const turns = (after.angleAt(roughS) - before.angleAt(roughS)) / TURN;
    return [1, first, value, roughS - (turns - Math.round(turns)) / (after.toneHz - before.toneHz)];
  });
  const fine = coefficient(fitLinear(edges), 1);
  const agrees = Math.abs(fine.value - clock.bitS.value) <= clock.bitS.uncertainty + fine.uncertainty;
  const bitS = agrees && fine.uncertainty < clock.bitS.uncertainty ? fine : clock.bitS;
  const share = bitS.uncertainty / bitS.value + METHOD.bitRateShare;
  return { tones, bitRate: { value: 1 / bitS.value, uncertainty: share / bitS.value } };
}
