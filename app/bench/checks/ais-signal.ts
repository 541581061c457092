/** The AIS transmitter: EN 303 132 clause 9 with table E.5, and RTCM 11901.1 E.7 and E.8.1. */
import type { DeviationPart } from '../../../protocol/measurement.ts';
import type { Profile } from '../../schemas/bench.ts';
import { type Check, clockTolerance, inBoth, type Limit, notTested } from '../check.ts';
import { judgeCurves, judgeReadings, type MaskPart, type Reading } from '../mask.ts';
import { type Burst, preciseSecondsBetween, SLOT_S, type Trace } from '../trace.ts';
import { keepsItsClock } from './bursts.ts';
import { judgeCarrier, judgeSignal } from './signal.ts';

/** EN 303 132 table E.5, which has steps; RTCM E.7.3.1.7, which joins them by a line. In kHz and dBc. */
const SPECTRUM_MASKS: Readonly<Record<Profile, readonly MaskPart[]>> = {
  etsi: [
    { from: -62.5, to: -25, high: -40 },
    { from: -25, to: -10, high: -20 },
    { from: 10, to: 25, high: -20 },
    { from: 25, to: 62.5, high: -40 },
  ],
  rtcm: [
    { from: -62.5, to: -25, high: -40 },
    { from: -25, to: -10, high: -40, highAtEnd: -20 },
    { from: 10, to: 25, high: -20, highAtEnd: -40 },
    { from: 25, to: 62.5, high: -40 },
  ],
};

/** EN 303 132 table 4; RTCM table E.7. In bits and dB. TE is where this packet's own end flag finishes. */
const powerMask = (endBit: number): MaskPart[] => [
  { from: -24, to: 0, high: -50 },
  { from: 0, to: 6, high: 1.5 },
  { from: 6, to: 8, low: -3, high: 1.5 },
  { from: 8, to: endBit, low: -1, high: 1.5 },
  { from: endBit, to: endBit + 8, high: 1.5 },
  { from: endBit + 8, to: endBit + 32, high: -50 },
];

/** EN 303 132 table E.5; RTCM table E.6. In Hz, under normal conditions. */
const DEVIATION: Readonly<Record<DeviationPart, Pick<Limit, 'low' | 'high'>>> = {
  'bits 0-1': { high: 3400 },
  'bits 2-3': { low: 1920, high: 2880 },
  'bits 4-31': { low: 2160, high: 2640 },
  '0101 data': { low: 1565, high: 1915 },
  '00001111 data': { low: 2160, high: 2640 },
};

/** Two messages always lie on some clock's slots. */
const FEWEST_FOR_JITTER = 3;

/** Each message's error in µs from the slots that suit the burst best, on any clock that the receiver's may be. */
function jitter(trace: Trace, burst: Burst, limit: Limit): Reading[] {
  const timed = burst.filter(({ measurement }) => measurement !== null);
  const times = timed.flatMap((seen) => preciseSecondsBetween(trace, timed[0], seen) ?? []);
  if (times.length < FEWEST_FOR_JITTER) return [];
  const errors = (drift: number) => times.map(({ value }) => value * (1 + drift) - Math.round(value / SLOT_S) * SLOT_S);
  const spread = (drift: number) => Math.max(...errors(drift)) - Math.min(...errors(drift));
  let [low, high] = [-clockTolerance(trace), clockTolerance(trace)];
  while (high - low > 1e-8) {
    const third = (high - low) / 3;
    if (spread(low + third) < spread(high - third)) high -= third;
    else low += third;
  }
  const middle = Math.min(...errors(low)) + spread(low) / 2;
  return errors(low).map((error, i) => ({
    value: 1e6 * (error - middle),
    uncertainty: 1e6 * times[i].uncertainty,
    limit,
  }));
}

