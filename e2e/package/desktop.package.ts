import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { load } from 'js-yaml';
import { expect, it } from 'vitest';
import { launch, scratchFolder } from '../watch.fixture.ts';

const root = join(import.meta.dirname, '../..');

it('has a configuration that electron-builder accepts', () => {
  const ajv = new Ajv({ strict: false });
  const schema = JSON.parse(readFileSync(join(root, 'node_modules/app-builder-lib/scheme.json'), 'utf8'));
  ajv.validate(schema, load(readFileSync(join(root, 'electron-builder.yml'), 'utf8')));
  expect(ajv.errors).toBeNull();
});

it('packs every file that the station needs', { timeout: 600_000 }, async () => {
  const [electron, output] = [scratchFolder(), scratchFolder()];
  mkdirSync(join(electron, 'resources'));
  writeFileSync(join(electron, 'electron'), '');
  const options = [`-c.electronDist=${electron}`, `-c.directories.output=${output}`];
  execFileSync(process.execPath, ['node_modules/electron-builder/cli.js', '--linux', '--dir', ...options], {
    cwd: root,
  });
  const app = join(
    output,
    process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
    'resources/app',
  );
  const files = ['dist/main/shell/entry.js', 'node_modules/node', 'node_modules/electron', 'node_modules/vite'];
  expect(files.map((file) => existsSync(join(app, file)))).toEqual([true, false, false, false]);

  const entry = join(app, 'dist/main/cli/entry.js');
  const sources = ['sim:mob,speed=4', 'hackrf:00000000deadbeef', `serial:${join(output, 'none')}`].flatMap((spec) => [
    '--source',
    spec,
  ]);
  const watch = await launch(['watch', '--data', scratchFolder(), ...sources], {}, entry);
  const absent = (problem) => expect.objectContaining({ state: 'down', problem: expect.stringMatching(problem) });
  await watch.expectState().toMatchObject({
    incidents: [{ casualty: '972000001', fix: {} }],
    sources: expect.arrayContaining([absent(/plug/i), absent(/No such file/)]),
  });
  const [{ id }] = (await watch.state()).incidents;
  expect(await (await watch.request(`/incidents/${id}/export?format=csv`)).text()).toContain('Distress relay');
  expect(await (await fetch(watch.url)).text()).toContain('<title>mobwatch</title>');
});
