/** A beacon's own distress calls, and the timers that follow from them (EN 300 338-6, 5.2.1.3 and 5.2.1.4). */
import type { DistressCall } from '../../protocol/dsc/call.ts';
import { NO_INFORMATION } from '../../protocol/dsc/framing.ts';
import { MAN_OVERBOARD } from '../../protocol/dsc/symbols.ts';
import type { DscFrame } from '../../protocol/frame.ts';
import { CLASS_M } from '../beacon/class-m.ts';
import type { BeaconTimers } from '../schemas/state.ts';
import { DAY_MS, msOfDay, SECOND_MS, secondsUntil } from '../time.ts';

export interface BeaconCall {
  call: DistressCall;
  frame: DscFrame;
  steadyMs: number;
}

export interface BeaconCalls {
  first: BeaconCall;
  last: BeaconCall;
  /** The call whose information an answer repeats. */
  newestPosition: BeaconCall;
  openLoopSinceMs: number | null;
  classM: boolean;
}

/** Listening before talking, and a slow NMEA link, may each delay a call a little. */
const TIMING_SLACK_MS = 10 * SECOND_MS;

export function withCall(calls: BeaconCalls | null, heard: BeaconCall): BeaconCalls {
  // A call that came as NMEA names no addressee, but a beacon always calls the same one.
  const knownTo = calls?.last.call.addressing === heard.call.addressing ? calls.last.call.to : null;
  const next = { ...heard, call: { ...heard.call, to: heard.call.to ?? knownTo } };
  const { call, steadyMs } = next;
  const alert = call.call === 'distress-alert';
  const signedAsClassM =
    call.from === call.casualty && call.nature === MAN_OVERBOARD && call.subsequent === NO_INFORMATION;
  if (calls === null || startsOver(calls, next)) {
    return {
      first: next,
      last: next,
      newestPosition: next,
      openLoopSinceMs: alert ? steadyMs : null,
      classM: signedAsClassM,
    };
  }
  return {
    first: calls.first,
    last: next,
    newestPosition: hasNewerPosition(call, calls.newestPosition.call) ? next : calls.newestPosition,
    openLoopSinceMs: alert ? (calls.openLoopSinceMs ?? steadyMs) : null,
    classM: calls.classM && signedAsClassM && keepsTime(calls, next),
  };
}

export function isUnplaced({ position, fixTime }: DistressCall): boolean {
  return position === null && fixTime === null;
}

/** Whether a class M beacon that had not been switched off would send such a call now. */
export function isOnSchedule({ first, last }: BeaconCalls, call: DistressCall, nowMs: number): boolean {
  if (call.call === last.call.call) return isRepeatInterval(nowMs - last.steadyMs);
  return call.call === 'distress-alert' && Math.abs(nowMs - first.steadyMs - CLASS_M.closedLoopMs) <= TIMING_SLACK_MS;
}

/** Calls between may not have been heard. */
function isRepeatInterval(intervalMs: number): boolean {
  const repeats = Math.round(intervalMs / CLASS_M.repeatMs);
  const slackMs = repeats * CLASS_M.repeatSpreadMs + TIMING_SLACK_MS;
  return repeats >= 1 && Math.abs(intervalMs - repeats * CLASS_M.repeatMs) <= slackMs;
}

/** A beacon that has had a fix keeps sending it, so one that has none again has been switched off and on. */
function startsOver(calls: BeaconCalls, next: BeaconCall): boolean {
  const longEnough = next.steadyMs - calls.last.steadyMs >= CLASS_M.leastDelayMs;
  return isUnplaced(next.call) && !isUnplaced(calls.newestPosition.call) && longEnough;
}

function hasNewerPosition(next: DistressCall, current: DistressCall): boolean {
  if (next.position === null) return current.position === null;
  if (current.position === null || next.fixTime === null || current.fixTime === null) return true;
  if (next.fixTime === current.fixTime) return next.refined || !current.refined;
  return (msOfDay(next.fixTime) - msOfDay(current.fixTime) + DAY_MS) % DAY_MS < DAY_MS / 2;
}

function keepsTime({ first, last }: BeaconCalls, next: BeaconCall): boolean {
  const intervalMs = next.steadyMs - last.steadyMs;
  const stillClosed = next.call.call === 'distress-relay';
  if (stillClosed && next.steadyMs - first.steadyMs > CLASS_M.closedLoopMs + TIMING_SLACK_MS) return false;
  const changed = next.call.call !== last.call.call || isUnplaced(last.call);
  return changed || intervalMs < TIMING_SLACK_MS || isRepeatInterval(intervalMs);
}

/** `answered` beacons have stopped calling, if they heard the answer. */
export function timersOf(calls: BeaconCalls, answered: boolean, nowMs: number): BeaconTimers | null {
  if (!calls.classM) return null;
  const { first, last, openLoopSinceMs } = calls;
  const heardFromStart = isUnplaced(first.call);
  if (answered) return { openLoopInS: null, heardFromStart, nextCallInS: null, receiverOn: false };
  const openLoopAtMs = openLoopSinceMs ?? first.steadyMs + CLASS_M.closedLoopMs;
  const slowFromMs = openLoopAtMs + CLASS_M.fastPhaseMs;
  // Calls that we did not hear are taken to have been sent on time.
  let [callMs, nextMs] = [last.steadyMs, last.steadyMs];
  do {
    callMs = nextMs;
    nextMs = callMs + (callMs + CLASS_M.repeatSpreadMs < slowFromMs ? CLASS_M.repeatMs : CLASS_M.slowRepeatMs);
    if (callMs < openLoopAtMs) nextMs = Math.min(nextMs, openLoopAtMs);
  } while (nextMs + CLASS_M.repeatSpreadMs + TIMING_SLACK_MS < nowMs);
  return {
    openLoopInS: openLoopSinceMs === null ? secondsUntil(openLoopAtMs, nowMs) : null,
    heardFromStart,
    nextCallInS: secondsUntil(nextMs, nowMs),
    receiverOn: nowMs < slowFromMs || nowMs - callMs < CLASS_M.listenAfterCallMs,
  };
}
