import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DIVER, tagFrame } from '../app/devices.fixture.ts';
import { moved } from '../protocol/geodesy.ts';
import { BEACON, HERE, report, shipAt } from '../protocol/messages.fixture.ts';
import { seededRandom } from '../protocol/random.ts';
import { Air } from '../sdr/air.ts';
import { fakeRtlTcp } from '../sdr/devices/rtl-tcp.fixture.ts';
import { modulateHoming, sweeps } from '../sdr/homing/homing-modulator.ts';
import { describeInBrowser, expectText, openPage, pitchOf } from './browser.fixture.ts';
import { afterTest, launch, mobwatch, PATIENTLY, scratchFolder, startWatch, udpListener } from './watch.fixture.ts';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const simulated = (scenario, ...args) =>
  launch(['watch', '--data', scratchFolder(), '--source', `sim:${scenario}`, ...args]);
const expectPitch = (page) => expect.poll(() => pitchOf(page), PATIENTLY);

describe('a recording of a homing beacon', () => {
  it('is decoded, and played as a drill', async () => {
    const path = join(scratchFolder(), 'homer.sigmf-data');
    expect((await mobwatch('simulate', 'homing', '--seconds', '4', '--out', path)).status).toBe(0);
    const { stdout } = await mobwatch('decode', path, '--output', 'json');
    expect(JSON.parse(stdout)).toMatchObject({
      kind: 'homing',
      channel: '121.5',
      from: null,
      lat: null,
      sweep: { upward: false },
    });
    const watch = await launch(['watch', '--data', scratchFolder(), '--source', `file:${path},speed=4`]);
    await watch.expectState().toMatchObject({ incidents: [{ kind: 'homing', drill: true }] });
  });
});

describe('a radio with the homing plan', () => {
  it('tunes beside 121.5 MHz and raises a real alarm', async () => {
    const server = await fakeRtlTcp();
    const watch = await launch([
      'watch',
      '--data',
      scratchFolder(),
      '--source',
      `rtltcp:127.0.0.1:${server.port},plan=homing,rate=240k`,
    ]);
    await expect.poll(() => server.settings.get(1), PATIENTLY).toBe(121_450_000);
    const air = new Air({ sampleRateHz: 240_000, centreHz: 121_450_000, format: 'cu8', ppm: 0 }, seededRandom(1));
    air.add({ waveform: modulateHoming([sweeps(60)]), startS: 0, frequencyHz: 121_497_000, ebN0Db: 50 });
    const sending = setInterval(() => server.client.write(air.renderUntil(air.timeS + 0.1)), 100);
    afterTest(() => clearInterval(sending));
    await watch.expectState().toMatchObject({ listening: true, incidents: [{ kind: 'homing', drill: false }] });
  });
});

describeInBrowser('the other locating devices', () => {
  it('go from a homing signal to the alarm, the meter, its sounds and the Morse position', async () => {
    const page = await openPage((await simulated('homing,speed=3')).url);
    await expectText(page.locator('.alarm-banner')).toMatch(/DRILL: HOMING SIGNAL\s+121\.5 MHz/);
    await expectText(page.locator('.casualty')).toMatch(/STRENGTH\s+−\d+dBFS.*Sweeping down.*no bearing/s);
    await page.getByRole('button', { name: 'Acknowledge alarm' }).click();
    await expectPitch(page).toBe(0);

    await button(page, 'Listen').click();
    await expectPitch(page).toBe(1000);
    await button(page, 'Listen').click();
    await expectPitch(page).toBe(0);
    await button(page, 'Strength tone').click();
    await expectPitch(page).toBeGreaterThan(0);
    const firstHz = await pitchOf(page);

    await expectText(page.locator('.casualty')).toMatch(/50°39\.120′N\s+001°34\.080′W\s+Morse position/);
    expect(await page.locator('.beacon-mark.active').count()).toBe(1);
    expect(await page.locator('.strength-track circle').count()).toBeGreaterThan(1);
    await expectText(page.locator('.trend')).toMatch(/Stronger/);
    await expectPitch(page).toBeGreaterThan(firstHz);
  });

  it('show tags as a quiet layer that can be hidden, and forward none', async () => {
    const plotter = await udpListener();
    const watch = await simulated('tags,speed=2', '--nmea-out', `udp:127.0.0.1:${plotter.port}`);
    await watch.command('change-settings', { settings: { drillOutputs: true } });
    const page = await openPage(watch.url);
    const tags = page.getByRole('region', { name: 'Tags' });
    await expectText(tags).toMatch(
      /DIVER A DRILL OURS.*DIVER B DRILL OURS BATTERY LOW.*FISHNET 235000101A DRILL\s+Fishing net/s,
    );
    await expect.poll(() => page.locator('.tag-mark.ours').count(), PATIENTLY).toBe(2);
    await button(page, 'Tags').click();
    await expect.poll(() => page.locator('.tag-mark').count(), PATIENTLY).toBe(0);

    expect(await watch.state()).toMatchObject({ incidents: [], sound: null });
    const messages = () => plotter.lines.filter((line) => line.includes('VDM'));
    await expect.poll(() => messages().length, PATIENTLY).toBeGreaterThan(0);
    // Message 30 begins with N.
    expect(messages().filter((line) => line.split(',')[5].startsWith('N'))).toEqual([]);
  });

  it('put a tag on watch, test the watch, and alarm when it falls silent', async () => {
    const watch = await startWatch();
    const page = await openPage(watch.url);
    const diver = tagFrame(DIVER, { position: moved(HERE, 45, 200) });
    const sending = setInterval(() => watch.feed(shipAt(HERE), diver), 200);
    await button(page, 'Watch…').click();
    await page.getByLabel('Name', { exact: true }).fill('<b>Ann</b>');
    await page.getByLabel('Longest silence').fill('soon');
    await button(page, 'Put on watch').click();
    await expectText(page.locator('dialog .problem')).toBe('The silence is 5 to 1800 seconds.');
    await page.getByLabel('Longest silence').fill('5');
    await button(page, 'Put on watch').click();

    await button(page, 'Test').click();
    const watched = page.getByRole('region', { name: 'Watch for silence' });
    await expectText(watched).toMatch(/SELF-TEST \d:\d\d/);
    clearInterval(sending);
    await expectText(watched).toMatch(/<b>Ann<\/b> SILENT SELF-TEST/);
    expect((await watch.state()).incidents).toEqual([]);

    await button(page, 'End test').click();
    await expectText(page.locator('.alarm-banner')).toMatch(/MISSING\s+<b>Ann<\/b>/);
    watch.feed(shipAt(HERE));
    await expectText(page.locator('.casualty')).toMatch(/SILENT.*045°T.*200m/s);
    await expectPitch(page).toBe(2200);
    const scrolled = () => page.locator('.cards').evaluate((column) => column.scrollTop);
    await page.getByRole('region', { name: 'Tags' }).scrollIntoViewIfNeeded();
    expect(await scrolled()).toBeGreaterThan(0);
    watch.feed(report(BEACON));
    await expectText(page.locator('.casualty')).toMatch(/MAN OVERBOARD/);
    expect(await scrolled()).toBe(0);
  });
});
