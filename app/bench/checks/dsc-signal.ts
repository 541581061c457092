/** The DSC transmitter: EN 303 132 clause 8, and RTCM 11901.1 A.4. */
import type { BenchSetup, Finding } from '../../schemas/bench.ts';
import { type Check, inBoth, type Limit, onClock } from '../check.ts';
import { judgeCurves, judgeReadings, linePoints, type MaskPart } from '../mask.ts';
import { judgeCarrier, judgeSignal, type Measured } from './signal.ts';

const TONES = [
  { name: 'y', label: 'Y tone', nominalHz: 1300 },
  { name: 'b', label: 'B tone', nominalHz: 2100 },
] as const;

/** 8.4.3 and A.4.9, for a band that is centred on the next channel. The plot shows it moved on from there. */
const ADJACENT = { dbc: -70, nearKhz: 25, farKhz: 35 };
/** The same clauses: the power that an adjacent channel need not be below. */
const FLOOR = { etsi: { dbm: -36, text: '0.25 µW' }, rtcm: { dbm: -37, text: '0.2 µW' } };
/** 8.3.3 and A.3.13: the weakest transmitter that complies, for which the absolute floor is the most lenient. */
const LEAST_POWER_DBM = 20;

/** 8.5, table 3, with the limits of 8.5.3; table A.2, with those of A.4.18. */
const TRANSIENT = { t1Ms: 5, t2Ms: 20, t3Ms: 5, edgeKhz: 25, t2Khz: 12.5, settledKhz: 1.5 };

function adjacentLimit({ profile, powerDbm }: BenchSetup): Omit<Limit, 'clause'> {
  const floor = FLOOR[profile];
  if (powerDbm === null) return { high: ADJACENT.dbc, text: `${ADJACENT.dbc} dBc, or ${floor.text} if that is more` };
  const high = Math.max(ADJACENT.dbc, floor.dbm - powerDbm);
  return { high, text: `${Number(high.toFixed(1))} dBc at ${powerDbm} dBm` };
}

function judgeAdjacent(
  { profile, powerDbm }: BenchSetup,
  calls: Measured<'dsc'>[],
  { high }: Limit,
): Finding | undefined {
  const { nearKhz, farKhz } = ADJACENT;
  const mask = [
    { from: -farKhz, to: -nearKhz, high },
    { from: nearKhz, to: farKhz, high },
  ];
  const finding = judgeCurves(
    calls.map(({ adjacent, channel }) => ({ curve: adjacent, mask, channel })),
    { xLabel: 'Centre of the band, kHz from the carrier', yLabel: 'dBc in 16 kHz', xUnit: 'kHz', unit: 'dBc' },
  );
  const worst = calls.find(({ adjacent }) => adjacent.some(({ y }) => y === finding?.value));
  if (!finding?.plot || !worst) return undefined;
  const plotted = { ...finding, plot: { ...finding.plot, points: linePoints(worst.spectrum) } };
  const floor = FLOOR[profile];
  const aboveAnyFloor = calls.some(({ adjacent }) => adjacent.some(({ least }) => least > floor.dbm - LEAST_POWER_DBM));
  if (finding.verdict === 'fail' && powerDbm === null && !aboveAnyFloor)
    return { ...plotted, verdict: 'inconclusive', note: `It may be below ${floor.text}. Give the conducted power.` };
  if (finding.verdict === 'pass' && !calls.some(({ adjacent }) => adjacent.length === mask.length))
    return { ...plotted, verdict: 'inconclusive', note: 'Only one adjacent channel is inside the band.' };
  return plotted;
}

function transientMask(offMs: number): MaskPart[] {
  const { t1Ms, t2Ms, t3Ms, edgeKhz, t2Khz, settledKhz } = TRANSIENT;
  const part = (from: number, to: number, khz: number) => ({ from, to, low: -khz, high: khz });
  return [
    part(0, t1Ms, edgeKhz),
    part(t1Ms, t1Ms + t2Ms, t2Khz),
    part(t1Ms + t2Ms, offMs - t3Ms, settledKhz),
    part(offMs - t3Ms, offMs, edgeKhz),
  ];
}

