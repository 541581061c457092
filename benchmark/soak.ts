// Twelve hours of watch (RTCM 11901.1, A.3.1), as fast as it will go: the real station, log, server and page, on a
// simulated clock. Messages are handed over as frames, since ten times the traffic is more than two AIS channels hold.
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { chromium, type Page } from 'playwright-core';
import { HOUR_MS } from '../app/time.ts';
import { findBrowser } from '../e2e/find-browser.ts';
import { LocalServer } from '../main/server/server.ts';
import { seededRandom } from '../protocol/random.ts';
import type { Settings } from './sensitivity.ts';
import { bannerDelayMs, dragFps, pageHeapMb, zoomOut } from './soak-page.ts';
import { STEP_MS } from './soak-sea.ts';
import { SoakWatch } from './soak-watch.ts';
import { printTable } from './table.ts';

const HOURS = 12;
const SHIP_COUNTS = [300, 3000];

type Figures = Record<string, string>;

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

/** Gives the station's and the page's heaps at the end, in megabytes. */
async function runUntil(hours: number, watch: SoakWatch, page: Page): Promise<string[]> {
  while (watch.nowMs < hours * HOUR_MS) await setImmediate(watch.step());
  collectGarbage();
  return [process.memoryUsage().heapUsed / 1e6, await pageHeapMb(page)].map((mb) => mb.toFixed(0));
}

async function keepWatch(watch: SoakWatch, page: Page): Promise<Figures> {
  const beganMs = performance.now();
  const halfway = await runUntil(HOURS / 2, watch, page);
  const end = await runUntil(HOURS, watch, page);
  return {
    Messages: watch.messages.toLocaleString('en'),
    'Times real time': (watch.nowMs / (performance.now() - beganMs)).toFixed(0),
    'Alarms missed': `${watch.missed}`,
    'False alarms': `${watch.falseAlarms()}`,
    'Timer error': `${watch.timerErrorS()} s`,
    "Station's heap, 6 h to 12 h": `${halfway[0]} to ${end[0]} MB`,
    "Page's heap, 6 h to 12 h": `${halfway[1]} to ${end[1]} MB`,
  };
}

/** The watch goes on in real time while someone uses the chart. */
async function usePage(watch: SoakWatch, page: Page): Promise<Figures> {
  const stepping = setInterval(() => watch.step(), STEP_MS);
  try {
    const casualtiesFps = await dragFps(page);
    await zoomOut(page);
    const trafficFps = await dragFps(page);
    const delayMs = await bannerDelayMs(page, () => watch.station.execute({ type: 'raise-manual-mob' }));
    return {
      'Frames a second, casualties in view': casualtiesFps.toFixed(0),
      'Frames a second, every ship in view': trafficFps.toFixed(0),
      'A new alarm to its banner': `${delayMs} ms`,
    };
  } finally {
    clearInterval(stepping);
  }
}

async function soak(shipCount: number, page: Page, { folder, seed }: Settings): Promise<Figures> {
  const watch = new SoakWatch(shipCount, join(folder, `soak-${shipCount}`), seededRandom(seed));
  const noTiles = { maxZoom: null, attribution: '', problem: null };
  const server = new LocalServer({ 'GET /api/chart': () => noTiles }, () => watch.station.state());
  try {
    await server.listen(0);
    watch.feed.subscribe((state) => server.publish(state));
    await page.goto(`${server.origin}/#token=${server.token}`);
    return { ...(await keepWatch(watch, page)), ...(await usePage(watch, page)) };
  } finally {
    await page.close();
    server.close();
    watch.close();
  }
}

export async function measureSoak(settings: Settings): Promise<void> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('the soak needs Chromium or Chrome on PATH.');
  const browser = await chromium.launch({ executablePath, args: ['--autoplay-policy=no-user-gesture-required'] });
  try {
    const runs: Figures[] = [];
    for (const ships of SHIP_COUNTS) runs.push(await soak(ships, await browser.newPage(), settings));
    printTable(
      `Soak, ${HOURS} hours with 20 beacons`,
      ['', ...SHIP_COUNTS.map((ships) => `${ships} ships`)],
      Object.keys(runs[0]).map((name) => [name, ...runs.map((figures) => figures[name])]),
    );
  } finally {
    await browser.close();
  }
}
