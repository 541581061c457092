import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Bridge } from '../app/station.fixture.ts';
import { LOG_FILE, openDatabase } from '../db/database.ts';
import { AWKWARD_NAME, loggedTrial } from '../db/log.fixture.ts';
import { MIGRATIONS } from '../db/migrations.ts';
import { openWatchLog } from '../db/watch-log.ts';
import { QUERIES } from '../main/archive/queries.ts';
import { moved } from '../protocol/geodesy.ts';
import { BEACON, HERE, OWN, report } from '../protocol/messages.fixture.ts';
import { seededRandom } from '../protocol/random.ts';
import { launch, mobwatch, PATIENTLY, scratchFolder, startWatch } from './watch.fixture.ts';

const KILLS = 50;

describe('the log', () => {
  it('loses nothing that had been shown, through fifty kills at random moments', { timeout: 900_000 }, async () => {
    const [data, random] = [scratchFolder(), seededRandom(Number(process.env.SEED ?? 1))];
    const shown = new Map();
    let steps = 0;
    for (let run = 0; run <= KILLS; run++) {
      const watch = await startWatch({ data });
      const { incidents } = await watch.state();
      for (const [id, before] of shown) {
        const now = incidents.find((incident) => incident.id === id);
        if (before.closed) expect(now).toBeUndefined();
        if (before.closing) continue;
        expect(now.lat).toBeGreaterThanOrEqual(before.lat);
        if (before.alarm === 'acknowledged') expect(now.alarm).toBe('acknowledged');
      }
      // Each casualty only ever moves north, and every twentieth step brings a new one.
      const scenario = async () => {
        for (;;) {
          watch.feed(report(String(972_000_000 + Math.floor(++steps / 20)), { position: moved(HERE, 0, steps) }));
          const open = (await watch.state()).incidents;
          for (const incident of open) shown.set(incident.id, { ...shown.get(incident.id), ...incident });
          if (open.length > 0 && steps % 7 === 0) await watch.command('acknowledge-alarm', { incident: open[0].id });
          if (open.length < 4) continue;
          const oldest = shown.get(open.toSorted((a, b) => a.casualty - b.casualty)[0].id);
          oldest.closing = true;
          oldest.closed = (await watch.command('close-incident', { incident: oldest.id, outcome: 'other' })) === 200;
        }
      };
      const running = scenario().catch((error) => error);
      await setTimeout(20 + 250 * random());
      await watch.stop('SIGKILL');
      expect(await running).toBeInstanceOf(TypeError);
    }
    const database = openDatabase(data);
    expect(QUERIES.list(database, { limit: 10_000 }).map(({ id }) => id)).toEqual(
      expect.arrayContaining([...shown.keys()]),
    );
    expect([database.pragma('integrity_check', { simple: true }), shown.size > 3]).toEqual(['ok', true]);
  });

  it('is backed up whole while a watch runs, and its IQ decodes again', async () => {
    const [data, copy] = [scratchFolder(), scratchFolder()];
    const watch = await launch(['watch', '--data', data, '--source', 'sim:open-loop,speed=4']);
    await watch.expectState().toMatchObject({ incidents: [{ fix: { source: 'ais' } }] });
    const [{ id }] = (await watch.state()).incidents;
    await expect
      .poll(async () => (await (await watch.request(`/incidents/${id}`)).json()).evidenceCount, PATIENTLY)
      .toBeGreaterThanOrEqual(10);
    const backUp = () => mobwatch('backup', '--data', data, '--out', join(copy, LOG_FILE));
    expect([(await backUp()).status, (await backUp()).status]).toEqual([0, 2]);

    const { timeline, evidenceCount } = JSON.parse(
      (await mobwatch('incidents', 'show', id, '--data', copy, '--output', 'json')).stdout,
    );
    await mobwatch('incidents', 'export', id, '--data', copy, '--format', 'sigmf', '--out', join(copy, 'bursts'));
    const decoded = (await mobwatch('decode', join(copy, 'bursts.sigmf-meta'))).stdout;
    const kept = timeline.filter(({ what }) => what === 'message').slice(0, evidenceCount);
    expect([kept.filter(({ text }) => !decoded.includes(text)), decoded.trim().split('\n').length]).toEqual([
      [],
      evidenceCount,
    ]);
  });

  it('is not overwritten by an export, nor is a recording, though an earlier export is', async () => {
    const data = scratchFolder();
    const { database, id } = await loggedTrial(openDatabase(data));
    database.close();
    const trial = join(data, 'trial');
    const simulate = () => mobwatch('simulate', 'test', '--band', 'ais', '--seconds', '1', '--out', trial);
    const exportTo = (name) =>
      mobwatch('incidents', 'export', id, '--data', data, '--format', 'csv', '--out', join(data, name));
    for (const write of [simulate, simulate, () => exportTo('new.csv'), () => exportTo('new.csv')])
      expect((await write()).status).toBe(0);

    const kept = () =>
      Buffer.concat([LOG_FILE, 'trial.sigmf-meta', 'trial.sigmf-data'].map((name) => readFileSync(join(data, name))));
    const before = kept();
    expect([
      await exportTo(LOG_FILE),
      await exportTo('trial.sigmf-meta'),
      await mobwatch('bench', 'stimulus', 'test-acks', '--beacon', BEACON, '--mmsi', OWN, '--out', trial),
    ]).toMatchObject([
      { status: 2, stderr: expect.stringContaining('not an earlier export') },
      { status: 2, stderr: expect.stringContaining('not an earlier export') },
      { status: 2, stderr: expect.stringContaining('another recording has that name') },
    ]);
    expect(kept().equals(before)).toBe(true);
  });

  it.each([
    ['is no database', (bytes) => bytes.fill(7), 'nothing'],
    ['has lost a page', (bytes) => bytes.fill(0, bytes.length - 4096), 'settings, crew'],
    ['is cut short', (bytes) => bytes.subarray(0, bytes.length / 2), ''],
  ])('is set aside untouched when it %s, and the watch starts with a warning', async (_, spoil, saved) => {
    const data = scratchFolder();
    (await loggedTrial(openDatabase(data))).database.close();
    const spoilt = spoil(readFileSync(join(data, LOG_FILE)));
    writeFileSync(join(data, LOG_FILE), spoilt);
    const watch = await startWatch({ data });
    watch.feed(report(BEACON));
    await watch.expectState().toMatchObject({
      incidents: [{ casualty: BEACON }],
      alerts: [{ kind: 'log-failure', text: expect.stringContaining(`Taken over from it: ${saved}`) }],
    });
    const aside = readdirSync(data).find((name) => /^damaged-.*db$/.test(name));
    expect(readFileSync(join(data, aside)).equals(spoilt)).toBe(true);
  });

  it('does not stop the alarm while another program holds it locked', async () => {
    const watch = await startWatch();
    const other = openDatabase(watch.data).exec('BEGIN IMMEDIATE');
    watch.feed(report(BEACON));
    await watch.expectState().toMatchObject({ sound: { name: 'distress' }, alerts: [{ kind: 'log-failure' }] });
    other.exec('ROLLBACK');
    await expect.poll(() => QUERIES.list(other, { limit: 9 }), PATIENTLY).toMatchObject([{ casualty: BEACON }]);
  });

  it('does not stop the alarm when its disk fills, or when it cannot be opened at all', async () => {
    const { database, store } = openWatchLog(scratchFolder());
    const bridge = Object.assign(new Bridge(), { store });
    bridge.restart();
    database.pragma(`max_page_count = ${database.pragma('page_count', { simple: true })}`);
    for (let i = 0; i < 30; i++) bridge.hear(report(String(972_000_100 + i)));
    expect([bridge.state.incidents.length, bridge.sound, bridge.state.alerts[0].text]).toEqual([
      30,
      'distress',
      expect.stringContaining('disk is full'),
    ]);
    database.pragma('max_page_count = 100000');
    bridge.wait(1).restart();
    expect(bridge.state.incidents).toHaveLength(30);

    const data = scratchFolder();
    mkdirSync(join(data, LOG_FILE));
    const watch = await startWatch({ data });
    watch.feed(report(BEACON));
    await watch.expectState().toMatchObject({
      incidents: [{ casualty: BEACON }],
      alerts: [{ text: expect.stringContaining('Nothing is being kept') }],
    });
  });
});

