// Twelve hours of watch (RTCM 11901.1, A.3.1), as fast as it will go: the real station, log, server and page, on a
// simulated clock. Messages are handed over as frames, since ten times the traffic is more than two AIS channels hold.
import { join } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { chromium, type Page } from 'playwright-core';
import { Beacon, type Transmission } from '../app/beacon/beacon.ts';
import { beaconPlans } from '../app/beacon/scenario-plans.ts';
import { DEMO_SHIP, PassingShip } from '../app/beacon/vessels.ts';
import { DRILL_SHIP } from '../app/drill-ship.ts';
import { Station } from '../app/station.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../app/time.ts';
import { BenchRuns } from '../db/bench-runs.ts';
import { openWatchLog } from '../db/watch-log.ts';
import { findBrowser } from '../e2e/find-browser.ts';
import { LocalServer } from '../main/server/server.ts';
import { moved } from '../protocol/geodesy.ts';
import { seededRandom } from '../protocol/random.ts';
import type { Settings } from './sensitivity.ts';
import { printTable } from './table.ts';

const HOURS = 12;
const STEP_MS = 500;
const BEACON_EVERY_MS = 15 * MINUTE_MS;
/** By the count of ships: how often the page is sent the state. That is as at the busiest, and as on a quiet watch. */
const PUBLISH_MS: Record<number, number> = { 300: 100, 3000: 1000 };
/** By the hour: how far the wall clock is set wrong. */
const WALL_ERRORS_MS = [0, 0, 0, DAY_MS, DAY_MS, DAY_MS, DAY_MS, -DAY_MS];

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

async function heapsMb(page: Page): Promise<number[]> {
  collectGarbage();
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return [process.memoryUsage().heapUsed, usedSize].map((bytes) => bytes / 1e6);
}

/** Frames a second while the chart is dragged round in a circle. */
async function dragFps(page: Page): Promise<number> {
  await page.evaluate(
    'globalThis.frames = 0; (function count() { globalThis.frames++; requestAnimationFrame(count); })()',
  );
  await page.mouse.move(260, 330);
  await page.mouse.down();
  const beganMs = performance.now();
  for (let turn = 0; performance.now() - beganMs < 3000; turn += 0.1)
    await page.mouse.move(200 + 60 * Math.cos(turn), 330 + 60 * Math.sin(turn));
  return (1000 * Number(await page.evaluate('globalThis.frames'))) / (performance.now() - beganMs);
}

