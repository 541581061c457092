import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../main/sources/sink.fixture.ts';
import { encodePositionReport } from '../protocol/ais/encode.ts';
import { CHANNEL_HZ } from '../protocol/frame.ts';
import { seededRandom } from '../protocol/random.ts';
import { Air } from '../sdr/air.ts';
import { fakeRtlTcp } from '../sdr/devices/rtl-tcp.fixture.ts';
import { modulateAis } from '../sdr/modems/ais-modulator.ts';
import { describeInBrowser, openPage } from './browser.fixture.ts';
import { startWatch } from './watch.fixture.ts';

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

describeInBrowser('the Radio screen', () => {
  test('shows what a dongle hears and misses, and its controls reach the dongle', async () => {
    const { server, stall } = await dongle();
    const { url } = await startWatch({ args: ['--source', `rtltcp:127.0.0.1:${server.port},plan=ais,rate=288k`] });
    const page = await openPage(url);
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
