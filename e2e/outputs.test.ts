import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import SignalKParser from '@signalk/nmea0183-signalk';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { WebSocketServer } from 'ws';
import { findProgram } from '../main/find-program.ts';
import { alert, BEACON, cancel, HERE, report, shipAt, text } from '../protocol/messages.fixture.ts';
import { formatSentence } from '../protocol/nmea/sentence.ts';
import { toSentences } from '../protocol/nmea/writer.ts';
import { afterTest, launch, PATIENTLY, scratchFolder, startWatch, udpListener } from './watch.fixture.ts';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => server.close());
  return server.address().port;
}

async function withPlotter(...args) {
  const plotter = await udpListener();
  const watch = await startWatch({ args: ['--nmea-out', `udp:127.0.0.1:${plotter.port}`, ...args] });
  const sent = (type) => plotter.lines.filter((line) => line.slice(3, 6) === type);
  return { watch, plotter, sent, expectSent: (type) => expect.poll(() => sent(type), PATIENTLY) };
}

describe('NMEA output', () => {
  it('changes nothing when it is echoed back, and takes an acknowledgement from a panel', async () => {
    const { watch, plotter, sent, expectSent } = await withPlotter();
    watch.feed(report(BEACON), cancel(BEACON));
    await expectSent('DSC').toHaveLength(1);
    await expectSent('ALF').toContainEqual(expect.stringContaining(',U,MBW,10001,1,'));
    watch.feed(...plotter.lines, formatSentence('$CAACN', ['', 'MBW', 10_001, 1, 'A', 'C']));
    await watch.expectState().toMatchObject({ incidents: [{ status: 'cancelled', alarm: 'acknowledged' }] });
    expect([sent('VDM').length, sent('DSC').length]).toEqual([1, 1]);
  });

  it('leaves a drill out unless it is asked for', async () => {
    const { watch, plotter, expectSent } = await withPlotter('--source', 'sim:mob,speed=4');
    await watch.expectState().toMatchObject({ incidents: [{ drill: true, fix: {} }] });
    expect(plotter.lines.filter((line) => !line.includes('ALC'))).toEqual([]);
    await watch.command('change-settings', { settings: { drillOutputs: true } });
    await expectSent('ALF').toContainEqual(expect.stringContaining('DRILL MOB'));
  });

  it("is read by Signal K's parser", async () => {
    const { watch, sent, expectSent } = await withPlotter();
    watch.feed(alert(BEACON, { position: { lat: 50.51, lon: -1.25 }, fixTime: '1200' }));
    await expectSent('DSE').toHaveLength(1);
    const { context, updates } = new SignalKParser().parse(sent('DSC')[0]);
    expect(context).toContain(BEACON);
    expect(updates[0].values).toEqual(
      expect.arrayContaining([
        { path: 'navigation.position', value: { latitude: 50.5, longitude: -1.25 } },
        expect.objectContaining({ path: 'notifications.mob' }),
      ]),
    );
  });

  it.runIf(findProgram('gpsdecode') || process.env.CI)("is read by gpsd's gpsdecode", async () => {
    const { watch, sent, expectSent } = await withPlotter();
    watch.feed(report(BEACON), text(BEACON, 'MOB ACTIVE'));
    await expectSent('VDM').toHaveLength(2);
    const decoded = String(execFileSync('gpsdecode', { input: `${sent('VDM').join('\r\n')}\r\n` }))
      .trim()
      .split('\n')
      .map(JSON.parse);
    expect(decoded).toMatchObject([{ mmsi: Number(BEACON), status: 14, ...HERE }, { text: 'MOB ACTIVE' }]);
  });

  it('serves one TCP client while another has stopped reading', async () => {
    const probe = createServer();
    const port = await listening(probe);
    await once(probe.close(), 'close');
    const watch = await startWatch({ args: ['--nmea-out', `tcp-server:127.0.0.1:${port}`] });
    const [stuck, reader] = [connect(port, '127.0.0.1').pause(), connect(port, '127.0.0.1')];
    afterTest(() => [stuck, reader].map((socket) => socket.destroy()));
    let received = '';
    await Promise.all(
      [
        stuck,
        reader.on('data', (chunk) => {
          received += chunk;
        }),
      ].map((socket) => once(socket, 'connect')),
    );
    await watch.state();
    watch.feed(report(BEACON));
    await expect.poll(() => received, PATIENTLY).toContain(toSentences(report(BEACON))[0]);
  });
});

