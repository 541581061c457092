import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { moved } from '../protocol/geodesy.ts';
import { alert, BEACON, HERE, report, shipAt, text } from '../protocol/messages.fixture.ts';
import { toSentences } from '../protocol/nmea/writer.ts';
import { button, describeInBrowser, expectText, openPage, pitchOf } from './browser.fixture.ts';
import { launch, PATIENTLY, scratchFolder, startWatch } from './watch.fixture.ts';

describeInBrowser('the Watch screen', () => {
  it('goes from simulated IQ to the card, the marker and the tone, which acknowledging stops', async () => {
    const watch = await launch(['demo']);
    const page = await openPage(watch.url);
    await expectText(page.locator('.alarm-banner')).toMatch(/DRILL: MAN OVERBOARD\s+Beacon 972000001/);
    await expect.poll(() => pitchOf(page), PATIENTLY).toBe(2200);
    await expect.poll(() => pitchOf(page), PATIENTLY).toBe(1300);
    await expectText(page.locator('.casualty')).toMatch(
      /BEARING\s+\d{3}°T\s+.*(?:port|starboard|ahead|astern).*\s+RANGE\s+\d+m\s+(?:Opening|Closing) .*\s+50°39\.\d{3}′N\s+001°34\.\d{3}′W/,
    );
    expect(await page.locator('.beacon-mark.active .flashing').count()).toBe(1);
    await page.waitForFunction(() => document.querySelector('.land').getAttribute('d').length > 20);

    await button(page, 'Acknowledge alarm').click();
    await watch.expectState().toMatchObject({ incidents: [{ alarm: 'acknowledged' }] });
    await expect.poll(() => pitchOf(page), PATIENTLY).toBe(0);
    expect(await page.locator('.alarm-banner, .flashing').count()).toBe(0);
  });

  it('sends the DSC acknowledgement only when armed and held', async () => {
    const watch = await launch(['demo']);
    const page = await openPage(watch.url);
    await button(page, 'Send DSC acknowledgement').click();
    await expectText(page.locator('dialog')).toMatch(
      /will stop its DSC calls, and will not alert other ships.*distress channel.*not approved.*screened box/s,
    );
    await button(page, 'Arm the transmitter').click();
    await button(page, 'Hold to send').click();
    await page.waitForTimeout(2000);
    expect((await watch.state()).incidents[0].answer.progress).toBe('none');
    await page.mouse.down();
    await expectText(page.locator('.casualty')).toMatch(/DSC acknowledgement sent/);
    expect((await watch.state()).transmitter.armedForS).toBeNull();
  });

  it('takes over from another screen, and is worked by keyboard', async () => {
    const watch = await startWatch();
    const page = await openPage(watch.url);
    await button(page, 'Settings').click();
    watch.feed(shipAt(HERE), report(BEACON, { position: moved(HERE, 45, 1852) }));
    await expectText(page.locator('.casualty')).toMatch(/045°T\s+RANGE\s+1\.00NM/);
    await page.keyboard.press('s');
    await watch.expectState().toMatchObject({ incidents: [{ alarm: 'silenced' }] });
    await page.keyboard.press('a');
    await watch.expectState().toMatchObject({ incidents: [{ alarm: 'acknowledged' }] });
    await button(page, 'Close incident…').press('Enter');
    await page.getByLabel('Recovered').press('Space');
    await page.locator('dialog').getByRole('button', { name: 'Close incident' }).press('Enter');
    await watch.expectState().toMatchObject({ incidents: [] });
  });

  it('is not acknowledged or left by the rest of a sentence, and keeps what was typed', async () => {
    const watch = await startWatch();
    const page = await openPage(watch.url);
    await button(page, 'Settings').click();
    const field = page.getByRole('textbox', { name: "Ship's name" });
    await field.focus();
    // The typist goes on at their own pace, whenever the alarm comes.
    const typing = page.keyboard.type('Nautilus as 6 seas 3 '.repeat(3), { delay: 80 });
    await expect.poll(() => field.inputValue(), PATIENTLY).toMatch(/^Nau/);
    watch.feed(report(BEACON));
    await page.locator('.casualty').waitFor();
    await typing;
    await page.keyboard.type('as 6');
    expect(await page.locator('[aria-current=page]').innerText()).toBe('Watch');
    expect(await watch.state()).toMatchObject({
      incidents: [{ alarm: 'unacknowledged' }],
      settings: { shipName: null },
    });

    const pressA = () => page.keyboard.press('a').then(watch.state);
    await expect.poll(pressA, PATIENTLY).toMatchObject({ incidents: [{ alarm: 'acknowledged' }] });
    await button(page, 'Settings').click();
    expect(await field.inputValue()).toMatch(/^Nau/);
    await expectText(page.getByRole('region', { name: 'Open incident' })).toMatch(/MAN OVERBOARD\s+Beacon 972001234/);
    await button(page, 'Back to the chart').click();
    await page.locator('.casualty').waitFor();
  });

  it('marks where the ship was at F9, even if an alarm comes between, and takes no held key for confirming', async () => {
    const watch = await startWatch();
    const page = await openPage(watch.url);
    watch.feed(shipAt(HERE));
    await expectText(page.locator('.status-strip')).toMatch(/Own position\s+good/);
    await button(page, 'MOB').focus();
    await page.keyboard.down('Enter');
    await page.locator('.raise:focus').waitFor();
    await page.keyboard.down('Enter');
    await page.keyboard.up('Enter');
    await page.keyboard.press('Escape');
    await page.locator('dialog').waitFor({ state: 'detached' });
    expect((await watch.state()).incidents).toEqual([]);

    await page.keyboard.press('F9');
    await page.locator('.raise:focus').waitFor();
    await page.waitForTimeout(2000);
    watch.feed(shipAt(moved(HERE, 0, 100)));
    await watch.expectState().toMatchObject({ ownShip: { lat: expect.closeTo(HERE.lat + 0.0009, 4) } });
    watch.feed(report(BEACON));
    await page.locator('.alarm-banner').waitFor();
    await page.waitForTimeout(300);
    await page.keyboard.press('Enter');
    await expectText(page.locator('.casualty')).toMatch(/MOB button.*180°T.*100m/s);
  });

  it('lists twenty casualties, each on the chart, and shows received text as text', async () => {
    const watch = await startWatch();
    const page = await openPage(watch.url);
    watch.feed(
      ...Array.from({ length: 20 }, (_, i) => report(String(972_000_100 + i), { position: moved(HERE, 18 * i, 300) })),
    );
    watch.feed(text('244000002', 'MAYDAY <B>X</B>'));
    await expect.poll(() => page.locator('.casualty-row').count(), PATIENTLY).toBe(20);
    await expectText(page.locator('.alert-bar')).toContain('MAYDAY <B>X</B>');
    expect(await page.locator('.beacon-mark').count()).toBe(20);
    await button(page, 'Beacon 972000113').click();
    await expectText(page.locator('.casualty h2')).toBe('Beacon 972000113');
    await page.locator('.beacon-mark .halo').first().click({ force: true });
    await expectText(page.locator('.casualty h2')).toBe('Beacon 972000100');
  });

  it('names the ship under the pointer, and pans and zooms from on top of any symbol', async () => {
    const watch = await startWatch();
    const page = await openPage(watch.url);
    watch.feed(shipAt(HERE), report(BEACON, { position: moved(HERE, 90, 100) }));
    watch.feed(report('244000002', { navStatus: 0, position: moved(HERE, 270, 100), sogKn: 0, cogDeg: 0 }));
    await expectText(page.locator('.casualty')).toMatch(/RANGE\s+100m/);
    const centreOf = async (selector) => {
      const { x, y, width, height } = await page.locator(selector).boundingBox();
      return [Math.round(x + width / 2), Math.round(y + height / 2)];
    };
    const pointAtShip = async () => {
      await page.mouse.move(...(await centreOf('.traffic path')));
      return page.locator('.pointed-name').allTextContents();
    };
    await expect.poll(pointAtShip, PATIENTLY).toEqual(['244000002']);

    const [x, y] = await centreOf('.traffic path');
    await page.mouse.down();
    await page.mouse.move(x, y + 60, { steps: 3 });
    await page.mouse.up();
    await expect.poll(async () => (await centreOf('.traffic path'))[1] - y, PATIENTLY).toBeGreaterThan(50);

    await page.mouse.move(...(await centreOf('.beacon-mark .halo')));
    await page.mouse.wheel(0, 200);
    await expect.poll(async () => (await centreOf('.traffic path'))[0] - x, PATIENTLY).toBeGreaterThan(30);
  });

  it('says NOT LISTENING with no radio, and offers the demo and a recording', async () => {
    const watch = await startWatch();
    const page = await openPage(watch.url);
    await expectText(page.locator('.standby')).toMatch(/NOT LISTENING.*Run the demo.*Open a recording/s);
    const [log, raw] = [join(scratchFolder(), 'trial.log'), join(scratchFolder(), 'capture.cu8')];
    writeFileSync(log, toSentences(alert(BEACON)).join('\r\n'));
    writeFileSync(
      raw,
      new Uint8Array(9000).map((_, i) => i * 77),
    );
    await button(page, 'Open a recording').click();
    for (const [file, where, expected] of [
      [raw, 'dialog', /sample rate/],
      [log, '.alarm-banner', /DRILL: MAN OVERBOARD/],
    ]) {
      await page.locator('input[type=file]').setInputFiles(file);
      await button(page, 'Play').click();
      await expectText(page.locator(where)).toMatch(expected);
    }
    await button(page, 'End drill').click();
    await button(page, 'Run the demo').click();
    await expectText(page.locator('.alarm-banner')).toMatch(/Beacon 972000001/);
  });

  it('says across the whole screen that sound is blocked, until it is clicked', async () => {
    const watch = await startWatch();
    watch.feed(alert(BEACON));
    const page = await openPage(watch.url, { autoplay: false });
    await expectText(page.locator('.curtain')).toMatch(/SOUND IS BLOCKED/);
    expect(await page.locator('.curtain').boundingBox()).toEqual({ x: 0, y: 0, width: 1280, height: 720 });
    await page.locator('.curtain').click();
    await expect.poll(() => pitchOf(page), PATIENTLY).toBe(2200);
    expect(await page.locator('.curtain').count()).toBe(0);
  });

  it('says across the whole screen, and aloud, that the station is lost', async () => {
    const watch = await startWatch();
    const page = await openPage(watch.url);
    await page.locator('.standby').waitFor();
    await watch.stop('SIGKILL');
    await expect.poll(() => pitchOf(page), PATIENTLY).toBe(400);
    await expectText(page.locator('.curtain')).toMatch(/STATION LOST/);
  });
});
