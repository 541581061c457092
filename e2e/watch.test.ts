import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { alert, BEACON, HERE, report } from '../protocol/messages.fixture.ts';
import { launch, mobwatch, PATIENTLY, scratchFolder, startWatch } from './watch.fixture.ts';

describe('a watch', () => {
  it('comes back from kill -9 with its incidents as they were', async () => {
    const first = await startWatch();
    first.feed(report(BEACON), alert('972000002'));
    await first.expectState().toMatchObject({ incidents: [{}, {}] });
    const [{ id }] = (await first.state()).incidents;
    expect(await first.command('acknowledge-alarm', { incident: id })).toBe(200);
    await first.stop('SIGKILL');
    const { incidents, sound } = await (await startWatch({ data: first.data })).state();
    expect(incidents).toMatchObject([
      { casualty: '972000002', alarm: 'unacknowledged' },
      { id, alarm: 'acknowledged', ...HERE },
    ]);
    expect(sound.name).toBe('distress');
  });

  it('outlives an error that nothing catches, says so, and still raises the alarm', async () => {
    const [fault, trigger] = ['fault.cjs', 'trigger'].map((name) => join(scratchFolder(), name));
    const script = `if (require('node:worker_threads').isMainThread) setInterval(async () => {
      if (require('node:fs').existsSync(${JSON.stringify(trigger)})) throw new Error('a slip');
    }, 20).unref();`;
    writeFileSync(fault, script);
    const watch = await startWatch({ env: { NODE_OPTIONS: `--require ${JSON.stringify(fault)}` } });
    writeFileSync(trigger, '');
    await watch.expectState().toMatchObject({ alerts: [{ kind: 'fault', text: expect.stringContaining('a slip') }] });
    watch.feed(report(BEACON));
    await watch.expectState().toMatchObject({ incidents: [{ casualty: BEACON }], sound: { name: 'distress' } });
    expect(watch.stderr.match(/Error: a slip/g)).toHaveLength(1);
  });

  it('refuses a second instance on its folder, and goes on', async () => {
    const watch = await startWatch();
    expect(await mobwatch('watch', '--no-window', '--data', watch.data)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/already on watch/),
    });
    watch.feed(report(BEACON));
    await expect
      .poll(() => watch.events, PATIENTLY)
      .toContainEqual(expect.objectContaining({ event: 'incident', casualty: BEACON }));
    expect(await watch.stop()).toEqual([0, null]);
  });

  it.each([
    [['watch', '--mmsi', '972000001'], /--mmsi/],
    [['watch', '--port', 'x'], /--port/],
    [['watch', '--source', 'sim:nothing'], /Choose one of/],
    [['watch', '--source', 'file:nothing.wav'], /nothing.wav/],
    [['wach'], /no command/],
  ])('refuses %j in one line', async (args, reason) => {
    const { status, stdout, stderr } = await mobwatch(...args, '--no-window', '--data', scratchFolder());
    expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(reason)]]);
  });

  it('plays a simulated recording, which decodes too, as a drill', async () => {
    const out = join(scratchFolder(), 'trial');
    expect((await mobwatch('simulate', 'open-loop', '--seconds', '11', '--out', out)).status).toBe(0);
    const { annotations } = JSON.parse(readFileSync(`${out}.sigmf-meta`, 'utf8'));
    const decoded = (await mobwatch('decode', `${out}.sigmf-meta`)).stdout.trim().split('\n');
    expect(decoded).toHaveLength(annotations.length);
    expect(decoded.filter((line) => /Distress alert/.test(line))).toHaveLength(2);
    const watch = await startWatch({ args: ['--source', `file:${out}.sigmf-meta,speed=10`] });
    await watch
      .expectState()
      .toMatchObject({ incidents: [{ casualty: '972000001', drill: true, fix: { precision: 'fine' } }] });
  });
});

describe('the server', () => {
  async function statusOf({ api, token }, path, headers, body) {
    const call = request(api + path, {
      method: body ? 'POST' : 'GET',
      headers: { Authorization: `Bearer ${token}`, ...headers },
    });
    const [response] = await once(call.end(body), 'response');
    return response.resume().statusCode;
  }

  it('answers each wrong request with its own status', async () => {
    const watch = await startWatch();
    const statuses = await Promise.all([
      statusOf(watch, '/state', { Authorization: 'Bearer no' }),
      statusOf(watch, '/state', { Host: 'ship.example' }),
      statusOf(watch, '/state', { Origin: 'http://127.0.0.1:1' }),
      statusOf(watch, '/nothing'),
      statusOf(watch, '/commands'),
      statusOf(watch, '/commands', {}, '{'),
      statusOf(watch, '/commands', {}, '{"type":"close-incident","incident":"x","outcome":"lost"}'),
      statusOf(watch, '/commands', {}, '{"type":"acknowledge-alarm","incident":"x"}'),
      statusOf(watch, '/commands', {}, ' '.repeat(100_000)),
      statusOf(watch, '/recordings?name=../x', {}, 'x'),
    ]);
    expect(statuses).toEqual([401, 403, 403, 404, 405, 400, 400, 409, 413, 400]);
  });

  it('sends the live state only to a client with the token, from its own origin', async () => {
    const { api, token } = await startWatch();
    const first = (headers) =>
      once(new WebSocket(`${api}/live`, { headers }), 'message').then(
        ([data]) => JSON.parse(data).incidents,
        (error) => error.message,
      );
    const Authorization = `Bearer ${token}`;
    expect([await first({}), await first({ Authorization, Origin: 'http://ship.example' })]).toEqual([
      expect.stringMatching(/401/),
      expect.stringMatching(/403/),
    ]);
    expect(await first({ Authorization })).toEqual([]);
  });
});

describe('with no page open', () => {
  it('says at start-up that it cannot sound the alarm', async () => {
    const watch = await launch(['demo']);
    await expect.poll(() => watch.stderr, PATIENTLY).toMatch(/no sound player/);
  });

  it.runIf(process.platform !== 'win32')(
    "plays the alarm through the system's player, trying each in turn",
    async () => {
      const folder = scratchFolder();
      const played = join(folder, 'played.wav');
      for (const [name, script] of [
        ['paplay', 'exit 1'],
        ['aplay', `/bin/cp "$2" ${played}.part; /bin/mv ${played}.part ${played}`],
      ]) {
        writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`);
        chmodSync(join(folder, name), 0o755);
      }
      (await startWatch({ env: { PATH: folder } })).feed(alert(BEACON));
      await expect.poll(() => existsSync(played), PATIENTLY).toBe(true);
      const wave = readFileSync(played);
      const quarter = wave.readUInt32LE(24) / 4;
      const sample = (i) => wave.readInt16LE(44 + 2 * Math.round(i));
      const pitchHz = (from) =>
        4 *
        Array.from({ length: quarter }, (_, i) => sample(from + i) <= 0 && sample(from + i + 1) > 0).filter(Boolean)
          .length;
      expect([pitchHz(0), pitchHz(quarter)]).toEqual([expect.closeTo(2200, -1.5), expect.closeTo(1300, -1.5)]);
    },
  );
});
