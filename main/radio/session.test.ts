import { expect, onTestFinished, test } from 'vitest';
import { bandPlan } from '../../sdr/band-plans.ts';
import { burstAs, scratchFolder } from '../../sdr/recordings/files.fixture.ts';
import { eventually } from '../sources/sink.fixture.ts';
import { Session } from './session.ts';

const { save } = scratchFolder();
const BURST = burstAs('cu8');

function start(changes = {}) {
  const [told, failures] = [[], []];
  let timer = null;
  const radio = {
    identity: { label: 'Fake', hardware: 'fake' },
    async start(_, sink) {
      timer = setInterval(() => sink.samples(new Uint8Array(BURST)), 200);
    },
  };
  const settings = { sampleRateHz: 96_000, format: 'cu8', ppm: 0, plan: bandPlan('ais', {}), ...changes };
  const session = new Session(radio, settings, {
    tell: (message) => told.push(structuredClone(message)),
    fail: (error) => failures.push(error),
  });
  onTestFinished(() => {
    clearInterval(timer);
    return session.close();
  });
  return { session, told, failures };
}

test('a demodulator thread that crashes is a failure of the whole session', async () => {
  const { told, failures } = start({ ppm: 1n });
  await eventually(() => expect(failures[0]).toMatchObject({ name: 'TypeError' }));
  expect(told).toEqual([]);
});

test('a recording that cannot be written stops with the reason, and the watch goes on', async () => {
  const { session, told, failures } = start();
  await session.adjust({ type: 'record', path: `${save('not a folder', '')}/trial.sigmf-meta` });
  const stopped = { active: false, problem: expect.stringContaining('Recording stopped') };
  await eventually(() => expect(told.findLast(({ type }) => type === 'recording')?.recording).toMatchObject(stopped));
  told.length = 0;
  await eventually(() => expect(told.map(({ type }) => type)).toContain('heard'));
  expect(failures).toEqual([]);
});
