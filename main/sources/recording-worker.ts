/** Demodulates a recording at its own pace, off the station's thread. */

import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import type { Heard } from '../../app/ports.ts';
import type { HomingReport } from '../../protocol/homing/homer.ts';
import { openRecording } from '../../sdr/recordings/open.ts';
import { replay } from '../../sdr/recordings/replay.ts';
import type { FileSpec } from './spec.ts';

type PlayedMessage = Omit<Heard, 'source' | 'drill'>;

export interface Played {
  messages: PlayedMessage[];
  homing: HomingReport[];
}

/** About as long as a live radio keeps a message waiting. */
const STEP_S = 0.05;
/** A log without time stamps is played as a busy AIS receiver would send it. */
const UNSTAMPED_MESSAGE_S = 0.02;
/** A longer pause between time stamps is a jump of the logger's clock, or the join of two logs. */
const LONGEST_PAUSE_S = 600;

const spec = workerData as FileSpec;
const recording = openRecording(spec.path, spec);
const startMs = performance.now();
let playedS = 0;
let lastTimeS = 0;

for (const { timeS, found, homing = [] } of replay(recording, STEP_S * spec.speed)) {
  const pauseS = timeS === null ? found.length * UNSTAMPED_MESSAGE_S : timeS - lastTimeS;
  if (pauseS > 0 && pauseS <= LONGEST_PAUSE_S) playedS += pauseS;
  lastTimeS = timeS ?? lastTimeS;
  const waitMs = startMs + (1000 * playedS) / spec.speed - performance.now();
  if (waitMs >= 1) await setTimeout(waitMs);

  const messages = found
    .filter(({ own }) => !own)
    .map(({ frame, signal, iq, sentences, offsetS }): PlayedMessage => {
      const ageS = sentences || offsetS === null ? 0 : Math.max(0, lastTimeS - offsetS);
      return { frame, signal, iq, sentences, ageMs: (1000 * ageS) / spec.speed };
    });
  if (messages.length + homing.length === 0 || !parentPort) continue;
  parentPort.postMessage({ messages, homing } satisfies Played);
  // Waiting for the station keeps a fast replay from flooding it.
  await once(parentPort, 'message');
}
recording.close();
