/** Signals for a beacon's receiver, as IQ files for a signal generator or an SDR to play. */
import { TEST_ACKNOWLEDGEMENTS } from '../../app/bench/checks/operator.ts';
import { ACKNOWLEDGEMENT_PAUSE_S } from '../../app/bench/sender.ts';
import { testAcknowledgement } from '../../protocol/dsc/answer.ts';
import { bitsOnAir, DSC_BIT_RATE } from '../../protocol/dsc/framing.ts';
import { CHANNEL_HZ } from '../../protocol/frame.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import { modulateDsc } from '../../sdr/modems/dsc-modulator.ts';
import { rampedEnvelope } from '../../sdr/modems/waveform.ts';
import { type IqStream, quantise } from '../../sdr/samples.ts';

export const STIMULI = ['test-acks', 'listen-before-talk'] as const;
export type Stimulus = (typeof STIMULI)[number];

/** A stretch in which the carrier is on, and calls follow one another without a gap. */
interface Keying {
  fromS: number;
  toS: number;
}

/** EN 303 132 11.1.1.1 counts from activation, for which the file leaves `activateS` of signal first. */
export const LISTEN_BEFORE_TALK = { activateS: 5, breakAfterS: 60, breakS: 0.047, endAfterS: 120 };
/** Channel 70 lies this share of the rate above the centre, clear of a transmitter's carrier leak. */
const OFFSET_SHARE = 1 / 4;
const AMPLITUDE = 0.9;
/** Short against a bit, so that a break is as long as it is meant to be. */
const RAMP_S = 0.0002;
const BLOCK_S = 0.25;

export function stimulusStream(sampleRateHz: number): IqStream {
  return { sampleRateHz, centreHz: CHANNEL_HZ['70'] - OFFSET_SHARE * sampleRateHz, format: 'cs8', ppm: 0 };
}

function keyingsOf(stimulus: Stimulus, callS: number): Keying[] {
  const { activateS, breakAfterS, breakS, endAfterS } = LISTEN_BEFORE_TALK;
  if (stimulus === 'listen-before-talk')
    return [
      { fromS: 0, toS: activateS + breakAfterS },
      { fromS: activateS + breakAfterS + breakS, toS: activateS + endAfterS },
    ];
  return Array.from({ length: TEST_ACKNOWLEDGEMENTS.sent }, (_, i) => {
    const fromS = BLOCK_S + i * (callS + ACKNOWLEDGEMENT_PAUSE_S);
    return { fromS, toS: fromS + callS };
  });
}

export interface StimulusOrder {
  stimulus: Stimulus;
  from: Mmsi;
  beacon: Mmsi;
  stream: IqStream;
  carrierErrorHz: number;
}

/** The standard test signal of EN 303 132 6.7, which is test acknowledgements, a block at a time. */
export function* renderStimulus({
  stimulus,
  from,
  beacon,
  stream,
  carrierErrorHz,
}: StimulusOrder): Generator<Uint8Array> {
  const bits = bitsOnAir(testAcknowledgement(from, beacon));
  const single = modulateDsc(bits);
  const keyings = keyingsOf(stimulus, single.durationS);
  const endS = keyings[keyings.length - 1].toS + BLOCK_S;
  const endless = modulateDsc(
    Uint8Array.from({ length: Math.ceil(endS * DSC_BIT_RATE) }, (_, i) => bits[i % bits.length]),
  );
  const { sampleRateHz, centreHz, format } = stream;
  const step = (2 * Math.PI * (CHANNEL_HZ['70'] + carrierErrorHz - centreHz)) / sampleRateHz;
  const count = Math.round(BLOCK_S * sampleRateHz);
  for (let first = 0; first < endS * sampleRateHz; first += count) {
    const iq = new Float32Array(2 * count);
    for (const { fromS, toS } of keyings) {
      const envelope = rampedEnvelope(toS - fromS, RAMP_S, RAMP_S);
      const end = Math.min(first + count, toS * sampleRateHz);
      for (let n = Math.max(first, Math.ceil(fromS * sampleRateHz)); n < end; n++) {
        const timeS = n / sampleRateHz;
        const phase = step * n + (stimulus === 'test-acks' ? single.phaseAt(timeS - fromS) : endless.phaseAt(timeS));
        const amplitude = AMPLITUDE * envelope(timeS - fromS);
        iq[2 * (n - first)] = amplitude * Math.cos(phase);
        iq[2 * (n - first) + 1] = amplitude * Math.sin(phase);
      }
    }
    yield quantise(iq, format);
  }
}
