import { type Hearing, perfectHearing } from '../../app/bench/simulation/rehearsal.ts';
import { CHANNEL_HZ, channelOf } from '../../protocol/frame.ts';
import type { TransmitterFlaws } from '../../protocol/measurement.ts';
import type { Random } from '../../protocol/random.ts';
import { Air } from '../../sdr/air.ts';
import { MeasuringReceiver } from '../../sdr/measurements/measuring-receiver.ts';
import { testEmission } from '../../sdr/measurements/test-signals.ts';
import type { IqStream } from '../../sdr/samples.ts';
import { observationOf } from './observation.ts';

/** One burst and two calls go through the receiver as IQ. The rest of an hour would add nothing but time. */
const AS_IQ = { ais: 8, dsc: 2 };
const STREAM: IqStream = { sampleRateHz: 192_000, centreHz: CHANNEL_HZ.A, format: 'cf32', ppm: 0 };
/** A beacon on a cable into a quiet 16-bit receiver: 72 dB over the noise in the whole band, at half of full scale. */
const CABLE = { noiseRms: 1.25e-4, carrierOverDensityDb: 125 };
const QUIET_S = { ais: 0.05, dsc: 0.1 };

export function simulatedHearing(flaws: TransmitterFlaws, random: Random): Hearing {
  const receiver = new MeasuringReceiver(STREAM, () => true);
  const left = { ...AS_IQ };
  return (frame, atS) => {
    if (left[frame.kind]-- <= 0) return perfectHearing(frame, atS);
    const centreHz = CHANNEL_HZ[channelOf(frame) ?? 'A'];
    const firstSample = Math.floor((atS - QUIET_S[frame.kind]) * STREAM.sampleRateHz);
    const emission = testEmission(frame, flaws, atS - firstSample / STREAM.sampleRateHz, 0);
    const air = new Air({ ...STREAM, centreHz }, random, CABLE.noiseRms);
    air.add({ ...emission, ebN0Db: CABLE.carrierOverDensityDb - 10 * Math.log10(emission.waveform.bitRate) });
    const bytes = air.renderUntil(emission.waveform.durationS + 2 * QUIET_S[frame.kind]);
    const [heard] = [...receiver.push({ centreHz, firstSample, bytes }), ...receiver.flush()];
    return heard ? observationOf(heard, 'simulator') : null;
  };
}