async function soak(shipCount: number, page: Page, { folder, seed }: Settings): Promise<string[]> {
  const random = seededRandom(seed);
  const startUtcMs = Date.now();
  let nowMs = 0;
  const { store, database } = openWatchLog(join(folder, `soak-${shipCount}`));
  const clock = {
    steadyMs: () => nowMs,
    utcMs: () => startUtcMs + nowMs + (WALL_ERRORS_MS[Math.floor(nowMs / HOUR_MS)] ?? 0),
  };
  const ignore = () => undefined;
  const overrides = { mmsi: DRILL_SHIP.mmsi, firstRunDone: true };
  const station = new Station({
    benchStore: new BenchRuns(database),
    clock,
    random,
    store,
    overrides,
    expectsRadio: false,
    onChange: ignore,
    onForward: ignore,
    onDrillEnded: ignore,
  });
  const server = new LocalServer({ 'GET /api/chart': () => ({ maxZoom: null, attribution: '', problem: null }) }, () =>
    station.state(),
  );
  await server.listen(0);
  await page.goto(`${server.origin}/#token=${server.token}`);
  const publishing = setInterval(() => server.publish(station.state()), PUBLISH_MS[shipCount]);

  const beacons = beaconPlans('twenty', { startUtcMs, ship: DEMO_SHIP, mmsi: DRILL_SHIP.mmsi }).map((plan, i) => {
    const activatedMs = startUtcMs + i * BEACON_EVERY_MS;
    return new Beacon(
      { ...plan, activatedMs, fixMs: activatedMs + 40 * SECOND_MS, drift: { ...plan.drift, rateKn: 0.3 } },
      random,
    );
  });
  const ships = Array.from({ length: shipCount }, (_, i) => {
    const start = {
      ...moved(DEMO_SHIP, 360 * random(), 20_000 * Math.sqrt(random())),
      sogKn: random(),
      cogDeg: 359 * random(),
    };
    return new PassingShip(String(211_000_000 + i), `SHIP ${i}`, start, startUtcMs + 10 * SECOND_MS * random());
  });
  const firstHeardMs = new Map<string, number>();
  const hear = ({ frame }: Transmission) =>
    station.hear({ frame, ageMs: 0, signal: null, sentences: null, source: 'soak', drill: false });
  const heaps: number[][] = [];
  let [missed, messages] = [0, 0];
  const beganMs = performance.now();
  for (; nowMs <= HOURS * HOUR_MS; nowMs += STEP_MS) {
    station.navigate({ position: DEMO_SHIP, sogKn: 0 }, false);
    for (const beacon of beacons) {
      const sent = beacon.step(startUtcMs + nowMs, { durationMs: STEP_MS, busy: false, afterGap: false });
      sent.forEach(hear);
      messages += sent.length;
      if (sent.length === 0 || firstHeardMs.has(beacon.plan.id)) continue;
      firstHeardMs.set(beacon.plan.id, nowMs);
      const { incidents, sound } = station.state();
      const incident = incidents.find(
        ({ casualty, alarm }) => casualty === beacon.plan.id && alarm === 'unacknowledged',
      );
      if (incident && sound?.name === 'distress') station.execute({ type: 'acknowledge-alarm', incident: incident.id });
      else missed++;
    }
    const traffic = ships.flatMap((ship) => ship.step(startUtcMs + nowMs + STEP_MS));
    traffic.forEach(hear);
    messages += traffic.length;
    if (nowMs % SECOND_MS === 0) await setImmediate(station.tick());
    if (nowMs === (HOURS / 2) * HOUR_MS || nowMs === HOURS * HOUR_MS) heaps.push(await heapsMb(page));
  }
  const speed = nowMs / (performance.now() - beganMs);
  const { incidents } = station.state();
  const logged = (sql: string) => Number(database.prepare(`SELECT count(*) FROM entries WHERE ${sql}`).pluck().get());
  const falseAlarms =
    logged("type = 'opened'") -
    firstHeardMs.size +
    logged("type = 'alert'") +
    incidents.filter(({ alarm }) => alarm !== 'acknowledged').length;
  const timerErrorS = Math.max(
    ...incidents.map(({ casualty, openForS }) =>
      Math.abs(openForS - (nowMs - (firstHeardMs.get(casualty ?? '') ?? 0)) / SECOND_MS),
    ),
  );
  clearInterval(publishing);
  const ticking = setInterval(() => server.publish(station.state()), SECOND_MS);
  await setTimeout(2000);
  const fps = await dragFps(page);
  clearInterval(ticking);
  await page.goto('about:blank');
  server.close();
  database.close();
  const heap = (index: number) => heaps.map((pair) => pair[index].toFixed(0)).join(' to ');
  return [
    `${shipCount}`,
    messages.toLocaleString('en'),
    `${speed.toFixed(0)}`,
    `${missed}`,
    `${falseAlarms}`,
    `${timerErrorS.toFixed(1)} s`,
    `${heap(0)} MB`,
    `${heap(1)} MB`,
    fps.toFixed(0),
  ];
}

export async function measureSoak(settings: Settings): Promise<void> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('the soak needs Chromium or Chrome on PATH.');
  const browser = await chromium.launch({ executablePath, args: ['--autoplay-policy=no-user-gesture-required'] });
  const head = [
    'Ships',
    'Messages',
    'Times real time',
    'Missed',
    'False',
    'Timer error',
    "Station's heap, 6 h to 12 h",
    "Page's heap",
    'Frames a second',
  ];
  try {
    for (const ships of [300, 3000])
      printTable(`Soak, ${HOURS} hours with 20 beacons`, head, [await soak(ships, await browser.newPage(), settings)]);
  } finally {
    await browser.close();
  }
}
