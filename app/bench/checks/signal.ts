/** What the checks of both transmitters' signals share. */
import { CHANNEL_HZ, CHANNEL_NAMES, type Channel } from '../../../protocol/frame.ts';
import type { Estimate, Measurement } from '../../../protocol/measurement.ts';
import type { Finding } from '../../schemas/bench.ts';
import { type Limit, notTested, unheard } from '../check.ts';
import { judgeReadings } from '../mask.ts';
import { AIS_CHANNELS, type Trace } from '../trace.ts';

type Kind = Measurement['kind'];
export type Measured<K extends Kind> = Extract<Measurement, { kind: K }> & { channel: Channel };

/** A calibrated receiver is taken to hold a good TCXO's tolerance, and any other that of the cheapest dongle. */
const CLOCK_PPM = { calibrated: 0.5, uncalibrated: 150 };
export const TOO_NARROW = 'The samples do not span enough bandwidth, or the signal is too weak or too strong.';

export function clockTolerance({ setup }: Trace): number {
  return CLOCK_PPM[setup.calibrated ? 'calibrated' : 'uncalibrated'] / 1e6;
}

/** Adds the receiver's clock to the uncertainty of a frequency. */
export function onClock(trace: Trace, { value, uncertainty }: Estimate, nominal = value): Estimate {
  return { value, uncertainty: uncertainty + nominal * clockTolerance(trace) };
}

/** `instead` is the special signal that the clause's own method uses. */
export function judgeSignal<K extends Kind>(
  trace: Trace,
  kind: K,
  instead: string,
  judge: (measured: Measured<K>[]) => Finding | undefined,
): Finding {
  const sent = trace.sent.filter(({ frame }) => frame.kind === kind);
  if (sent.length === 0) return unheard(trace, kind === 'ais' ? AIS_CHANNELS : ['70'], 'transmission');
  const measured = sent.flatMap(({ frame, measurement, doubtful }) =>
    measurement && !doubtful
      ? ({ ...measurement, channel: frame.kind === 'ais' ? frame.channel : '70' } as Measured<K>)
      : [],
  );
  if (measured.length === 0) return notTested('No IQ samples of a clean, strong transmission were had.');
  const finding = judge(measured) ?? notTested(TOO_NARROW);
  if (finding.verdict === 'not-tested') return finding;
  const method = `Measured on ordinary ${kind === 'ais' ? 'bursts' : 'calls'} (${measured.length}), in place of ${instead}.`;
  return { ...finding, note: [finding.note, method].filter(Boolean).join(' ') };
}

export function judgeCarrier(trace: Trace, kind: Kind, limit: Limit): Finding {
  const { calibrated } = trace.setup;
  return judgeSignal(trace, kind, 'an unmodulated carrier', (measured) => {
    const readings = measured.map(({ carrierErrorHz, channel }) => ({
      ...(calibrated ? onClock(trace, carrierErrorHz, CHANNEL_HZ[channel]) : carrierErrorHz),
      label: CHANNEL_NAMES[channel],
      limit,
    }));
    const finding = judgeReadings(readings, { xLabel: 'Transmission', yLabel: 'Carrier error, Hz' });
    const note = 'The receiver is not declared calibrated, so this figure includes its own unknown error.';
    return finding && !calibrated ? { ...finding, verdict: 'inconclusive', note } : finding;
  });
}
