// What the soak measures in the browser.
import type { Page } from 'playwright-core';
import { SECOND_MS } from '../app/time.ts';

const DRAG_MS = 5 * SECOND_MS;

export async function pageHeapMb(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return usedSize / 1e6;
}

/** Frames a second while the chart is dragged round in a circle. */
export async function dragFps(page: Page): Promise<number> {
  const gridLine = () => page.locator('.graticule line').first().getAttribute('y1');
  const before = await gridLine();
  await page.mouse.move(260, 330);
  await page.mouse.down();
  let counting = true;
  const frames = page.evaluate<number>(`new Promise((resolve) => {
    let [frames, endMs] = [0, performance.now() + ${DRAG_MS}];
    const count = () => (performance.now() < endMs ? requestAnimationFrame(count, frames++) : resolve(frames));
    count();
  })`);
  void frames.finally(() => {
    counting = false;
  });
  for (let turn = 0; counting; turn += 0.1) await page.mouse.move(200 + 60 * Math.cos(turn), 330 + 60 * Math.sin(turn));
  await page.mouse.up();
  if ((await gridLine()) === before) throw new Error('the drag did not move the chart.');
  return (SECOND_MS * (await frames)) / DRAG_MS;
}

/** Until the scale bar is so long that all of the traffic is in view. */
export async function zoomOut(page: Page): Promise<void> {
  const scale = page.locator('.scale-bar text');
  while (!/^(?:10|20|50) NM$/.test((await scale.textContent()) ?? ''))
    await page.getByRole('button', { name: 'Zoom out' }).click();
}

/** From `raise` to the alarm's banner being on the page. */
export async function bannerDelayMs(page: Page, raise: () => void): Promise<number> {
  await page.evaluate(`globalThis.shown = new Promise((resolve) => {
    new MutationObserver(() => document.querySelector('.alarm-banner') && resolve(Date.now()))
      .observe(document.body, { childList: true, subtree: true });
  }), null`);
  const raisedMs = Date.now();
  raise();
  return (await page.evaluate<number>('globalThis.shown')) - raisedMs;
}