export const DSC_SIGNAL_CHECKS: readonly Check[] = [
  {
    id: 'dsc-carrier',
    title: 'DSC carrier frequency error',
    // A.3.10 allows 10 ppm, which is 1565 Hz, but the test's own limit is the tighter.
    limits: inBoth('EN 303 132 8.1', 'A.4.3', { low: -1500, high: 1500, unit: 'Hz' }),
    judge: (trace, limit) => judgeCarrier(trace, 'dsc', limit),
  },
  {
    id: 'dsc-adjacent',
    title: 'DSC adjacent-channel power',
    limits: ({ setup }) => inBoth('EN 303 132 8.4', 'A.4.9', adjacentLimit(setup)),
    judge: (trace, limit) =>
      judgeSignal(trace, 'dsc', 'the test modulation', (calls) => judgeAdjacent(trace.setup, calls, limit)),
  },
  {
    id: 'dsc-transient',
    title: 'DSC switch-on and switch-off transient',
    limits: inBoth('EN 303 132 8.5', 'A.4.18', {
      text: `±${TRANSIENT.edgeKhz} kHz in t1 and t3, ±${TRANSIENT.t2Khz} kHz in t2, ±${TRANSIENT.settledKhz} kHz between`,
    }),
    judge: (trace) =>
      judgeSignal(trace, 'dsc', 'an unmodulated carrier, and from the settled frequency', (calls) =>
        judgeCurves(
          calls.flatMap(({ transient }) => (transient ? { ...transient, mask: transientMask(transient.offMs) } : [])),
          { xLabel: 'ms from switch-on', yLabel: 'kHz from the settled carrier', xUnit: 'ms', unit: 'kHz' },
        ),
      ),
  },
  {
    id: 'dsc-tones',
    title: 'DSC tone frequencies',
    limits: inBoth('EN 303 132 8.6', 'A.4.24', { low: -10, high: 10, unit: 'Hz', text: '1300 and 2100 Hz, ±10 Hz' }),
    judge: (trace, limit) =>
      judgeSignal(trace, 'dsc', 'continuous B and Y', (calls) =>
        judgeReadings(
          TONES.flatMap(({ name, label, nominalHz }) =>
            calls.map(({ tones }) => {
              const { value, uncertainty } = onClock(trace, tones[name].frequencyHz);
              return { value: value - nominalHz, uncertainty, label: `error of the ${label}`, limit };
            }),
          ),
          { xLabel: 'Each call: Y tone, then B tone', yLabel: 'Tone error, Hz' },
        ),
      ),
  },
  {
    id: 'dsc-index',
    title: 'DSC modulation index',
    limits: inBoth('EN 303 132 8.7', 'A.4.27', { low: 1.8, high: 2.2 }),
    judge: (trace, limit) =>
      judgeSignal(trace, 'dsc', 'continuous B and Y', (calls) =>
        judgeReadings(
          TONES.flatMap(({ name, label }) => calls.map(({ tones }) => ({ ...tones[name].index, label, limit }))),
          { xLabel: 'Each call: Y tone, then B tone', yLabel: 'Modulation index' },
        ),
      ),
  },
  {
    id: 'dsc-bit-rate',
    title: 'DSC bit rate',
    // Twice the dot pattern's frequency, for which the clauses give the limit.
    limits: inBoth('EN 303 132 8.8', 'A.4.30', { low: 1199.964, high: 1200.036, unit: 'bit/s' }),
    judge: (trace, limit) =>
      judgeSignal(trace, 'dsc', 'a continuous dot pattern', (calls) =>
        judgeReadings(
          calls.map(({ bitRate }) => ({ ...onClock(trace, bitRate), limit })),
          { xLabel: 'Call', yLabel: 'bit/s' },
        ),
      ),
  },
];
