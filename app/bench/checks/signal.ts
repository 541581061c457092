/** What the checks of both transmitters' signals share. */
import { CHANNEL_HZ, CHANNEL_NAMES, type Channel, channelOf } from '../../../protocol/frame.ts';
import type { Measurement } from '../../../protocol/measurement.ts';
import type { Finding } from '../../schemas/bench.ts';
import { inconclusive, type Limit, notTested, onClock, unheard } from '../check.ts';
import { judgeReadings } from '../mask.ts';
import { AIS_CHANNELS, type Trace } from '../trace.ts';

type Kind = Measurement['kind'];
export type Measured<K extends Kind> = Extract<Measurement, { kind: K }> & { channel: Channel };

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
    measurement && !doubtful ? ({ ...measurement, channel: channelOf(frame) } as Measured<K>) : [],
  );
  if (sent.every(({ snrDb }) => snrDb === null)) return notTested('It takes IQ samples, and there were none.');
  if (measured.length === 0) return inconclusive(null, 'The signal was too weak to measure, or not wholly received.');
  const overloaded = measured.some(({ clipped }) => clipped);
  const finding =
    judge(measured) ??
    (overloaded
      ? inconclusive(null, 'The receiver was overloaded.')
      : notTested('It lies outside the band or the time that was received.'));
  if (finding.measured === null) return finding;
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
