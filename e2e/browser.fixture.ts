import { chromium } from 'playwright-core';
import { afterAll, afterEach, describe, expect } from 'vitest';
import { findBrowser } from './find-browser.ts';
import { PATIENTLY } from './watch.fixture.ts';

const executablePath = findBrowser();
const browsers = new Map();
let pages = [];
let faults = [];

/** `describe`, for tests that need a browser. The global set-up gives the notice when there is none. */
export const describeInBrowser = describe.runIf(executablePath !== undefined);

afterEach(async () => {
  await Promise.all(pages.map((page) => page.context().close()));
  const seen = faults;
  [pages, faults] = [[], []];
  expect(seen).toEqual([]);
});
afterAll(() => Promise.all([...browsers.values()].map(async (browser) => (await browser).close())));

/** Puts an analyser on whatever the page sends to the loudspeaker. */
function tapLoudspeaker() {
  const connect = AudioNode.prototype.connect;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      globalThis.tap ??= new AnalyserNode(this.context, { fftSize: 4096, smoothingTimeConstant: 0 });
      connect.call(this, globalThis.tap);
    }
    return connect.call(this, target, ...rest);
  };
}

/** Any script error or breach of the content security policy fails the test. */
export async function openPage(url, { autoplay = true, width = 1280, height = 720 } = {}) {
  const args = [`--autoplay-policy=${autoplay ? 'no-user-gesture-required' : 'document-user-activation-required'}`];
  if (!browsers.has(autoplay)) browsers.set(autoplay, chromium.launch({ executablePath, args }));
  const page = await (await browsers.get(autoplay)).newPage({ viewport: { width, height } });
  pages.push(page);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => /Content.Security.Policy|TypeError/.test(message.text()) && faults.push(message.text()),
  );
  await page.addInitScript(tapLoudspeaker);
  await page.goto(url);
  return page;
}

/** The pitch that the page is sounding now, to the nearest 100 Hz, or 0 for silence. */
export function pitchOf(page) {
  return page.evaluate(() => {
    const { tap } = globalThis;
    const levels = new Float32Array(tap?.frequencyBinCount ?? 0);
    tap?.getFloatFrequencyData(levels);
    const loudest = Math.max(...levels);
    return loudest > -50 ? Math.round((levels.indexOf(loudest) * tap.context.sampleRate) / tap.fftSize / 100) * 100 : 0;
  });
}

/** Waits for what an element shows. */
export function expectText(locator) {
  return expect.poll(() => locator.innerText(), PATIENTLY);
}

export const button = (page, name) => page.getByRole('button', { name });
