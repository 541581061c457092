/** The DSC transmitter: EN 303 132 clause 8, and RTCM 11901.1 A.3.10. */
import { type Check, inBoth, onClock } from '../check.ts';
import { judgeCurves, judgeReadings, linePoints, type MaskPart } from '../mask.ts';
import { judgeCarrier, judgeSignal } from './signal.ts';

const TONES = [
  { name: 'y', label: 'Y tone', nominalHz: 1300 },
  { name: 'b', label: 'B tone', nominalHz: 2100 },
] as const;

/** 8.4.3, for a band that is centred on the next channel. The plot shows it moved on from there. */
const ADJACENT = { dbc: -70, needNotBeBelowDbm: -36, nearKhz: 25, farKhz: 35 };
/** 8.3.3: the weakest transmitter that complies, for which the absolute floor is the most lenient. */
const LEAST_POWER_DBM = 20;

/** 8.5, table 3, with the limits of 8.5.3. */
const TRANSIENT = { t1Ms: 5, t2Ms: 20, t3Ms: 5, edgeKhz: 25, t2Khz: 12.5, settledKhz: 1.5 };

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
    limits: {
      etsi: { clause: 'EN 303 132 8.1', low: -1500, high: 1500, unit: 'Hz' },
      rtcm: { clause: 'RTCM 11901.1 A.3.10', low: -1565, high: 1565, unit: 'Hz', text: '±10 ppm (1565 Hz)' },
    },
    judge: (trace, limit) => judgeCarrier(trace, 'dsc', limit),
  },
  {
    id: 'dsc-adjacent',
    title: 'DSC adjacent-channel power',
    limits: ({ setup: { powerDbm } }) => {
      const high = Math.max(ADJACENT.dbc, powerDbm === null ? ADJACENT.dbc : ADJACENT.needNotBeBelowDbm - powerDbm);
      const text = powerDbm === null ? `${high} dBc, or 0.25 µW if that is more` : `${high} dBc at ${powerDbm} dBm`;
      return { etsi: { clause: 'EN 303 132 8.4', high, text } };
    },
    judge: (trace, { high }) =>
      judgeSignal(trace, 'dsc', 'the pseudo-random sequence', (calls) => {
        const { nearKhz, farKhz, needNotBeBelowDbm } = ADJACENT;
        const mask = [
          { from: -farKhz, to: -nearKhz, high },
          { from: nearKhz, to: farKhz, high },
        ];
        const axes = {
          xLabel: 'Centre of the band, kHz from the carrier',
          yLabel: 'dBc in 16 kHz',
          xUnit: 'kHz',
          unit: 'dBc',
        };
        const finding = judgeCurves(
          calls.map(({ adjacent, channel }) => ({ curve: adjacent, mask, channel })),
          axes,
        );
        const worst = calls.find(({ adjacent }) => adjacent.some(({ y }) => y === finding?.value));
        if (!finding?.plot || !worst) return undefined;
        const plotted = { ...finding, plot: { ...finding.plot, points: linePoints(worst.spectrum) } };
        const beyondAny = calls.some(({ adjacent }) =>
          adjacent.some(({ least }) => least > needNotBeBelowDbm - LEAST_POWER_DBM),
        );
        if (finding.verdict === 'fail' && trace.setup.powerDbm === null && !beyondAny)
          return { ...plotted, verdict: 'inconclusive', note: 'It may be below 0.25 µW. Give the conducted power.' };
        if (finding.verdict === 'pass' && !calls.some(({ adjacent }) => adjacent.length === mask.length))
          return { ...plotted, verdict: 'inconclusive', note: 'Only one adjacent channel is inside the band.' };
        return plotted;
      }),
  },
  {
    id: 'dsc-transient',
    title: 'DSC switch-on and switch-off transient',
    limits: {
      etsi: {
        clause: 'EN 303 132 8.5',
        text: `±${TRANSIENT.edgeKhz} kHz in t1 and t3, ±${TRANSIENT.t2Khz} kHz in t2, ±${TRANSIENT.settledKhz} kHz between`,
      },
    },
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
    limits: inBoth('EN 303 132 8.6', 'A.3.10', { low: -10, high: 10, unit: 'Hz', text: '1300 and 2100 Hz, ±10 Hz' }),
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
    limits: inBoth('EN 303 132 8.7', 'A.3.10', { low: 1.8, high: 2.2 }),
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
    // Twice the dot pattern's frequency, for which the clause gives the limit.
    limits: { etsi: { clause: 'EN 303 132 8.8', low: 1199.964, high: 1200.036, unit: 'bit/s' } },
    judge: (trace, limit) =>
      judgeSignal(trace, 'dsc', 'a continuous dot pattern', (calls) =>
        judgeReadings(
          calls.map(({ bitRate }) => ({ ...onClock(trace, bitRate), limit })),
          { xLabel: 'Call', yLabel: 'bit/s' },
        ),
      ),
  },
];
