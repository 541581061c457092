/** From recordings to the evidence of a run. */

import { senderOf } from '../../app/bench/concern.ts';
import { type Evidence, newEvidence, noteListening, noteObservation } from '../../app/bench/evidence.ts';
import { RECORDED_PROCEDURES } from '../../app/bench/procedures/recorded.ts';
import type { BenchSetup } from '../../app/schemas/bench.ts';
import { NAV_STATUS } from '../../protocol/ais/layouts.ts';
import { isDistressCall } from '../../protocol/dsc/call.ts';
import { MAN_OVERBOARD } from '../../protocol/dsc/symbols.ts';
import { beaconKind, isTag, type Mmsi } from '../../protocol/identity.ts';
import { decodeFrame, type Message } from '../../protocol/message.ts';
import { channelsAt } from '../../sdr/band-plans.ts';
import { MeasuringReceiver } from '../../sdr/measurements/measuring-receiver.ts';
import { Surveyor } from '../../sdr/measurements/surveyor.ts';
import type { Recording } from '../../sdr/recordings/recording.ts';
import { replay } from '../../sdr/recordings/replay.ts';
import { BYTES_PER_SAMPLE } from '../../sdr/samples.ts';
import { observationOf } from './observation.ts';

const BLOCK_S = 0.25;
/** A log's time stamps are whole seconds, and are set when a message has ended. */
const LOG_WITHIN_S = 2;
/** Lines without time stamps are in order, and nothing more is known of their times. */
const UNTIMED = { stepS: 2, withinS: 86_400 };

/** A beacon whose very identity is wrong still gives itself away by what it says. */
function soundsLikeBeacon(message: Message): boolean {
  if (message.kind === 'dsc')
    return isDistressCall(message) && message.nature === MAN_OVERBOARD && message.from === message.casualty;
  return (
    ('text' in message && /^MOB /.test(message.text ?? '')) ||
    ('navStatus' in message && message.navStatus === NAV_STATUS.beaconActive)
  );
}

function isCandidate(message: Message, ownMmsi: Mmsi | null): boolean {
  const sender = senderOf(message, ownMmsi);
  return beaconKind(sender) !== null || isTag(sender) || soundsLikeBeacon(message);
}

/** Adds what a recording holds to `take`, whose times start at the recording's first sample. */
export function readInto(take: Evidence, recording: Recording, source: string): void {
  const { destination } = take.setup;
  if (recording.kind !== 'iq') {
    let lastS = 0;
    for (const { timeS, found } of replay(recording, BLOCK_S)) {
      for (const { frame, offsetS, signal } of found.filter(({ own }) => !own)) {
        lastS = offsetS ?? lastS + UNTIMED.stepS;
        const heard = signal && observationOf({ frame, signal, offsetS: lastS }, source);
        const withinS = offsetS === null ? UNTIMED.withinS : LOG_WITHIN_S;
        noteObservation(take, heard ?? { atS: lastS, withinS, frame, snrDb: null, source, measurement: null });
      }
      take.nowS = Math.max(take.nowS, timeS ?? lastS);
    }
    return;
  }
  const { stream } = recording;
  const rateHz = stream.sampleRateHz * (1 + stream.ppm / 1e6);
  const receiver = new MeasuringReceiver(stream, (message) =>
    take.beacon === null ? isCandidate(message, destination) : senderOf(message, destination) === take.beacon,
  );
  const surveyor = RECORDED_PROCEDURES.has(take.setup.procedure) ? new Surveyor(stream) : null;
  for (const block of recording.blocks(BLOCK_S)) {
    if (block.centreHz === stream.centreHz) surveyor?.push(block.bytes);
    const endS = (block.firstSample + block.bytes.length / BYTES_PER_SAMPLE[stream.format]) / rateHz;
    for (const channel of channelsAt(block.centreHz, stream.sampleRateHz))
      noteListening(take, channel, [block.firstSample / rateHz, endS]);
    for (const heard of receiver.push(block)) noteObservation(take, observationOf(heard, source));
    take.nowS = Math.max(take.nowS, endS);
  }
  for (const heard of receiver.flush()) noteObservation(take, observationOf(heard, source));
  if (surveyor) take.survey = surveyor.finish();
}

export function newTake(
  beacon: Mmsi | null,
  setup: BenchSetup,
  momentsS: Record<string, number | undefined>,
): Evidence {
  const given = Object.entries(momentsS).flatMap(([step, atS]) =>
    atS === undefined ? [] : [[step, { atS, value: true }]],
  );
  return { ...newEvidence(beacon, setup, null), replies: Object.fromEntries(given) };
}

/** The beacons in the takes, the most heard first. */
export function beaconsIn(takes: readonly Evidence[]): Mmsi[] {
  const senders = takes.flatMap(({ observations, setup }) =>
    observations.flatMap(({ frame }) => {
      const message = decodeFrame(frame);
      return (message && isCandidate(message, setup.destination) && senderOf(message, setup.destination)) || [];
    }),
  );
  return [...Map.groupBy(senders, (id) => id)].sort((a, b) => b[1].length - a[1].length).map(([id]) => id);
}
