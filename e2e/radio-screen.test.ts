import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../main/sources/sink.fixture.ts';
import { encodePositionReport } from '../protocol/ais/encode.ts';
import { CHANNEL_HZ } from '../protocol/frame.ts';
import { seededRandom } from '../protocol/random.ts';
import { Air } from '../sdr/air.ts';
import { fakeRtlTcp } from '../sdr/devices/rtl-tcp.fixture.ts';
import { modulateAis } from '../sdr/modems/ais-modulator.ts';
import { scratchFolder } from '../sdr/recordings/files.fixture.ts';
import { describeInBrowser, openPage } from './browser.fixture.ts';

const { folder } = scratchFolder();
const [GAIN_MODE, GAIN] = [3, 4];

/** Three ships on AIS 2, as a dongle hears them whose crystal is 12 ppm fast. */
async function dongle() {
  const air = new Air({ sampleRateHz: 288_000, centreHz: 162e6, format: 'cu8', ppm: 0 }, seededRandom(1));
  for (const n of [0, 1, 2]) {
    const waveform = modulateAis(encodePositionReport(`23500000${n}`, { navStatus: 0 }));
    air.add({ waveform, startS: 0.05 + 0.1 * n, frequencyHz: CHANNEL_HZ.B * (1 - 12e-6), ebN0Db: 30 });
  }
  const block = air.renderUntil(0.4);
  const server = await fakeRtlTcp();
  const timer = setInterval(() => server.client?.write(block), 400);
  onTestFinished(() => clearInterval(timer));
  return { server, stall: () => clearInterval(timer) };
}

async function watch(source) {
  const flags = ['--no-window', '--json', '--port', '0', '--data', folder, '--source', source];
  const station = spawn(process.execPath, [join(import.meta.dirname, '../main/launcher.cjs'), 'watch', ...flags]);
  const exited = once(station, 'exit');
  onTestFinished(async () => void (await Promise.all([exited, station.kill()])));
  for await (const line of createInterface(station.stdout)) {
    const { event, url } = JSON.parse(line);
    if (event === 'ready') return url;
  }
  throw new Error('the station ended before it was ready');
}

describeInBrowser('the Radio screen', () => {
  test('shows what a dongle hears and misses, and its controls reach the dongle', async () => {
    const { server, stall } = await dongle();
    const page = await openPage(await watch(`rtltcp:127.0.0.1:${server.port},plan=ais,rate=288k`));
    const shows = (pattern) => eventually(async () => expect(await page.locator('main').innerText()).toMatch(pattern));
    await page.getByRole('button', { name: 'Radio', exact: true }).click();
    await shows(/No radio hears channel 70/);
    await shows(
      /AIS 1\s+161.975\s+always\s+-\d+ dBFS\s+none yet\s+0.*AIS 2\s+162.025\s+always\s+-\d+ dBFS\s+\d s ago\s+[1-9]/s,
    );

    const brightestShare = await page.getByRole('img', { name: /Waterfall/ }).evaluate((canvas) => {
      const opacities = canvas
        .getContext('2d')
        .getImageData(0, 0, canvas.width, 1)
        .data.filter((_, i) => i % 4 === 3);
      return opacities.indexOf(Math.max(...opacities)) / canvas.width;
    });
    expect(Math.abs((brightestShare - 0.5) * 288_000 - 25_000)).toBeLessThan(8000);

    await page.getByRole('slider').fill('25');
    await eventually(() => expect(server.settings.get(GAIN)).toBe(250));
    await page.getByLabel('Automatic', { exact: true }).click();
    await eventually(() => expect(server.settings.get(GAIN_MODE)).toBe(0));

    await page.getByRole('button', { name: /store the learnt 1[12]/ }).click();
    await eventually(async () =>
      expect(Number(await page.getByLabel(/Frequency correction/).inputValue())).toBeCloseTo(12, 0),
    );

    await page.getByRole('button', { name: 'Record' }).click();
    await shows(/0:\d\d, [1-9]\d* MB/);
    await page.getByRole('button', { name: 'Stop recording' }).click();
    await shows(/Saved .*sigmf-meta/);

    stall();
    await shows(/Not listening.*stopped sending samples/s);
  });
});
