import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { legBetween, moved } from '../protocol/geodesy.ts';
import { BEACON, HERE, OWN, report, shipAt, testCall } from '../protocol/messages.fixture.ts';
import { button, describeInBrowser, expectText, openPage, pitchOf } from './browser.fixture.ts';
import { afterTest, PATIENTLY, startWatch } from './watch.fixture.ts';

function underWay(watch, sogKn = 0, cogDeg = 0) {
  watch.feed(shipAt(HERE, sogKn, cogDeg));
  const timer = setInterval(() => watch.feed(shipAt(HERE, sogKn, cogDeg)), 1000);
  afterTest(() => clearInterval(timer));
}

const csv = (text) => ({ name: 'crew.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });

describeInBrowser('the bridge', () => {
  it('is set up by the first-run guide, which checks what is typed and is shown once', async () => {
    const watch = await startWatch({ mmsi: null });
    const page = await openPage(watch.url);
    await page.getByRole('textbox', { name: 'Own MMSI' }).fill('97200');
    await expectText(page.locator('.first-run')).toMatch(/nine digits of a ship/);
    await page.getByRole('textbox', { name: 'Own MMSI' }).fill('235 000 001');
    await button(page, 'Next').click();
    await button(page, 'Next').click();
    await page.getByRole('textbox', { name: 'Fixed position' }).fill('50 30 N 1 15 W');
    await button(page, 'Next').click();
    await button(page, 'Test the alarm sound').click();
    await expect.poll(() => pitchOf(page), PATIENTLY).toBe(2200);
    await button(page, 'Finish').click();
    await page.locator('.first-run').waitFor({ state: 'detached' });
    await watch.stop();
    const again = await startWatch({ data: watch.data, mmsi: null });
    expect(await again.state()).toMatchObject({
      settings: { mmsi: OWN, firstRunDone: true },
      ownShip: { ...HERE, typed: true },
    });
  });

  it('imports a crew list, after naming what is wrong with it, and takes in a tested beacon', async () => {
    const watch = await startWatch();
    const page = await openPage(watch.url);
    await button(page, 'Crew').click();
    await button(page, 'Import a list').click();
    await page.locator('input[type=file]').setInputFiles(csv(`Name;MMSI;Battery\n<i>Cook</i>;${BEACON};03/04/2001`));
    await expectText(page.locator('dialog')).toMatch(/nothing has changed.*Row 2: battery expiry/s);
    await button(page, 'The day is first').click();
    await expectText(page.locator('tbody')).toMatch(/<i>Cook<\/i>\s+972001234\s+2001-04-03.*BATTERY EXPIRED/s);
    await page.keyboard.press('Escape');
    watch.feed(testCall('972000002'));
    await button(page, 'Add 972000002 to the crew').click();
    await watch
      .expectState()
      .toMatchObject({ crew: [{ beacon: BEACON }, { beacon: '972000002', testOverdue: false }] });
  });

  it("runs a drill around the ship's real position, under which a real alarm comes out on top", async () => {
    const watch = await startWatch();
    underWay(watch);
    const page = await openPage(watch.url);
    await button(page, 'Choose a drill').click();
    await button(page, 'calls all ships from the start').click();
    await expectText(page.locator('.casualty')).toMatch(/DRILL.*RANGE.*(?:AIS|DSC) position/s);
    const { incidents, drill } = await watch.state();
    expect([legBetween(HERE, incidents[0]).distanceM < 100, drill.kind]).toEqual([true, 'simulator']);
    watch.feed(report(BEACON));
    await expectText(page.locator('.alarm-banner')).toMatch(/^MAN OVERBOARD\s+Beacon 972001234/);
    await button(page, 'End drill').click();
    await watch
      .expectState()
      .toMatchObject({ drill: null, incidents: [{ drill: false }], sources: [{ kind: 'nmea' }] });
  });

  it('recovers two casualties, speaking the name, and then replays and exports one', async () => {
    const watch = await startWatch();
    await watch.command('save-crew-member', { member: { beacon: BEACON, name: 'Cook' } });
    underWay(watch, 6, 90);
    const page = await openPage(watch.url);
    await page.locator('.standby').waitFor();
    await page.evaluate(() => {
      globalThis.SpeechSynthesisUtterance = class {
        constructor(text) {
          this.text = text;
        }
      };
      Object.assign(speechSynthesis, {
        getVoices: () => [{ lang: 'en', localService: true }],
        speak: ({ text }) => {
          globalThis.spoken ??= text;
        },
      });
    });
    watch.feed(report(BEACON, { position: moved(HERE, 60, 400) }));
    await expectText(page.locator('.casualty')).toMatch(
      /Cook.*060°T\s+◀ 30° to port\s+RANGE\s+400m\s+Closing 5\.2 kn\s+2:30 to go/s,
    );
    expect(await page.evaluate(() => globalThis.spoken)).toMatch(/^Man overboard\. Cook/);
    await button(page, 'MOB').first().click();
    await button(page, 'Raise the alarm').click();
    await button(page, 'Acknowledge 2 alarms').click();
    await button(page, 'North up').click();
    await expect.poll(() => page.locator('.beacon-mark').count(), PATIENTLY).toBe(2);
    await page.waitForTimeout(2000);
    watch.feed(report(BEACON, { position: moved(HERE, 60, 20) }));
    for (const name of ['MOB button', 'Cook']) {
      await expectText(page.locator('.casualty h2').first()).toBe(name);
      await button(page, 'Close incident…').click();
      await page.getByLabel('Recovered').check();
      await page.locator('dialog').getByRole('button', { name: 'Close incident' }).click();
    }

    await button(page, 'Incidents').click();
    await page.getByLabel('Search').fill('cook');
    await expect.poll(() => page.locator('tbody tr').count(), PATIENTLY).toBe(1);
    await button(page, 'Review Cook').click();
    await expectText(page.locator('.timeline')).toMatch(
      /Alarm: man overboard.*active at.*Alarm acknowledged.*Closed: recovered/s,
    );
    await page.getByRole('slider').fill('0');
    await expect.poll(() => page.locator('.beacon-mark').textContent(), PATIENTLY).toBe('REPLAY 060° 400 m');
    await button(page, '60×').click();
    await button(page, 'Replay').click();
    await expect.poll(() => page.locator('.beacon-mark').textContent(), PATIENTLY).toBe('REPLAY 060° 20 m');
    expect([await pitchOf(page), (await watch.state()).incidents]).toEqual([0, []]);

    await button(page, 'Add a note').click();
    await page.getByLabel('Note', { exact: true }).fill('<script>cold</script>');
    await button(page, 'Add to the record').click();
    await expectText(page.locator('.timeline')).toContain('<script>cold</script>');
    await button(page, 'Export…').click();
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Report').click()]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(
      /<h1>Man overboard: Cook<\/h1>.*<svg.*&lt;script&gt;cold/s,
    );
  });
});