export const AIS_SIGNAL_CHECKS: readonly Check[] = [
  {
    id: 'ais-carrier',
    title: 'AIS carrier frequency error',
    limits: inBoth('EN 303 132 9.1', 'E.7.1.1.5', { low: -500, high: 500, unit: 'Hz' }),
    judge: (trace, limit) => judgeCarrier(trace, 'ais', limit),
  },
  {
    id: 'ais-spectrum',
    title: 'AIS spectrum mask',
    limits: {
      etsi: { clause: 'EN 303 132 9.3', text: '-20 dBc beyond ±10 kHz, -40 dBc from ±25 to ±62.5 kHz' },
      rtcm: { clause: 'RTCM 11901.1 E.7.3.1.7', text: '-20 dBc at ±10 kHz, sloping to -40 dBc from ±25 to ±62.5 kHz' },
    },
    judge: (trace) =>
      judgeSignal(trace, 'ais', 'a minute of test signal 3', (bursts) => {
        const mask = SPECTRUM_MASKS[trace.setup.profile];
        const finding = judgeCurves(
          bursts.map(({ spectrum, channel }) => ({ curve: spectrum, mask, channel })),
          { xLabel: 'kHz from the carrier', yLabel: 'Peak dBc in 1 kHz', xUnit: 'kHz', unit: 'dBc' },
        );
        const reaches = ({ from, to }: MaskPart) =>
          bursts.some(({ spectrum }) => spectrum.some(({ x }) => x <= from) && spectrum.some(({ x }) => x >= to));
        return finding?.verdict === 'pass' && !mask.every(reaches)
          ? { ...finding, verdict: 'inconclusive', note: "The receiver's band does not span the whole mask." }
          : finding;
      }),
  },
  {
    id: 'ais-power',
    title: 'AIS power against time',
    limits: inBoth('EN 303 132 9.4', 'E.7.5', {
      text: '-50 dB before the slot, -3 dB by bit 6, -1 to +1.5 dB from bit 8, -50 dB 8 bits after the end flag',
    }),
    judge: (trace) =>
      judgeSignal(trace, 'ais', 'test signal 1, with the slot taken to start 8 bits before the training', (bursts) =>
        judgeCurves(
          bursts.flatMap(({ power, channel }) =>
            power ? { curve: power.curve, mask: powerMask(power.endBit), channel } : [],
          ),
          { xLabel: 'Bits from the start of the slot', yLabel: 'dB from steady power', xUnit: 'bits', unit: 'dB' },
        ),
      ),
  },
  {
    id: 'ais-deviation',
    title: 'AIS deviation and training sequence',
    limits: inBoth('EN 303 132 9.5', 'E.7.4', {
      text: 'training 0101…; bits 0-1 under 3400 Hz, 2-3 2400 ±480 Hz, then 2400 ±240 Hz, or 1740 ±175 Hz for 0101',
    }),
    judge: (trace) =>
      judgeSignal(trace, 'ais', 'test signals 1 and 2', (bursts) => {
        const readings = Object.entries(DEVIATION).flatMap(([label, range]) =>
          bursts
            .flatMap(({ deviationsHz }) => deviationsHz.filter(({ part }) => part === label))
            .map((estimate) => ({ ...estimate, label, limit: { ...range, unit: 'Hz' } })),
        );
        const xLabel = `Each burst: ${Object.keys(DEVIATION).join(', ')}`;
        const finding = judgeReadings(readings, { xLabel, yLabel: 'Peak deviation, Hz' });
        const wrong = Math.max(...bursts.map(({ wrongTrainingBits }) => wrongTrainingBits));
        return wrong > 0 ? { verdict: 'fail', measured: `${wrong} wrong training bits`, plot: finding?.plot } : finding;
      }),
  },
  {
    id: 'ais-jitter',
    title: 'AIS slot jitter',
    limits: inBoth('EN 303 132 9.6', 'E.8.1', { low: -312, high: 312, unit: 'µs' }),
    judge: (trace, limit) =>
      judgeSignal(trace, 'ais', 'a comparison with UTC: each burst is held against its own slots', () => {
        const readings = trace.bursts.filter(keepsItsClock).flatMap((burst) => jitter(trace, burst, limit));
        const axes = { xLabel: 'Message', yLabel: 'Timing error, µs' };
        return judgeReadings(readings, axes) ?? notTested('Too few messages of a burst were timed by the samples.');
      }),
  },
];