describe('a TCP input', () => {
  it('gives own position, is missed when it drops, and reconnects', async () => {
    const sockets = [];
    const port = await listening(createServer((socket) => sockets.push(socket)));
    const watch = await launch(['watch', '--data', scratchFolder(), '--source', `tcp:127.0.0.1:${port},watch=on`]);
    await expect.poll(() => sockets.length, PATIENTLY).toBe(1);
    for (const piece of `${shipAt(HERE, 6, 90)}\r\n`.match(/.{1,9}/gs)) sockets[0].write(piece);
    await watch.expectState().toMatchObject({ listening: true, ownShip: { ...HERE, sogKn: 6 } });
    sockets[0].destroy();
    await expect.poll(() => sockets.length, PATIENTLY).toBe(2);
    await watch.expectState().toMatchObject({ listening: false, alerts: [{ kind: 'not-listening' }] });
    sockets[1].end(`${toSentences(report(BEACON))[0]}\r\n`);
    await watch.expectState().toMatchObject({ incidents: [{ casualty: BEACON }] });
  });

  it('raises the alarm on a sentence that no line end follows', async () => {
    const sentences = [...Array(30).fill(shipAt(HERE)), ...toSentences(report(BEACON))];
    const port = await listening(createServer((socket) => socket.on('error', () => {}).write(sentences.join(''))));
    const watch = await launch(['watch', '--data', scratchFolder(), '--source', `tcp:127.0.0.1:${port}`]);
    await watch.expectState().toMatchObject({ incidents: [{ casualty: BEACON }], ownShip: HERE });
  });
});

describe('Signal K', () => {
  it('is told of the casualty, again after a reconnection, and that it is clear', async () => {
    const http = createHttpServer();
    const [server, values] = [new WebSocketServer({ server: http }), []];
    server.on('connection', (client, { headers }) =>
      client.on('message', (data) =>
        values.push({ ...JSON.parse(data).updates[0].values[0], token: headers.authorization }),
      ),
    );
    const signalKUrl = `http://127.0.0.1:${await listening(http)}`;
    const watch = await startWatch();
    await watch.command('change-settings', { settings: { signalKUrl, signalKToken: 'abc' } });
    watch.feed(report(BEACON));
    const raised = {
      path: `notifications.mob.${BEACON}`,
      token: 'Bearer abc',
      value: { state: 'emergency', position: { latitude: 50.5, longitude: -1.25 } },
    };
    await expect.poll(() => values, PATIENTLY).toMatchObject([raised]);
    for (const client of server.clients) client.terminate();
    await expect.poll(() => values, PATIENTLY).toMatchObject([raised, raised]);
    watch.feed(cancel(BEACON));
    await expect.poll(() => values.at(-1), PATIENTLY).toMatchObject({ path: raised.path, value: null });
  });
});

describe('the alarm program', () => {
  it.runIf(process.platform !== 'win32')('is run on alarm and on clear, with the facts as text', async () => {
    const folder = scratchFolder();
    const [alarmProgram, runs] = [join(folder, 'the siren; x'), join(folder, 'runs')];
    writeFileSync(
      alarmProgram,
      `#!/bin/sh\nprintf '%s|%s|%s\\n' "$MOBWATCH_EVENT" "$MOBWATCH_NAME" "$MOBWATCH_LAT" >> ${runs}\n`,
    );
    const watch = await startWatch();
    expect(await watch.command('change-settings', { settings: { alarmProgram } })).toBe(409);
    chmodSync(alarmProgram, 0o755);
    await watch.command('change-settings', { settings: { alarmProgram } });
    await watch.command('save-crew-member', { member: { beacon: BEACON, name: '$(echo x)' } });
    watch.feed(report(BEACON));
    await expect.poll(() => existsSync(runs), PATIENTLY).toBe(true);
    await watch.command('acknowledge-alarm', { incident: (await watch.state()).incidents[0].id });
    await expect.poll(() => readFileSync(runs, 'utf8'), PATIENTLY).toBe('alarm|$(echo x)|50.5\nclear|$(echo x)|50.5\n');
  });
});

describe('chart tiles', () => {
  it("come from the user's file, and from a tile server only once that is turned on", async () => {
    const picture = (name) => Buffer.from(`\x89PNG${name}`, 'latin1');
    const chartFile = join(scratchFolder(), 'chart.mbtiles');
    const file = new Sqlite(chartFile).exec(
      'CREATE TABLE metadata (name, value); CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)',
    );
    file.prepare('INSERT INTO tiles VALUES (3, 1, 5, ?)').run(picture('own'));
    file.close();
    const asked = [];
    const port = await listening(
      createHttpServer(({ url }, response) => asked.push(url) && response.end(picture('online'))),
    );
    const watch = await startWatch();
    const tiles = () =>
      Promise.all(
        ['3/1/2', '3/1/3'].map(async (name) => (await (await watch.request(`/tiles/${name}`)).text()).slice(4)),
      );
    expect(await watch.command('change-settings', { settings: { chartFile: import.meta.filename } })).toBe(409);
    await watch.command('change-settings', { settings: { chartFile } });
    expect([await tiles(), asked]).toEqual([['own', ''], []]);
    await watch.command('change-settings', { settings: { onlineTiles: `http://127.0.0.1:${port}/{z}/{x}/{y}` } });
    expect([await tiles(), asked]).toEqual([['own', 'online'], ['/3/1/3']]);
  });
});
