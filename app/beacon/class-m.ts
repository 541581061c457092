import { MINUTE_MS, SECOND_MS } from '../time.ts';

/** The schedule that a class M beacon keeps, by clause of EN 300 338-6. */
export const CLASS_M = {
  /** 5.2.1.2: from activation to the first call. */
  leastDelayMs: 10 * SECOND_MS,
  /** 5.2.1.3: from the first call to the change to open loop. */
  closedLoopMs: 12 * MINUTE_MS,
  /** 5.2.1.3 and 5.2.1.4: between calls, give or take the spread. */
  repeatMs: 5 * MINUTE_MS,
  slowRepeatMs: 10 * MINUTE_MS,
  repeatSpreadMs: 6 * SECOND_MS,
  /** 5.2.1.4: in open loop, how long it repeats at the faster rate and listens all the time. */
  fastPhaseMs: 30 * MINUTE_MS,
  listenAfterCallMs: 5 * MINUTE_MS,
  /** A.2: the AIS messages in each minute's burst. */
  messagesPerBurst: 8,
  /** 5.2.2: how long a test waits for a fix, and then for its acknowledgement. */
  testFixMs: 5 * MINUTE_MS,
  testListenMs: 2 * MINUTE_MS,
} as const;
