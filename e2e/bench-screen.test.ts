import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { encodeDsc } from '../protocol/dsc/encode.ts';
import { describeInBrowser, expectText, openPage } from './browser.fixture.ts';
import { PATIENTLY, startWatch } from './watch.fixture.ts';

const NOTE = '<img src=x onerror=alert(1)> & Sons';
const alert = (from) => encodeDsc({ call: 'distress-alert', from, nature: 110 });

async function openBench(watch) {
  const page = await openPage(watch.url);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await press('Bench');
  return { page, press, main: page.locator('main') };
}

describeInBrowser('the Bench screen', () => {
  test('simulates a fault, shows its clause, timeline and plots, and saves a report in which text stays text', async () => {
    const { page, press, main } = await openBench(await startWatch());
    await page.getByLabel('Note for the report').fill(NOTE);
    await page.getByLabel('Fault').selectOption('dsc-tones');
    await press('Simulate the procedure');
    await expectText(main).toMatch(/Failed EN 303 132 8\.6\. DSC tone frequencies: (19|20)/);
    expect(await main.innerText()).toContain(NOTE);
    expect(await page.getByRole('img', { name: 'Timeline' }).locator('.heard').count()).toBe(9);
    expect(await page.locator('.plots svg').count()).toBe(11);

    const [download] = await Promise.all([page.waitForEvent('download'), press('Save the report')]);
    const printed = await openPage('about:blank');
    await printed.setContent(readFileSync(await download.path(), 'utf8'));
    expect(await printed.locator('body').innerText()).toMatch(/pre-compliance.*1 failed.*onerror=alert\(1\)> & Sons/s);
    expect(await printed.locator('img, script, [src], [href]').count()).toBe(0);
    expect(await printed.locator('svg').count()).toBe(12);
  });

  test('guides a live run, says on every screen which beacon is muted, and gives way to any other', async () => {
    const watch = await startWatch();
    const { page, press, main } = await openBench(watch);
    await page.getByRole('radio', { name: /^Open loop/ }).check();
    await page.getByLabel('Beacon id').fill('972121234');
    await press('Start the run…');
    await expectText(page.getByRole('dialog')).toMatch(/real distress alerts.*not a test identity/s);
    await press('Mute this beacon and start');
    await press('Done');
    await press('Yes');
    await expectText(page.locator('.checklist .current')).toMatch(/Waiting for the first DSC call/);
    watch.feed(alert('972121234'));
    await expectText(page.locator('.checklist .current')).toMatch(/a DSC call with a position/);
    await expectText(main).toMatch(/Fields of the first call\s+EN 303 132 11\.1\.3\s+as required/);
    expect((await watch.state()).incidents).toEqual([]);

    await press('Crew');
    await expectText(page.locator('.mute-bar')).toMatch(/972121234 will not alarm/);
    watch.feed(alert('972000002'));
    await expectText(page.locator('.alarm-banner')).toMatch(/man overboard/i);
    await press('Stop the run');
    await expect.poll(() => page.locator('.mute-bar').count(), PATIENTLY).toBe(0);
    await press('Bench');
    await expectText(main).toMatch(/stopped before the end/);
  });
});
