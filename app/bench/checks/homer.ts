/** A 121.5 MHz homer: RTCM 11901.1, B.3.5. */
import { CHANNEL_HZ } from '../../../protocol/frame.ts';
import { HOMER } from '../../../protocol/homing/homer.ts';
import type { Estimate } from '../../../protocol/measurement.ts';
import type { SweptToneMeasurement } from '../../../protocol/survey.ts';
import {
  type Check,
  gravest,
  inconclusive,
  judgeEstimate,
  type Limit,
  notTested,
  onClock,
  oneLimit,
} from '../check.ts';

const CLAUSE = 'RTCM 11901.1 B.3.5';
const UNHEARD = notTested('No swept tone was heard.');

const scaled = ({ value, uncertainty }: Estimate, factor: number): Estimate => ({
  value: value * factor,
  uncertainty: uncertainty * factor,
});

function toneCheck(
  id: string,
  title: string,
  limit: Omit<Limit, 'clause'>,
  read: (tone: SweptToneMeasurement) => Estimate[],
): Check {
  return {
    id,
    title,
    limits: oneLimit(CLAUSE, limit),
    judge({ evidence: { survey } }) {
      if (!survey?.homer) return UNHEARD;
      const { tone } = survey.homer;
      const findings = (tone ? read(tone) : []).map((estimate) => judgeEstimate(estimate, limit));
      const worst = gravest(findings);
      if (!worst) return inconclusive(null, 'The signal was too weak to measure. Bring the beacon closer.');
      return { ...worst, measured: findings.map(({ measured }) => measured).join(', ') };
    },
  };
}

const { carrierErrorPpm, audioHz, leastSweepHz, sweepsPerS, dutyCycle, modulationFactor } = HOMER;

export const HOMER_CHECKS: readonly Check[] = [
  {
    id: 'homer-carrier',
    title: 'Carrier frequency error',
    limits: oneLimit(CLAUSE, { low: -carrierErrorPpm, high: carrierErrorPpm, unit: 'ppm' }),
    judge(trace, limit) {
      const homer = trace.evidence.survey?.homer;
      if (!homer) return UNHEARD;
      const nominalHz = CHANNEL_HZ[homer.channel];
      const finding = judgeEstimate(scaled(onClock(trace, homer.carrierErrorHz, nominalHz), 1e6 / nominalHz), limit);
      return trace.setup.calibrated ? finding : { ...finding, note: 'The receiver is not declared calibrated.' };
    },
  },
  toneCheck(
    'homer-tones',
    'Lowest and highest tone',
    { low: audioHz.least, high: audioHz.most, unit: 'Hz' },
    (tone) => [tone.lowHz, tone.highHz],
  ),
  toneCheck('homer-range', 'Sweep range', { low: leastSweepHz, unit: 'Hz' }, ({ lowHz, highHz }) => [
    { value: highHz.value - lowHz.value, uncertainty: highHz.uncertainty + lowHz.uncertainty },
  ]),
  toneCheck('homer-rate', 'Sweep rate', { low: sweepsPerS.least, high: sweepsPerS.most, unit: 'Hz' }, (tone) => [
    tone.sweepsPerS,
  ]),
  toneCheck(
    'homer-duty',
    'Modulation duty cycle, at the start, middle and end of a sweep',
    { low: Math.round(100 * dutyCycle.least), high: Math.round(100 * dutyCycle.most), unit: '%' },
    (tone) => tone.dutyCycles.map((duty) => scaled(duty, 100)),
  ),
  // The formula of B.3.5.1.9 cannot give more than 1, so only the lower limit is judged.
  toneCheck(
    'homer-factor',
    'Modulation factor',
    { low: modulationFactor.least, text: `${modulationFactor.least} to ${modulationFactor.most}` },
    (tone) => [tone.modulationFactor],
  ),
];
