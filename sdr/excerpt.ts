/** Cuts a casualty's or a test's transmission out of its channel, to be kept as evidence. */
import { isDistressCall } from '../protocol/dsc/call.ts';
import { CHANNEL_HZ, type Channel, type IqExcerpt, type Reception } from '../protocol/frame.ts';
import { beaconKind } from '../protocol/identity.ts';
import { decodeFrame } from '../protocol/message.ts';
import type { SampleBuffer } from './dsp/sample-buffer.ts';
import { quantise } from './samples.ts';

/** Kept on each side, in which the noise can be measured and the transmitter be seen to start and stop. */
const MARGIN_S = { ais: 0.03, dsc: 0.15 };

function isEvidence({ frame }: Reception): boolean {
  const message = decodeFrame(frame);
  return message !== null && (beaconKind(message.from) !== null || (message.kind === 'dsc' && isDistressCall(message)));
}

/** `offsetS` must still be on the buffer's own clock. Nothing for routine traffic. */
export function cutExcerpt(reception: Reception, channel: Channel, iq: SampleBuffer): IqExcerpt | undefined {
  if (!isEvidence(reception)) return undefined;
  const { frame, offsetS, durationS } = reception;
  const { rateHz, history } = iq.shape;
  const from = Math.max(0, iq.end - history, Math.floor((offsetS - MARGIN_S[frame.kind]) * rateHz));
  const to = Math.max(from, Math.min(iq.end, Math.ceil((offsetS + durationS + MARGIN_S[frame.kind]) * rateHz)));
  const planes = [iq.view(0, from, to), iq.view(1, from, to)];
  const interleaved = new Float32Array(2 * (to - from)).map((_, i) => planes[i % 2][i >> 1]);
  return {
    sampleRateHz: rateHz,
    centreHz: CHANNEL_HZ[channel],
    leadS: offsetS - from / rateHz,
    bytes: quantise(interleaved, 'cs16'),
  };
}