describe('a log of each format', () => {
  const fixtures = join(import.meta.dirname, '../db/formats');

  it.each(MIGRATIONS.map((_, i) => i + 1))('opens whole: format %i', async (version) => {
    const data = scratchFolder();
    copyFileSync(join(fixtures, `${version}.db`), join(data, LOG_FILE));
    const watch = await startWatch({ data, mmsi: null });
    const read = async (path) => (await watch.request(path)).json();
    expect(await watch.state()).toMatchObject({
      incidents: [{ casualty: '972000003', alarm: 'unacknowledged', ...HERE }],
      crew: [{ beacon: BEACON, name: AWKWARD_NAME }],
      settings: { mmsi: '235000001', groups: ['023500009'] },
    });
    const records = await read('/incidents');
    expect(records.map(({ kind, outcome, imported }) => [kind, outcome, imported]).sort()).toEqual([
      ['mob', null, false],
      ['mob', 'recovered', false],
      ['mob', 'recovered', true],
      ['test', null, false],
    ]);
    for (const { id, imported } of records.filter(({ outcome }) => outcome)) {
      const { timeline, figures } = await read(`/incidents/${id}`);
      expect([timeline.length, Math.round(figures.toRecoveryS)]).toEqual([imported ? 68 : 69, 601]);
    }
    expect((await read(`/incidents/${records[0].id}`)).evidenceCount).toBe(1);
    expect((await read('/calls?search=244000002')).calls).toHaveLength(1);
  });
});
